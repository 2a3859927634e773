// The options with which `hash` and `recover` are told what a wallet signs.
import { type Command, Option } from 'commander';
import { type Hex, hasHexPrefix } from '../bytes/hex.js';
import { hashTypedDataFile } from '../files/load/typed-data-file.js';
import { hashMessage } from '../signature/message.js';
import type { TypedDataSteps } from '../signature/typed-data.js';
import { readHexArgument } from './inputs.js';
import { note } from './terminal.js';
import { usageError } from './usage.js';

export interface SignedOptions {
  message?: string;
  rawMessage?: string;
  typedData?: string;
  prefix?: 'ethereum' | 'klaytn';
  missingDomainType?: 'infer' | 'empty';
}

/** Adds the options, which exclude each other and the command's options named in `others`. */
export function addSignedOptions(command: Command, others: readonly string[] = []): void {
  const sources = [
    new Option('--message <text>', 'text, as personal_sign signs it (EIP-191)'),
    new Option('--raw-message <hex>', 'bytes, such as a hash, as personal_sign signs them'),
    new Option('--typed-data <file>', 'a JSON file of typed data (EIP-712)'),
  ];
  sources.forEach((option, i) => {
    const later = sources.slice(i + 1).map((other) => other.attributeName());
    command.addOption(option.conflicts([...later, ...others]));
  });
  command.addOption(
    new Option('--prefix <chain>', "a message's prefix; Ethereum's by default").choices([
      'ethereum',
      'klaytn',
    ]),
  );
  command.addOption(
    new Option(
      '--missing-domain-type <reading>',
      'for typed data with no EIP712Domain: infer it, as is the default, or leave it empty, as MetaMask does',
    ).choices(['infer', 'empty']),
  );
}

/** Whether the options say what is signed. */
export function namesSignedData({
  message,
  rawMessage,
  typedData,
  prefix,
  missingDomainType,
}: SignedOptions): boolean {
  const isMessage = (message ?? rawMessage) !== undefined;
  if (prefix && !isMessage) throw usageError('--prefix needs --message or --raw-message');
  if (missingDomainType && typedData === undefined)
    throw usageError('--missing-domain-type needs --typed-data');
  return isMessage || typedData !== undefined;
}

/** The hash of what the options name, with the steps to it if that is typed data. */
export async function hashSignedData(
  options: SignedOptions,
): Promise<{ hash: Hex } | TypedDataSteps> {
  const { message, rawMessage, typedData, prefix } = options;
  if (typedData !== undefined) return hashTypedData(typedData, options.missingDomainType);
  if (message !== undefined && hasHexPrefix(message)) {
    note('note: the message is taken as text; for the bytes that it spells, use --raw-message');
  }
  return { hash: hashMessage(message ?? { raw: await readHexArgument(rawMessage) }, { prefix }) };
}

async function hashTypedData(
  path: string,
  reading: SignedOptions['missingDomainType'],
): Promise<TypedDataSteps> {
  const { steps, otherHash } = await hashTypedDataFile(path, reading);
  if (otherHash && !reading) {
    note(
      `warning: "types" has no EIP712Domain, so wallets differ. It is inferred here, as by viem and ethers; MetaMask leaves it empty and signs ${otherHash}, as --missing-domain-type empty does`,
    );
  }
  return steps;
}
