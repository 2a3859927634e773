// Gathers sources and all that they import into one input for solc. It needs no compiler itself.
import { realpathSync } from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import { atPath, SolwireError, unexpected } from '../errors.js';
import { isRecord } from '../is-record.js';
import { ancestorsOf, directivesOf, isFile, isRelative, nameFrom, readSource } from './imports.js';
import { findRoot, Resolver } from './resolver.js';

/** Source text, the path of a `.sol` file, several paths, or source texts by file name. */
export type Sources = string | readonly string[] | Readonly<Record<string, string>>;

export interface Project {
  /** The text of every file, by the name that solc knows it by. */
  readonly sources: Readonly<Record<string, string>>;
  /** The names of the files that the caller gave. */
  readonly given: readonly string[];
  /** For solc: they lead each import to the file that was found for it. */
  readonly remappings: readonly string[];
  /** For each file: the name of the file that each of its imports, as written, leads to. */
  readonly imports?: Readonly<Record<string, ReadonlyMap<string, string>>>;
  /** The imports for which no file was found. */
  readonly missing?: readonly (Missing & { readonly file: string })[];
  /** The standard JSON settings and the version of solc that the project says it is built with. */
  readonly settings?: Readonly<Record<string, unknown>> | undefined;
  readonly pinned?: string | undefined;
  readonly root?: string;
}

interface Missing {
  readonly imported: string;
  readonly offset: number;
  readonly advice: string;
}

interface SourceFile {
  readonly path: string;
  /** The path without links, so that a file is compiled once however it is reached. */
  readonly identity: string;
  readonly text: string;
  readonly imports: Map<string, SourceFile>;
  readonly missing: Missing[];
}

/** Reads sources and their imports. `root` is where the configuration and bare imports are sought. */
export function loadProject(sources: Sources, root?: string): Project {
  if (root !== undefined && typeof root !== 'string') {
    throw unexpected('root to be the path of a folder', root, 'INVALID_OPTION');
  }
  const given = givenFiles(sources, resolve(root ?? '.'));
  const top = root === undefined ? findRoot(dirname((given[0] as SourceFile).path)) : resolve(root);
  const resolver = new Resolver(top);
  const files = withImports(given, resolver);

  // solc drops a `..` that climbs out of a name, so names start above every file.
  const holdsAll = (above: string): boolean =>
    files.every(({ path }) => !nameFrom(above, path).startsWith('../'));
  const base = ancestorsOf(top).find(holdsAll) as string;
  const nameOf = ({ path }: SourceFile): string => nameFrom(base, path);
  const remappings = files.flatMap((file) =>
    [...file.imports].flatMap(([imported, target]) => {
      const asked = isRelative(imported) ? posix.join(nameOf(file), '..', imported) : imported;
      return asked === nameOf(target) ? [] : [`${nameOf(file)}:${asked}=${nameOf(target)}`];
    }),
  );
  return {
    sources: Object.fromEntries(files.map((file) => [nameOf(file), file.text])),
    given: files.filter((file) => given.includes(file)).map(nameOf),
    remappings,
    imports: Object.fromEntries(
      files.map((file) => [
        nameOf(file),
        new Map([...file.imports].map(([imported, target]) => [imported, nameOf(target)])),
      ]),
    ),
    missing: files.flatMap((file) => file.missing.map((one) => ({ ...one, file: nameOf(file) }))),
    settings: resolver.foundry?.settings,
    pinned: resolver.foundry?.solc,
    root: top,
  };
}

/** Refuses text that solc's JSON reader would, with a message that names the cause. */
export function sourceText(text: unknown, what = 'Solidity source'): string {
  if (typeof text !== 'string') throw unexpected(what, text);
  const offset = text.search(/\p{Cs}/u);
  if (offset < 0) return text;
  throw new SolwireError('INVALID_VALUE', 'the text has a lone surrogate', { offset });
}

function givenFiles(sources: unknown, folder: string): SourceFile[] {
  if (typeof sources === 'string') {
    const isPath = sources.endsWith('.sol') && !/[\n;{]|^\s*\/\/ /.test(sources);
    return isPath ? [fromDisk(sources)] : [fromText(resolve(folder, 'Source.sol'), sources)];
  }
  if (Array.isArray(sources) && sources.length > 0) return Array.from(sources, fromDisk);
  if (!isRecord(sources) || Object.keys(sources).length === 0) {
    throw unexpected('source text, paths of .sol files, or source texts by name', sources);
  }
  return Object.entries(sources).map(([name, text]) =>
    atPath(name, () => fromText(resolve(folder, name), text)),
  );
}

function fromText(path: string, text: unknown): SourceFile {
  const withoutMark = sourceText(text).replace(/^\ufeff/, '');
  return { path, identity: identityOf(path), text: withoutMark, imports: new Map(), missing: [] };
}

function fromDisk(path: unknown): SourceFile {
  if (typeof path !== 'string') throw unexpected('the path of a .sol file', path);
  return fromText(resolve(path), readSource(path));
}

function identityOf(path: string): string {
  return isFile(path) ? realpathSync(path) : path;
}

/** The files and all that they import. */
function withImports(given: readonly SourceFile[], resolver: Resolver): SourceFile[] {
  const files = new Map(given.map((file) => [file.identity, file]));
  // Errors quote the source, so an import never reads another kind of file.
  const exists = (path: string): boolean =>
    files.has(path) || (path.endsWith('.sol') && isFile(path));

  for (const file of files.values()) {
    for (const { kind, value: imported, offset } of directivesOf(file.text)) {
      if (kind !== 'import') continue;
      const { paths, advice } = resolver.search(imported, file.path, file.identity);
      const path = paths.find(exists);
      if (path === undefined) {
        file.missing.push({ imported, offset, advice });
        continue;
      }
      const target = files.get(identityOf(path)) ?? fromDisk(path);
      files.set(target.identity, target);
      file.imports.set(imported, target);
    }
  }
  return [...files.values()];
}
