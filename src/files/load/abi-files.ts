import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { jsonIn } from '../../bytes/json.js';
import { SolwireError } from '../../errors.js';
import { readAbiText } from '../../intake/abi-text.js';
import { withoutFence } from '../../intake/fence.js';
import { isRecord } from '../../is-record.js';
import type { OnSkip } from '../../schema/abi.js';
import { type Item, withoutDuplicates } from '../../schema/item.js';
import { show } from '../../text.js';
import { inFile, ioFailure } from '../io/io-failure.js';
import { readTextFile } from '../io/text-file.js';
import { namedContract } from './named-contract.js';

/** What build tools keep beside artifacts. Build info repeats every ABI, in very large files. */
const NOT_ARTIFACTS = /^(?:\..*|build-info|node_modules|.*\.dbg\.json)$/;

/**
 * Reads an `--abi` argument: a file, Solidity with its imports, a folder of artifacts, or the ABI
 * itself. With `onSkip`, an item that cannot be read is left out, and otherwise it is an error.
 */
export async function loadAbi(source: string, onSkip?: OnSkip): Promise<Item[]> {
  const named = await namedContract(source);
  if (named) return readAbiIn(source, JSON.stringify(named.abi), onSkip);
  if (/\.sol(?::[\w$]+)?$/i.test(source)) {
    const items = await (await import('./solidity-abi.js')).loadSolidityAbi(source, onSkip);
    if (items) return items;
  }
  const kind = kindOf(source);
  if (kind === 'folder') return loadFolder(source, onSkip);
  if (kind === undefined && /[([{]/.test(source)) return readAbiText(source, onSkip);
  return readAbiIn(source, await textOf(source), onSkip);
}

async function loadFolder(folder: string, onSkip?: OnSkip): Promise<Item[]> {
  const abis: Item[][] = [];
  for (const path of artifactsIn(folder)) {
    const text = await textOf(path);
    if (mayHoldAbi(text)) abis.push(readAbiIn(path, text, onSkip));
  }
  if (abis.length > 0) return withoutDuplicates(abis.flat());
  const problem = `found no ABI in the .json and .abi files under ${show(folder)}`;
  throw new SolwireError('INVALID_ABI', problem);
}

/** In the order of their names, so that the same ABI wins on every system. */
export function artifactsIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !NOT_ARTIFACTS.test(name))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        // A link to a folder is not followed, since it may lead in a circle.
        if (entry.isDirectory()) return artifactsIn(path);
        if (!/\.(?:json|abi)$/i.test(path)) return [];
        return entry.isFile() || kindOf(path) === 'file' ? [path] : [];
      });
  } catch (cause) {
    throw ioFailure('read', folder, cause);
  }
}

/** Tells an ABI, which must then be valid, from other JSON, which is passed over. */
export function mayHoldAbi(text: string): boolean {
  const value = jsonIn(text);
  if (value === undefined)
    return /"(?:abi|inputs)"|\binputs'?: ?\[|^\s*(?:function|event|error) /m.test(text);
  return holdsAbi(value, 0);
}

function holdsAbi(value: unknown, depth: number): boolean {
  if (depth > 5) return false;
  const inside = (inner: unknown): boolean => holdsAbi(inner, depth + 1);
  if (typeof value === 'string') {
    return /^\s*(?:\[\s*\{|(?:(?:function|event|error) +)?[\w$]+\(.*\))/.test(value);
  }
  if (Array.isArray(value)) return value.some(inside);
  if (!isRecord(value)) return false;
  if (Array.isArray(value.abi) || Array.isArray(value.inputs)) return true;
  const { abi, ABI, result, output, compilerOutput, contracts } = value;
  const compiled = Object.values(isRecord(contracts) ? contracts : {}).filter(isRecord);
  const byFile = compiled.flatMap((file) => Object.values(file).filter(isRecord));
  return [abi, ABI, result, output, compilerOutput, ...compiled, ...byFile].some(inside);
}

/** An ABI's names are ASCII, so the code page of its comments does not matter. */
async function textOf(path: string): Promise<string> {
  return withoutFence(await readTextFile(path, { lossy: true }));
}

/** The items in the text of a file, whose path is put in front of each failure. */
export function readAbiIn(path: string, text: string, onSkip?: OnSkip): Item[] {
  try {
    if (text.trim() === '') throw new SolwireError('INVALID_ABI', 'the file is empty');
    return readAbiText(
      text,
      onSkip && ((name, error) => onSkip(name, inFile(path, error) as SolwireError)),
    );
  } catch (error) {
    throw inFile(path, error);
  }
}

export function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}
