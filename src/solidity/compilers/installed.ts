// Finds the compilers on this machine. None is downloaded.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { basename, delimiter, dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SolwireError } from '../../errors.js';
import { show } from '../../text.js';
import { inNodeModules, isFile, namesIn } from '../imports.js';
import { versionIn } from './versions.js';

export interface Compiler {
  readonly version: string;
  /** A program that takes `--standard-json`, or a soljson.js. */
  readonly path: string;
  /** For a soljson.js: the folder of the npm package that runs it. */
  readonly wrapper?: string;
}

/** The optional peer. */
export function peerCompiler(): Compiler | undefined {
  try {
    return packageAt(dirname(createRequire(import.meta.url).resolve('solc/package.json')));
  } catch {
    return undefined;
  }
}

/** npm's `solc` and its aliases, such as `solc-0.7`, that are visible from a folder. */
export function packagesAbove(folder: string): Compiler[] {
  return inNodeModules('', folder).flatMap((modules) =>
    namesIn(modules)
      .filter((name) => name.includes('solc'))
      .flatMap((name) => packageAt(join(modules, name)) ?? []),
  );
}

/** Packages around solwire and the working folder, what other tools have fetched, and PATH's `solc`. */
export function installedCompilers(): Compiler[] {
  const onPath = programOnPath('solc');
  return [
    peerCompiler(),
    ...[resolve('.'), dirname(fileURLToPath(import.meta.url))].flatMap(packagesAbove),
    ...downloads(),
    onPath && programAt(onPath),
  ].filter((compiler): compiler is Compiler => Boolean(compiler));
}

/** The compiler that a version, a path, a package's name or a command means. */
export function namedCompiler(name: string): Compiler {
  const version = /^v?\d+\.\d+\.\d+(?:\+.*)?$/.test(name) ? versionIn(name) : undefined;
  const found = version
    ? installedCompilers().find((compiler) => compiler.version === version)
    : [resolve(name), ...inNodeModules(name, resolve('.')), programOnPath(name) ?? ''].reduce<
        Compiler | undefined
      >((first, path) => first ?? compilerAt(path), undefined);
  if (found) return found;
  if (version) {
    const problem = `solc ${version} is not installed; run: ${installCommand(version)}`;
    throw new SolwireError('MISSING_PEER', problem);
  }
  const problem = `${show(name)} is no compiler; give a version, a solc program or the folder of npm's solc`;
  throw new SolwireError('INVALID_OPTION', problem);
}

/** Under an alias, so that it replaces no other version. */
export function installCommand(version: string): string {
  return `npm install --save-dev solc-${version}@npm:solc@${version}`;
}

function compilerAt(path: string): Compiler | undefined {
  if (!isFile(path)) return path ? packageAt(path) : undefined;
  if (!path.endsWith('.js')) return programAt(path);
  const around = packageAt(dirname(path));
  if (around || !basename(path).startsWith('soljson')) return around ?? programAt(path);
  const [version, wrapper] = [versionIn(basename(path)), peerCompiler()?.wrapper];
  return version && wrapper ? { version, path, wrapper } : undefined;
}

function packageAt(folder: string): Compiler | undefined {
  const path = join(folder, 'soljson.js');
  if (!isFile(path)) return undefined;
  try {
    const version = versionIn(
      JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).version,
    );
    return version ? { version, path, wrapper: folder } : undefined;
  } catch {
    return undefined;
  }
}

function programAt(path: string): Compiler | undefined {
  const { stdout } = spawnSync(path, ['--version'], { encoding: 'utf8', timeout: 60_000 });
  const version = versionIn(/^Version: .*/m.exec(stdout ?? '')?.[0] ?? '');
  return version ? { version, path } : undefined;
}

function programOnPath(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => isAbsolute(folder))
    .flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)])
    .find(isFile);
}

/** Foundry, solc-select and Hardhat each keep them two levels down, with the version in the name. */
function downloads(): Compiler[] {
  const { XDG_DATA_HOME, XDG_CACHE_HOME, APPDATA, LOCALAPPDATA } = process.env;
  const atHome = (path: string): string => join(homedir(), path);
  const data = [XDG_DATA_HOME || atHome('.local/share'), atHome('Library/Application Support')];
  const hardhat = [XDG_CACHE_HOME || atHome('.cache'), atHome('Library/Caches')]
    .map((cache) => join(cache, 'hardhat-nodejs'))
    .concat(LOCALAPPDATA ? join(LOCALAPPDATA, 'hardhat-nodejs/Cache') : []);
  const children = (folder: string): string[] => namesIn(folder).map((name) => join(folder, name));
  return [
    atHome('.svm'),
    ...data.concat(APPDATA || []).map((folder) => join(folder, 'svm')),
    atHome('.solc-select/artifacts'),
    ...hardhat.flatMap((cache) => ['v2', 'v3'].map((age) => join(cache, `compilers-${age}`))),
  ]
    .flatMap(children)
    .flatMap(children)
    .flatMap((path) => {
      const name = basename(path);
      const version = /^solc-(?:.+-v)?(\d+\.\d+\.\d+)(?:\+commit\.\w+)?(?:\.exe)?$/.exec(name)?.[1];
      // Hardhat marks a download that does not run on this machine.
      if (version) return isFile(path) && !isFile(`${path}.does.not.work`) ? { version, path } : [];
      return (/^soljson.*\.js$/.test(name) && compilerAt(path)) || [];
    });
}
