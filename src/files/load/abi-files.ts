import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { jsonIn } from '../../bytes/json.js';
import { SolwireError } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { readAbi } from '../../schema/abi.js';
import { type Item, withoutDuplicates } from '../../schema/item.js';
import { show } from '../../text.js';
import { inFile, ioFailure } from '../io/io-failure.js';
import { readTextFile } from '../io/text-file.js';

/** What build tools keep beside artifacts. Build info repeats every ABI, in very large files. */
const NOT_ARTIFACTS = /^(?:\..*|build-info|node_modules|.*\.dbg\.json)$/;

/** Reads an `--abi` argument: a file, Solidity to compile, a folder of artifacts, or the ABI itself. */
export async function loadAbi(source: string): Promise<Item[]> {
  if (/\.sol\b/i.test(source)) {
    const { compileArgument } = await import('../../solidity/compile.js');
    const contracts = await compileArgument(source);
    if (contracts) return contracts.length > 0 ? readAbi(contracts) : loadFileLevelItems(source);
  }
  const kind = kindOf(source);
  if (kind === 'folder') return loadFolder(source);
  if (kind === undefined && /[([{]/.test(source)) return readAbi(source);
  return readAbiIn(source, await readAbiText(source));
}

/** solc gives no ABI for a file without contracts, so its errors and events are read as text. */
async function loadFileLevelItems(path: string): Promise<Item[]> {
  return readAbiIn(path, await readAbiText(path)).filter(({ kind }) => kind !== 'function');
}

async function loadFolder(folder: string): Promise<Item[]> {
  const abis: Item[][] = [];
  for (const path of artifactsIn(folder)) {
    const text = await readAbiText(path);
    if (mayHoldAbi(text)) abis.push(readAbiIn(path, text));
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
        return /\.(?:json|abi)$/i.test(path) && kindOf(path) === 'file' ? [path] : [];
      });
  } catch (cause) {
    throw ioFailure('read', folder, cause);
  }
}

/** Tells an ABI, which must then be valid, from other JSON, which is passed over. */
function mayHoldAbi(text: string): boolean {
  const value = jsonIn(text);
  if (value === undefined) return /"(?:abi|inputs)"|^\s*(?:function|event|error) /m.test(text);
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
async function readAbiText(path: string): Promise<string> {
  const text = (await readTextFile(path, { lossy: true })).trim();
  // Text that was copied from a README often brings its code fence along, or a comment on top.
  const unfenced = /^```.*[\r\n]([\s\S]*)```$/.exec(text)?.[1] ?? text;
  return unfenced.replace(/^(?:\/\/.*[\r\n]+){1,20}(?=[[{])/, '');
}

function readAbiIn(path: string, abi: string): Item[] {
  try {
    if (abi === '') throw new SolwireError('INVALID_ABI', 'the file is empty');
    return readAbi(abi);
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
