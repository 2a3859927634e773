// Reading sources, and finding one's way among their folders.

import { isUtf8 } from 'node:buffer';
import { readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { charsetOf } from '../bytes/charset.js';
import { SolwireError } from '../errors.js';
import { show } from '../text.js';

/** An `import` or a `pragma solidity`. */
export interface Directive {
  readonly kind: 'import' | 'pragma';
  /** The imported path, or the range of versions. */
  readonly value: string;
  readonly offset: number;
}

/** A comment, a string, or a keyword or semicolon that bounds a directive. Each may lack its end. */
const LEXEME =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\\n]+|\\[\s\S])*"?|'(?:[^'\\\n]+|\\[\s\S])*'?|(?<![\w$])(?:import|pragma)(?![\w$])|;/g;

/** What a source imports, and which compilers it asks for. */
export function directivesOf(source: string): Directive[] {
  const directives: Directive[] = [];
  let keyword = '';
  let offset = 0;
  for (const { 0: lexeme, index } of source.matchAll(LEXEME)) {
    if (lexeme.startsWith('/')) continue;
    if (keyword === 'import' && /^["']/.test(lexeme)) {
      directives.push({ kind: 'import', value: lexeme.slice(1, -1), offset });
    } else if (keyword === 'pragma' && lexeme === ';') {
      const text = source.slice(offset, index).replace(LEXEME, ' ');
      const range = /^\s*solidity(?![\w$])(.*)$/s.exec(text)?.[1];
      if (range) directives.push({ kind: 'pragma', value: range.trim(), offset });
    }
    [keyword, offset] = [lexeme, index];
  }
  return directives;
}

export function isRelative(imported: string): boolean {
  return /^\.\.?\//.test(imported);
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
  return statOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** What a folder holds, in order. Nothing if it is absent or cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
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
