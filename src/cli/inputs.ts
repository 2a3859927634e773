// Arguments that several commands take in the same way.
import { existsSync } from 'node:fs';
import { Option } from 'commander';
import type { Hex } from '../bytes/hex.js';
import { pastedHex } from '../bytes/pasted-hex.js';
import { MODES } from '../codec/options.js';
import { readTextFile } from '../files/io/text-file.js';
import { loadAbi } from '../files/load/abi-files.js';
import { SkippedItems } from '../intake/abi-text.js';
import type { OnSkip } from '../schema/abi.js';
import { type Item, withoutDuplicates } from '../schema/item.js';
import { note } from './terminal.js';
import { repeated, usageError } from './usage.js';

/** Reads hex from an argument, from the file that it names, or from standard input. */
export async function readHexArgument(argument: string | undefined): Promise<Hex> {
  return pastedHex(await readDataArgument(argument));
}

/** Like `readHexArgument`, but gives the text as it is, which may also be JSON. */
export async function readDataArgument(argument: string | undefined): Promise<string> {
  if (argument === undefined && process.stdin.isTTY) {
    throw usageError('give the data as an argument, a file or standard input');
  }
  const source = argument ?? '-';
  const isLiteral = /^\s*(?:0x[\da-f\s]*$|\{|\[\s*[{"])/i.test(source);
  // An error's message or Etherscan's view has dots too, but a path has no hex after a space.
  const looksLikePath = /[./\\]/.test(source) && !/[\s"]0x[\da-f]*(?![\w.])/i.test(source);
  const isFile = source === '-' || (!isLiteral && (existsSync(source) || looksLikePath));
  return isFile ? readTextFile(source) : source;
}

/** Reads and merges `--abi` arguments. */
export async function readAbiArguments(sources: readonly string[] = []): Promise<Item[]> {
  const items: Item[][] = [];
  for (const source of sources) {
    items.push(await warningOfSkipped((onSkip) => loadAbi(source, onSkip)));
  }
  return withoutDuplicates(items.flat());
}

/** Runs a reader of ABIs, and then names the items that it left out. */
export async function warningOfSkipped<Result>(
  read: (onSkip: OnSkip) => Promise<Result>,
): Promise<Result> {
  const skipped = new SkippedItems();
  const result = await read(skipped.add);
  for (const line of skipped.lines()) note(`warning: ${line}`);
  return result;
}

export function abiOption(): Option {
  return new Option(
    '--abi <abi>',
    'an ABI file, a .sol file, a folder of artifacts or a signature; repeatable',
  ).argParser(repeated);
}

export function modeOption(): Option {
  return new Option('--mode <mode>', 'what to accept').choices(MODES).default('solidity');
}
