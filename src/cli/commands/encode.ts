import { type Command, Option } from 'commander';
import type { Hex } from '../../bytes/hex.js';
import { DEFAULT_SETTINGS } from '../../codec/options.js';
import { Catalog, listSignatures } from '../../contract/catalog.js';
import { CompiledItem } from '../../contract/compiled-item.js';
import { constructors, readBytecode } from '../../contract/deploy.js';
import { chooseFromText, isSignature, itemsNamed } from '../../contract/from-text.js';
import { orUndefined } from '../../contract/overloads.js';
import { encodeLog } from '../../contract/topics.js';
import { SolwireError } from '../../errors.js';
import { loadBuilds } from '../../files/load/build-files.js';
import { readItem } from '../../schema/abi.js';
import { readTypes } from '../../schema/types.js';
import { show } from '../../text.js';
import { encodeArguments } from '../encode-arguments.js';
import { abiOption, readAbiArguments } from '../inputs.js';
import { note, print, printJson } from '../terminal.js';
import { addExamples, usageError } from '../usage.js';

interface Options {
  abi?: string[];
  packed?: true;
  bytecode: boolean;
  json?: true;
}

interface Encoded {
  topics?: Hex[];
  data: Hex;
}

export function define(command: Command): void {
  command
    .argument(
      '<signature>',
      'a signature, a list of types, the name of a function, error or event, or "constructor"',
    )
    .argument('[values...]', 'as in Foundry\'s cast, such as "(1,[2,3])" or 1.5ether, or as JSON')
    .addOption(abiOption())
    .addOption(new Option('--packed', 'use abi.encodePacked').conflicts('abi'))
    .option('--no-bytecode', "for a constructor: leave out the artifact's creation code")
    .option('--json', 'print JSON')
    .action(async (signature: string, values: string[], options: Options) => {
      const encoded = await encode(signature, values, options);
      // A log is more than one run of bytes, and as JSON `decode` reads it back.
      if (options.json || encoded.topics) printJson(encoded);
      else print(encoded.data);
    });
  addExamples(
    command,
    "solwire encode 'transfer(address,uint256)' 0x000000000000000000000000000000000000dead 1.5ether",
    "solwire encode '(uint8,int16[]),string' '(1,[2,-3])' hello",
    'solwire encode --packed uint16,string 1 hello',
    'solwire encode approve 0x000000000000000000000000000000000000dead 5',
    'solwire encode --abi out/Vault.sol/Vault.json constructor 0x000000000000000000000000000000000000dead',
  );
}

async function encode(text: string, values: string[], options: Options): Promise<Encoded> {
  const { abi, packed } = options;
  if (abi && text === 'constructor') return encodeDeployment(abi, values, options.bytecode);
  if (abi) return encodeItem(itemsNamed(await readAbiArguments(abi), text), values);
  if (isSignature(text)) {
    if (packed) throw usageError('--packed takes a list of types, not a signature');
    return encodeItem([new CompiledItem(readItem(text), DEFAULT_SETTINGS)], values);
  }
  const isName = !packed && /^[\w$]+$/.test(text) && !orUndefined(() => readTypes(text));
  // A slip such as `uint257` is best told what is wrong with the type.
  if (isName && !/^(?:u?int|bytes|u?fixed)\d/.test(text)) return encodeBuiltIn(text, values);
  return { data: encodeArguments(text, values, packed === true) };
}

function encodeItem(
  overloads: readonly CompiledItem[],
  texts: string[],
  code: Hex = '0x',
): Encoded {
  return chooseFromText(overloads, texts, (found, values) => {
    if (found.item.kind === 'event') return encodeLog(found, values);
    return {
      data: found.encodeInputs(found.item.kind === 'constructor' ? code : found.selector, values),
    };
  });
}

async function encodeBuiltIn(name: string, texts: string[]): Promise<Encoded> {
  const { builtInItems } = await import('../../abis/built-in.js');
  const overloads = orUndefined(() => itemsNamed(builtInItems(), name));
  if (!overloads) {
    const problem = `${show(name)} is neither a type nor a built-in name; give a full signature, or an ABI with --abi`;
    throw new SolwireError('UNKNOWN_NAME', problem);
  }
  const { encoded, found } = chooseFromText(overloads, texts, (found) => ({
    found: listSignatures([found]),
    encoded: encodeItem([found], texts),
  }));
  note(`note: using the built-in ${found}`);
  return encoded;
}

async function encodeDeployment(
  abi: string[],
  texts: string[],
  withCode: boolean,
): Promise<Encoded> {
  const [build, ...others] = withCode ? await loadBuilds(abi) : [];
  if (others.length > 0) {
    throw usageError(
      `--abi has ${others.length + 1} contracts with creation code; give one artifact`,
    );
  }
  const items = build?.items() ?? (await readAbiArguments(abi));
  const overloads = constructors(new Catalog('constructor', items, DEFAULT_SETTINGS));
  if (withCode && !build)
    note('note: --abi is no artifact with creation code, so these are the arguments alone');
  if (build) readBytecode(build.bytecode);
  return encodeItem(overloads, texts, build?.bytecode);
}
