// The part of Foundry's configuration that decides what is compiled, and how.
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { atPath, SolwireError, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { escapeInvisible, shorten } from '../../text.js';
import { isFile, isFolder, nameFrom, readSource } from '../imports.js';
import { parseRemapping, type Remapping } from '../remappings.js';

/** Folders are as written, from the project's root. */
export interface FoundryConfig {
  readonly src: string;
  /** Those of its sources, tests and scripts. */
  readonly ownFolders: readonly string[];
  readonly libs: readonly string[];
  readonly includePaths: readonly string[];
  readonly remappings: readonly Remapping[];
  readonly infersRemappings: boolean;
  /** The version of solc that the project pins. A path there is not followed: it would be run. */
  readonly solc: string | undefined;
  /** As solc's standard JSON has them. */
  readonly settings: Readonly<Record<string, unknown>>;
}

type Table = Record<string, unknown>;

export const CONFIG_FILE = 'foundry.toml';

/** What a variable such as FOUNDRY_EVM_VERSION may override. */
const FROM_ENVIRONMENT = [
  'src',
  'libs',
  'auto_detect_remappings',
  'solc',
  'solc_version',
  'evm_version',
  'optimizer',
  'optimizer_runs',
  'via_ir',
];

/** The profile that FOUNDRY_PROFILE names, over the default one, under the environment. */
export function readFoundryConfig(root: string): FoundryConfig {
  const path = join(root, CONFIG_FILE);
  const profiles = isFile(path) ? profilesIn(path) : {};
  const selected = (process.env.FOUNDRY_PROFILE || 'default').toLowerCase();
  const values = {
    ...withBase(profiles, selected, path),
    ...environment(),
  };
  return atPath(nameFrom('.', path), () => configOf(values, root));
}

function configOf(values: Table, root: string): FoundryConfig {
  const get = <Value>(key: string, kind: string, fits: (value: unknown) => boolean) => {
    if (values[key] === undefined || fits(values[key])) return values[key] as Value | undefined;
    throw unexpected(`${key} to be ${kind}`, values[key], 'INVALID_FILE');
  };
  const isText = (value: unknown): boolean => typeof value === 'string';
  const text = (key: string) => get<string>(key, 'text', isText);
  const flag = (key: string) =>
    get<boolean>(key, 'true or false', (v) => v === true || v === false);
  const list = (key: string) =>
    get<string[]>(key, 'a list of strings', (value) => Array.isArray(value) && value.every(isText));
  const present = (...names: string[]) => names.filter((name) => isFolder(join(root, name)));

  const runs = get<number>('optimizer_runs', 'a whole number', Number.isInteger);
  const enabled = flag('optimizer') ?? (runs ?? 0) > 0;
  const evmVersion = text('evm_version')?.toLowerCase();
  const src = text('src') ?? present('src', 'contracts')[0] ?? 'src';
  return {
    src,
    ownFolders: [src, text('test') ?? 'test', text('script') ?? 'script'],
    libs: list('libs') ?? present('lib', 'node_modules'),
    includePaths: list('include_paths') ?? [],
    remappings: (list('remappings') ?? []).map(parseRemapping),
    infersRemappings: flag('auto_detect_remappings') ?? true,
    solc: /^v?(\d+\.\d+\.\d+)(?:\+|$)/.exec(text('solc') ?? text('solc_version') ?? '')?.[1],
    settings: {
      ...(evmVersion && { evmVersion }),
      ...(enabled && { optimizer: { enabled, runs: runs || 200 } }),
      ...(flag('via_ir') && { viaIR: true }),
    },
  };
}

/** A profile over the default one, after merging the file that it `extends` under its own. */
function withBase(profiles: Record<string, Table>, selected: string, path: string): Table {
  const extended = profiles[selected]?.extends;
  const { path: base, strategy } = isRecord(extended) ? extended : { path: extended, strategy: '' };
  const inherited = typeof base === 'string' ? profilesIn(resolve(dirname(path), base)) : {};
  const merged = (name: string): Table => {
    const values = { ...inherited[name] };
    for (const [key, value] of Object.entries(profiles[name] ?? {})) {
      const earlier = values[key];
      const joins = Array.isArray(earlier) && strategy !== 'replace-arrays';
      values[key] = joins ? earlier.concat(value) : value;
    }
    return values;
  };
  return { ...merged('default'), ...merged(selected) };
}

/** Forge takes a profile's name in any case, and a key as `evm_version`, `evm-version` or `evmVersion`. */
function profilesIn(path: string): Record<string, Table> {
  const { profile, ...legacy } = parseToml(readSource(path), nameFrom('.', path));
  const snakeCase = (key: string): string =>
    key.replace(/-|(?<=[a-z])(?=[A-Z])/g, '_').toLowerCase();
  const tables = Object.entries({ ...legacy, ...(isRecord(profile) && profile) });
  return Object.fromEntries(
    tables.map(([name, table]) => {
      const entries = isRecord(table) ? Object.entries(table) : [];
      return [name.toLowerCase(), Object.fromEntries(entries.map(([k, v]) => [snakeCase(k), v]))];
    }),
  );
}

function parseToml(text: string, path: string): Table {
  // Required here, so that only Foundry projects load it.
  const { parse }: typeof import('smol-toml') = createRequire(import.meta.url)('smol-toml');
  try {
    // Gas limits and balances in these files pass 2^53.
    return parse(text, { integersAsBigInt: 'asNeeded' });
  } catch (cause) {
    const { message, line } = cause as Error & { line?: number };
    const problem = escapeInvisible(shorten(message.split('\n')[0] as string));
    throw new SolwireError('INVALID_FILE', problem, { path: `${path}:${line ?? 1}`, cause });
  }
}

function environment(): Table {
  const parsed = (text: string): unknown => {
    if (/^(?:true|false|[1-9]\d*|0)$/.test(text)) return JSON.parse(text);
    return text.startsWith('[') ? (text.match(/[^[\]\s,"']+/g) ?? []) : text;
  };
  const values: Table = {};
  for (const key of FROM_ENVIRONMENT) {
    const text = process.env[`FOUNDRY_${key.toUpperCase()}`];
    if (text) values[key.replace('solc_version', 'solc')] = parsed(text);
  }
  return values;
}
