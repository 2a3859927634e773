// The files that a folder or a glob stands for.
import { readdir, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { SolwireError } from '../../errors.js';
import { show } from '../../text.js';
import { ioFailure } from './io-failure.js';

const WILDCARD = /[*?[{]/;

/** What Spark, Hive and the like keep beside a dataset, and what people write about one. */
const NO_DATA = /^\.|^_[^=]*$|^(?:README|LICEN[CS]E)\b|\.(?:md|crc|partial)$/i;

export interface FileTree {
  /** The folder that was named, or the part of a glob before its first wildcard. */
  readonly root: string;
  /** In the order of their names, and each only once, however many links lead to it. */
  readonly files: readonly string[];
}

/** Undefined if the path is neither a folder nor a glob. A file whose name looks like one is not. */
export async function fileTreeOf(path: string): Promise<FileTree | undefined> {
  const stats = await stat(path).catch(() => undefined);
  if (stats ? !stats.isDirectory() : !WILDCARD.test(path)) return undefined;
  const files: string[] = [];
  const seen = new Set<string>();
  const [root, starts] = stats ? [path, [path]] : await matchesOf(path);
  for (const start of starts) await collect(start, files, seen);
  if (files.length > 0) return { root, files };
  const problem = stats
    ? `the folder ${show(path)} has no files of data`
    : `no file matches ${show(path)}`;
  throw new SolwireError('IO_FAILED', problem);
}

/** Whether a path is a folder, or lies somewhere within it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** A path without links, as far as it exists. */
export async function realPathOf(path: string): Promise<string> {
  const [whole, parent] = [resolve(path), resolve(path, '..')];
  return realpath(whole).catch(async () =>
    whole === parent ? whole : join(await realPathOf(parent), relative(parent, whole)),
  );
}

async function matchesOf(glob: string): Promise<[root: string, matches: string[]]> {
  const steps = glob.replaceAll(sep, '/').split('/');
  const fixed = steps.findIndex((step) => WILDCARD.test(step));
  const root = fixed === 0 ? '.' : `${steps.slice(0, fixed).join('/')}/`;
  const pattern = steps.slice(fixed).join('/');
  const options = { cwd: root, onlyFiles: false, expandDirectories: false };
  const matches = await (await import('tinyglobby')).glob(pattern, options);
  // As in a shell, `_*` finds what `*` passes over.
  const named = (step: string): boolean =>
    step === '..' || steps.some((own) => own[0] === step[0] && NO_DATA.test(own));
  const wanted = matches.filter((match) =>
    match.split('/').every((step) => !NO_DATA.test(step) || named(step)),
  );
  return [root, wanted.map((match) => join(root, match)).sort(byName)];
}

async function collect(path: string, files: string[], seen: Set<string>): Promise<void> {
  // A link that leads nowhere stays in the list, to fail where it is read.
  const real = await realpath(path).catch(() => path);
  if (seen.has(real)) return;
  seen.add(real);
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isDirectory()) {
    if (!stats || stats.isFile()) files.push(path);
    return;
  }
  const names = await readdir(path).catch((cause) => {
    throw ioFailure('read', path, cause);
  });
  for (const name of names.sort()) {
    if (!NO_DATA.test(name)) await collect(join(path, name), files, seen);
  }
}

/** The order in which a walk of the folders meets them. */
function byName(a: string, b: string): number {
  return a.replaceAll(sep, '\0') < b.replaceAll(sep, '\0') ? -1 : 1;
}
