// What it takes to compile a contract again. solc's metadata has it all but the sources' texts,
// and has their hashes, so that a file that has changed since is never taken for the one built.
import { resolve } from 'node:path';
import { jsonIn } from '../../bytes/json.js';
import { utf8Bytes } from '../../bytes/utf8.js';
import { keccakHex } from '../../hash/keccak.js';
import { isRecord } from '../../is-record.js';
import { ancestorsOf, isFile, readSource } from '../../solidity/imports.js';
import { dig, type Json, textAt } from '../../storage/layout/json.js';
import { invalidLayout } from '../../storage/layout/model.js';
import { show } from '../../text.js';

export interface Recipe {
  /** A standard JSON input. */
  readonly input: unknown;
  readonly version?: string | undefined;
  /** The contract that is meant, as `Name` or `File.sol:Name`. */
  readonly target?: string | undefined;
  /** Why that contract's layout may not be the one that is wanted. */
  readonly caveat?: string | undefined;
}

/** An artifact's metadata, or the JSON itself if it is metadata. Forge's parsed copy loses some. */
export function metadataIn(json: Json): Json | undefined {
  const given = json.rawMetadata ?? json.metadata ?? json;
  const metadata = typeof given === 'string' ? jsonIn(given) : given;
  const isMetadata = isRecord(dig(metadata, 'sources')) && isRecord(dig(metadata, 'compiler'));
  return isMetadata ? (metadata as Json) : undefined;
}

/** The file and the name of the contract. */
export function targetOf(metadata: Json): [file: string, name: string] {
  const target = dig(metadata, 'settings', 'compilationTarget');
  const [file = ''] = Object.keys(isRecord(target) ? target : {});
  return [file, textAt(target, file)];
}

/** The hash of each source, by its name. */
export function hashesOf(metadata: Json | undefined): Map<string, string> {
  const sources = Object.entries((metadata?.sources ?? {}) as Json);
  return new Map(sources.map(([file, source]) => [file, textAt(source, 'keccak256')]));
}

/** Compiles what the metadata lists, from its own texts or else from those that `find` gives. */
export function recipeOf(
  metadata: Json,
  find: (file: string, hash: string) => string | undefined,
): Recipe {
  const sources = [...hashesOf(metadata)].map(([file, hash]) => {
    const content = textAt(metadata, 'sources', file, 'content') || find(file, hash);
    if (content !== undefined) return [file, { content }];
    const problem = `${show(file)} is missing, or has changed since the contract was built`;
    throw invalidLayout(`${problem}; give the sources of that build, or build again`);
  });
  const { language, settings } = metadata;
  return {
    input: { language, settings, sources: Object.fromEntries(sources) },
    version: textAt(metadata, 'compiler', 'version'),
    target: targetOf(metadata).join(':'),
  };
}

/** Finds sources in the project that holds a folder, or in the current one. */
export function onDisk(folder: string): (file: string, hash: string) => string | undefined {
  const roots = new Set([...ancestorsOf(resolve(folder)), ...ancestorsOf(resolve('.'))]);
  return (file, hash) => {
    if (!file.endsWith('.sol')) return undefined;
    for (const root of roots) {
      for (const path of [resolve(root, file), resolve(root, 'node_modules', file)]) {
        if (!isFile(path)) continue;
        // Forge compiles with LF line ends, whatever the file has.
        const text = readSource(path);
        const found = [text, text.replaceAll('\r\n', '\n')].find((one) => hashOf(one) === hash);
        if (found !== undefined) return found;
      }
    }
    return undefined;
  };
}

export function hashOf(source: string): string {
  return keccakHex(utf8Bytes(source));
}
