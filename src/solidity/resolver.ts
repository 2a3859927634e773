// Which file an import means. solc knows nothing of folders, and never says who imports a path.
import { dirname, join, resolve } from 'node:path';
import { show } from '../text.js';
import { CONFIG_FILE, type FoundryConfig, readFoundryConfig } from './foundry/config.js';
import { foundryRemappings } from './foundry/remappings.js';
import {
  ancestorsOf,
  inNodeModules,
  isFile,
  isFolder,
  isRelative,
  nameFrom,
  namesIn,
} from './imports.js';
import { type Remapping, readRemappingsFile, remap } from './remappings.js';

/** Where an imported file may lie, best first, and what to do if it is in none of those places. */
interface Search {
  readonly paths: readonly string[];
  readonly advice: string;
}

/** The top of the project that a folder belongs to. */
export function findRoot(folder: string): string {
  const holding = (from: string, ...names: string[]): string | undefined =>
    ancestorsOf(from).find((above) => names.some((name) => isFile(join(above, name))));
  const here = resolve('.');
  // A library is compiled as the project at hand compiles it, whatever configuration it brings.
  const current = holding(here, CONFIG_FILE);
  if (current && isInside(folder, current) && libraryFolderOf(folder, librariesOf(current))) {
    return current;
  }
  return (
    holding(folder, 'remappings.txt', CONFIG_FILE) ??
    holding(folder, 'package.json') ??
    (isInside(folder, here) ? here : folder)
  );
}

/** Resolves imports as forge does in a Foundry project, and as solc and Node do in any other. */
export class Resolver {
  readonly foundry: FoundryConfig | undefined;
  private readonly libraries: readonly string[];
  private remappings: readonly Remapping[] | undefined;

  constructor(private readonly root: string) {
    const isFoundry = isFile(join(root, CONFIG_FILE)) || isFolder(join(root, 'lib/forge-std'));
    this.foundry = isFoundry ? readFoundryConfig(root) : undefined;
    this.libraries = (this.foundry?.libs ?? []).map((lib) => resolve(root, lib));
    if (!isFoundry) this.remappings = readRemappingsFile(root);
  }

  /** `identity` is the importing file's path without links. */
  search(imported: string, path: string, identity: string): Search {
    const { root, foundry } = this;
    // Inferring walks every library, so it waits for the first import.
    this.remappings ??= foundryRemappings(root, foundry as FoundryConfig);
    const remapped = (name: string) => remap(name, nameFrom(root, path), this.remappings ?? []);
    if (isRelative(imported)) {
      const beside = resolve(dirname(path), imported);
      const moved = foundry && remapped(nameFrom(root, beside));
      return { paths: [resolve(root, moved ?? beside)], advice: 'mend the path' };
    }

    const target = remapped(imported);
    const name = target ?? imported;
    const own = [root, ...this.includePaths(path)].map((folder) => resolve(root, folder, name));
    // pnpm keeps a package's dependencies beside its real folder.
    const paths = own.concat(
      [dirname(identity), root].flatMap((from) => inNodeModules(name, from)),
    );
    const unfetched = this.libraries
      .filter((folder) => !folder.endsWith('node_modules'))
      .flatMap((folder) => namesIn(folder).map((library) => join(folder, library)))
      .find((library) => isFolder(library) && namesIn(library).length === 0);
    // Forge would take that library once it is there, and not some other copy in node_modules.
    if (unfetched) {
      const advice = `${show(nameFrom(root, unfetched))} is empty; run: git submodule update --init --recursive`;
      return { paths: own, advice };
    }
    const advice =
      target === undefined
        ? 'install its package, or add a line prefix=folder to remappings.txt'
        : `it is remapped to ${show(target)}; install that, or mend the remapping`;
    return { paths, advice };
  }

  /** Forge lets a library import from its own top, as in `src/Math.sol`. */
  private includePaths(file: string): string[] {
    if (!this.foundry) return [];
    const library = libraryFolderOf(file, this.libraries);
    const around = ancestorsOf(dirname(file)).slice(1);
    const inLibrary = library ? around.slice(0, around.indexOf(library)) : [];
    return [...this.foundry.includePaths, ...this.libraries, ...inLibrary];
  }
}

function librariesOf(root: string): string[] {
  return readFoundryConfig(root).libs.map((lib) => resolve(root, lib));
}

function libraryFolderOf(path: string, libraries: readonly string[]): string | undefined {
  return libraries.find((folder) => isInside(path, folder));
}

function isInside(path: string, folder: string): boolean {
  return ancestorsOf(path).includes(folder);
}
