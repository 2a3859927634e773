// The remappings that forge hands to solc.
import { lstatSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { SolwireError } from '../../errors.js';
import { isFile, nameFrom, namesIn } from '../imports.js';
import { parseRemappings, type Remapping, readRemappingsFile } from '../remappings.js';
import { CONFIG_FILE, type FoundryConfig, readFoundryConfig } from './config.js';
import { depthOf, packagesIn } from './packages.js';

/** Names so common inside projects that no library is given one. */
const COMMON_FOLDERS = ['src', 'contracts', 'lib'];

/** A build drops each one that clashes with an earlier one, or that hides the project's own folders. */
export function foundryRemappings(root: string, config: FoundryConfig): Remapping[] {
  const own = config.ownFolders.map((folder) => `${folder}/`.toLowerCase());
  const all = configured(root, config, []);
  return withoutClashes(
    [],
    all.filter(({ prefix }) => !own.includes(prefix.toLowerCase())),
  ).map(ofFolders);
}

/** The written remappings, then those inferred. Targets are from the root. */
function configured(
  root: string,
  config: FoundryConfig,
  dependents: readonly string[],
): Remapping[] {
  const { DAPP_REMAPPINGS, FOUNDRY_REMAPPINGS = '' } = process.env;
  const written = [
    ...parseRemappings(DAPP_REMAPPINGS ?? FOUNDRY_REMAPPINGS, 'FOUNDRY_REMAPPINGS'),
    ...readRemappingsFile(root),
    ...config.remappings,
  ];
  const found = config.infersRemappings ? inferred(root, config, dependents) : [];
  // Unlike solc, forge keeps the first of two with one prefix.
  const firsts = new Map<string, Remapping>();
  for (const remapping of withoutClashes(written, found)) {
    const key = remapping.context + remapping.prefix;
    if (!firsts.has(key)) firsts.set(key, remapping);
  }
  return [...firsts.values()];
}

function ofFolders({ context, prefix, target }: Remapping): Remapping {
  return { context, prefix: asFolder(prefix), target: asFolder(target) };
}

function asFolder(path: string): string {
  return /(?:\/|\.sol)$/.test(path) ? path : `${path}/`;
}

function withoutClashes(settled: readonly Remapping[], others: readonly Remapping[]): Remapping[] {
  const kept = [...settled];
  for (const other of others) if (!kept.some((earlier) => clash(earlier, other))) kept.push(other);
  return kept;
}

function clash(earlier: Remapping, later: Remapping): boolean {
  if (earlier.context !== later.context) return false;
  if (later.prefix.endsWith('.sol')) return earlier.prefix === later.prefix;
  return (
    later.prefix.startsWith(asFolder(earlier.prefix)) || earlier.prefix.startsWith(later.prefix)
  );
}

/** From the libraries' own configurations and from their folders. The shallowest target wins. */
function inferred(
  root: string,
  { libs }: FoundryConfig,
  dependents: readonly string[],
): Remapping[] {
  const folders = libs.map((lib) => resolve(root, lib));
  const declared = folders
    .flatMap((folder) => namesIn(folder).map((name) => join(folder, name)))
    .filter((library) => isFile(join(library, CONFIG_FILE)) && lstatSync(library).isDirectory())
    .filter((library) => library !== root && !dependents.includes(library))
    .flatMap((library) => declaredBy(library, [...dependents, root]));
  const guessed = folders
    .flatMap((folder) => [...packagesIn(folder)])
    .filter(([name]) => !COMMON_FOLDERS.includes(name))
    .map(([name, target]) => ({ context: '', prefix: `${name}/`, target }));

  const nearest = new Map<string, Remapping>();
  for (const found of [...declared, ...guessed]) {
    const key = `${found.context}\0${found.prefix}`;
    const held = nearest.get(key);
    if (!held || depthOf(found.target) < depthOf(held.target)) nearest.set(key, found);
  }
  return [...nearest]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, found]) => ({ ...found, target: nameFrom(root, found.target) || '.' }));
}

/** A library's own remappings, with whole paths for targets. */
function declaredBy(library: string, dependents: readonly string[]): Remapping[] {
  try {
    const config = readFoundryConfig(library);
    const itself = { context: '', prefix: `${basename(library)}/`, target: config.src };
    return configured(library, config, dependents)
      .map(ofFolders)
      .concat(itself)
      .map((remapping) => ({ ...remapping, target: resolve(library, remapping.target) }));
  } catch (error) {
    // Forge passes over a library whose configuration it cannot read.
    if (error instanceof SolwireError) return [];
    throw error;
  }
}
