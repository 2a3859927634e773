import { join } from 'node:path';
import { atPath, unexpected } from '../errors.js';
import { isFile, readSource } from './imports.js';

/** `context:prefix=target`, where the context is optional. */
export interface Remapping {
  readonly context: string;
  readonly prefix: string;
  readonly target: string;
}

export function parseRemapping(text: string): Remapping {
  const [, context = '', prefix, target = ''] = /^(?:([^:=]*):)?([^=]+)=(.*)$/.exec(text) ?? [];
  if (prefix === undefined) throw unexpected('prefix=target', text, 'INVALID_FILE');
  return { context: context.trim(), prefix: prefix.trim(), target: target.trim() };
}

/** The remappings in some text, one a line. `origin` names the text in an error. */
export function parseRemappings(text: string, origin: string): Remapping[] {
  return text.split(/\r\n?|\n/).flatMap((written, index) => {
    const line = written.trim();
    if (line === '' || /^(?:#|\/\/)/.test(line)) return [];
    return [atPath(`${origin}:${index + 1}`, () => parseRemapping(line))];
  });
}

export function readRemappingsFile(root: string): Remapping[] {
  const path = join(root, 'remappings.txt');
  return isFile(path) ? parseRemappings(readSource(path), 'remappings.txt') : [];
}

/**
 * What an import becomes in a file, which is named from the root. Undefined if no remapping
 * applies. As in solc, the longest context wins, then the longest prefix, then the last.
 */
export function remap(
  imported: string,
  file: string,
  remappings: readonly Remapping[],
): string | undefined {
  const found = remappings
    .filter(({ context, prefix }) => file.startsWith(context) && imported.startsWith(prefix))
    .sort((a, b) => a.context.length - b.context.length || a.prefix.length - b.prefix.length)
    .at(-1);
  if (found === undefined) return undefined;
  const slash = found.prefix.endsWith('/') && /[^/]$/.test(found.target) ? '/' : '';
  return found.target + slash + imported.slice(found.prefix.length);
}
