// Which file an import means. solc knows nothing of folders, and never says who imports a path.

import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { charsetOf } from '../bytes/charset.js';
import { SolwireError } from '../errors.js';
import { show } from '../text.js';

/** A line of remappings.txt: `context:prefix=target`, where the context is optional. */
export interface Remapping {
  readonly context: string;
  readonly prefix: string;
  readonly target: string;
}

/** A comment, a string, or a keyword or semicolon that bounds an import. Each may lack its end. */
const LEXEME =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\\n]+|\\[\s\S])*"?|'(?:[^'\\\n]+|\\[\s\S])*'?|(?<![\w$])import(?![\w$])|;/g;

/** The paths that a source imports. */
export function importsOf(source: string): string[] {
  const paths: string[] = [];
  let importing = false;
  for (const [lexeme] of source.matchAll(LEXEME)) {
    if (lexeme.startsWith('/')) continue;
    if (importing && /^["']/.test(lexeme)) paths.push(lexeme.slice(1, -1));
    importing = lexeme === 'import';
  }
  return paths;
}

export function isRelative(imported: string): boolean {
  return /^\.\.?\//.test(imported);
}

/** The nearest folder, from this one up, that looks like the top of a project. */
export function findRoot(folder: string): string | undefined {
  const holding = (...names: string[]): string | undefined =>
    ancestorsOf(folder).find((above) => names.some((name) => existsSync(join(above, name))));
  return holding('remappings.txt', 'foundry.toml') ?? holding('package.json');
}

/** A project's remappings, in the order in which solc tries them. */
export function readRemappings(root: string): Remapping[] {
  const path = join(root, 'remappings.txt');
  const lines = isFile(path) ? readSource(path).split(/\r\n?|\n/) : [];
  const remappings = lines.flatMap((written, index): Remapping[] => {
    const line = written.trim();
    if (line === '' || /^(?:#|\/\/)/.test(line)) return [];
    const [, context = '', prefix, target = ''] = /^(?:([^:=]*):)?([^=]+)=(.*)$/.exec(line) ?? [];
    if (prefix !== undefined) return [{ context, prefix: prefix.trim(), target: target.trim() }];
    throw new SolwireError('INVALID_FILE', `expected prefix=target, got ${show(line)}`, {
      path: `remappings.txt:${index + 1}`,
    });
  });
  // The longest context wins, then the longest prefix, then the last line.
  return remappings
    .reverse()
    .sort((a, b) => b.context.length - a.context.length || b.prefix.length - a.prefix.length);
}

/** An import after the first remapping that applies to it in a file, named from the root. */
export function remap(imported: string, file: string, remappings: readonly Remapping[]): string {
  const found = remappings.find(
    ({ context, prefix }) => file.startsWith(context) && imported.startsWith(prefix),
  );
  if (found === undefined) return imported;
  // Foundry ends a target with a slash if its prefix has one.
  const slash = found.prefix.endsWith('/') && /[^/]$/.test(found.target) ? '/' : '';
  return found.target + slash + imported.slice(found.prefix.length);
}

/** Where Node would look for a package's file, from a folder. */
export function inNodeModules(imported: string, folder: string): string[] {
  return ancestorsOf(folder).map((above) => resolve(above, 'node_modules', imported));
}

/** A folder and those above it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

/** A path as solc names it: from a folder, with forward slashes. */
export function nameFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A file's text. A wrong guess at its encoding would change the bytes of its string literals. */
export function readSource(path: string): string {
  const bytes = readBytes(path);
  const charset = charsetOf(bytes);
  if (charset !== 'utf-8') return new TextDecoder(charset).decode(bytes);
  if (isUtf8(bytes) && !bytes.includes(0)) return new TextDecoder().decode(bytes);
  throw new SolwireError('INVALID_UTF8', `${show(path)} is not UTF-8 text; save it as UTF-8`);
}

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (cause) {
    const problem = `cannot read ${show(path)}: ${(cause as NodeJS.ErrnoException).code}`;
    throw new SolwireError('IO_FAILED', problem, { cause });
  }
}
