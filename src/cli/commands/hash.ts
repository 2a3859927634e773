import { type Command, Option } from 'commander';
import { textToHex } from '../../bytes/convert.js';
import { type Binary, hasHexPrefix } from '../../bytes/hex.js';
import { pastedHex } from '../../bytes/pasted-hex.js';
import { unexpected } from '../../errors.js';
import { readFileBytes } from '../../files/io/text-file.js';
import { keccak256 } from '../../hash/keccak.js';
import { ripemd160, sha256 } from '../../hash/precompiles.js';
import type { StructSteps } from '../../signature/typed-data.js';
import { escapeInvisible } from '../../text.js';
import { encodeArguments } from '../encode-arguments.js';
import { readHexArgument } from '../inputs.js';
import {
  addSignedOptions,
  hashSignedData,
  namesSignedData,
  type SignedOptions,
} from '../signed-data.js';
import { print, printJson } from '../terminal.js';
import { addExamples, usageError } from '../usage.js';

const ALGORITHMS = { keccak256, sha256, ripemd160 };

interface Options extends SignedOptions {
  text?: true;
  file?: true;
  encode?: true;
  packed?: true;
  algorithm: keyof typeof ALGORITHMS;
  json?: true;
}

export function define(command: Command): void {
  command
    .argument('[input]', '0x hex, or what an option says; hex on standard input by default')
    .argument('[values...]', 'the values for --encode or --packed')
    .addOption(
      new Option('--text', 'the input is text, hashed as UTF-8').conflicts([
        'file',
        'encode',
        'packed',
      ]),
    )
    .addOption(
      new Option('--file', 'the input names a file, hashed as it is').conflicts([
        'encode',
        'packed',
      ]),
    )
    .addOption(
      new Option('--encode', 'the input is types: hash abi.encode of the values').conflicts(
        'packed',
      ),
    )
    .option('--packed', 'the input is types: hash abi.encodePacked of the values')
    .addOption(
      new Option('--algorithm <name>', 'the hash')
        .choices(Object.keys(ALGORITHMS))
        .default('keccak256'),
    );
  addSignedOptions(command, ['text', 'file', 'encode', 'packed', 'algorithm']);
  command
    .option('--json', 'print JSON')
    .action(async (input: string | undefined, values: string[], options: Options) => {
      if (namesSignedData(options)) return printSignedHash(input, options);
      const hash = ALGORITHMS[options.algorithm](await bytesToHash(input, values, options));
      if (options.json) printJson({ hash });
      else print(hash);
    });
  addExamples(
    command,
    'solwire hash --text MINTER_ROLE',
    'solwire hash --packed string,uint8 a 1',
    'solwire hash --message "Log in to example.org"',
    'solwire hash --typed-data permit.json',
  );
}

async function printSignedHash(input: string | undefined, options: Options): Promise<void> {
  if (input !== undefined)
    throw usageError('one input is enough; put quotes round text with spaces');
  const result = await hashSignedData(options);
  if (options.json) return printJson(result);
  if (!('domain' in result)) return print(result.hash);
  const { domain, message, hash } = result;
  const parts = [
    describeStruct(domain, 'domain separator'),
    ...(message ? [describeStruct(message, 'struct hash')] : []),
    `${hash}  hash to sign`,
  ];
  print(parts.join('\n\n'));
}

function describeStruct(steps: StructSteps, result: string): string {
  const lines = [
    steps.encodedType,
    `${steps.typeHash}  type hash`,
    ...steps.members.map(({ word, type, name }) => `${word}    ${type} ${name}`),
    `${steps.structHash}  ${result}`,
  ];
  return lines.map(escapeInvisible).join('\n');
}

async function bytesToHash(
  input: string | undefined,
  values: string[],
  options: Options,
): Promise<Binary> {
  const { text, file, encode, packed } = options;
  if (input === undefined && (text || file || encode || packed))
    throw usageError('the input is missing');
  if (input === undefined || (input === '-' && !text && !file)) return readHexArgument(input);
  if (encode || packed) return encodeArguments(input, values, packed === true);
  if (values.length > 0)
    throw usageError('values need --encode or --packed; put quotes round text with spaces');
  if (text) return textToHex(input);
  if (file) return readFileBytes(input);
  // Without 0x, "cafe" could be hex or text, and the hashes differ.
  if (hasHexPrefix(input.trim())) return pastedHex(input);
  throw unexpected('0x hex (for text add --text, and for a file --file)', input, 'INVALID_HEX');
}
