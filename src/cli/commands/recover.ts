import type { Command } from 'commander';
import { checksumAddress, toAddress } from '../../address/address.js';
import { pastedHex } from '../../bytes/pasted-hex.js';
import { atPath } from '../../errors.js';
import { publicKeyToAddress } from '../../signature/public-key.js';
import { recoverPublicKey } from '../../signature/recover.js';
import { invalidSignature, splitSignature } from '../../signature/signature.js';
import { readHexArgument } from '../inputs.js';
import {
  addSignedOptions,
  hashSignedData,
  namesSignedData,
  type SignedOptions,
} from '../signed-data.js';
import { print, printJson } from '../terminal.js';
import { addExamples, usageError } from '../usage.js';

interface Options extends SignedOptions {
  expect?: string;
  lowS?: true;
  json?: true;
}

export function define(command: Command): void {
  command
    .usage('[options] [hash] <signature>')
    .argument('[hash]', 'the 32 bytes that were signed, unless an option says what was')
    .argument('[signature]', '65 bytes of hex, or 64 as in EIP-2098');
  addSignedOptions(command);
  command
    .option('--expect <address>', 'fail unless this is the signer')
    .option('--low-s', "refuse a high s, as OpenZeppelin's ECDSA does")
    .option('--json', 'print JSON, with the public key and the parts of the signature')
    .action((_hash, _signature, options: Options) => run(command.args, options));
  addExamples(
    command,
    'solwire recover --message "Log in to example.org" $SIGNATURE',
    'solwire recover --typed-data permit.json --expect $OWNER $SIGNATURE',
    'solwire recover $HASH $SIGNATURE',
  );
}

async function run(args: readonly string[], options: Options): Promise<void> {
  const isNamed = namesSignedData(options);
  if (args.length !== (isNamed ? 1 : 2)) {
    throw usageError(
      'give a hash and a signature, or the signature alone with --message, --raw-message or --typed-data',
    );
  }
  const hash = isNamed
    ? (await hashSignedData(options)).hash
    : atPath('hash', () => pastedHex(args[0] as string));
  const signature = await readHexArgument(args.at(-1));
  const publicKey = recoverPublicKey(hash, signature, { lowS: options.lowS });
  const signer = publicKeyToAddress(publicKey);
  const address = checksumAddress(signer);
  if (options.expect !== undefined && toAddress(options.expect) !== signer) {
    throw invalidSignature(
      `the signature gives ${address}, not ${options.expect}; another key made it, or it is for other data`,
    );
  }
  if (options.json) printJson({ address, publicKey, hash, ...splitSignature(signature) });
  else print(address);
}
