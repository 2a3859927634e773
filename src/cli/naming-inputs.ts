// The flags that help to name a mapping's entries.
import type { Command } from 'commander';
import { bytesOf } from '../bytes/convert.js';
import { parseJson } from '../bytes/json.js';
import { integerFromText } from '../codec/from-text.js';
import { orUndefined } from '../contract/overloads.js';
import { inFile } from '../files/io/io-failure.js';
import { readTextFile } from '../files/io/text-file.js';
import { preimagesIn } from '../storage/values/trace.js';
import { repeated } from './usage.js';

export interface NamingFlags {
  key?: string[];
  preimages?: string[];
  checksum?: true;
}

export function withNamingFlags(command: Command): Command {
  return command
    .option(
      '--key <key>',
      'an address, number, string or bytes to try in mappings; repeatable',
      repeated,
    )
    .option(
      '--preimages <file>',
      'hashed inputs as JSON or a trace, or one as hex; repeatable',
      repeated,
    )
    .option('--checksum', 'print addresses in EIP-55 mixed case');
}

export async function readNamingFlags(
  flags: NamingFlags,
): Promise<{ keys: unknown[]; preimages: Uint8Array[] }> {
  // `1e18` may be a number or a string.
  const keys = (flags.key ?? []).flatMap((key) => [
    key,
    orUndefined(() => integerFromText(key)) ?? key,
  ]);
  const preimages: Uint8Array[][] = [];
  for (const source of flags.preimages ?? []) {
    const isHex = /^0x[\da-f]*$/i.test(source);
    preimages.push(
      isHex
        ? [bytesOf(source)]
        : await readJsonFile(source, (json) => preimagesIn(json).map(bytesOf)),
    );
  }
  return { keys, preimages: preimages.flat() };
}

/** Reads a file or standard input as JSON, and names it in a failure of `read`. */
export async function readJsonFile<Result>(
  path: string,
  read: (json: unknown) => Result,
): Promise<Result> {
  const text = await readTextFile(path, { lossy: true });
  try {
    return read(parseJson(text, 'INVALID_FILE'));
  } catch (error) {
    throw inFile(path, error);
  }
}
