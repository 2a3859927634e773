// Finds a storage layout, and what else the compiler said, in the files that tools write.
import { isRecord, SolwireError, show, unexpected } from '../errors.js';
import { invalidLayout } from './model.js';
import { listNames } from './names.js';

/**
 * solc's `storageLayout`, bare or as JSON text, or inside an artifact, a build-info file, or
 * solc's standard or combined JSON output.
 */
export type LayoutSource = string | object;

export type Json = Record<string, unknown>;

/** What the compiler said of one contract. It is itself a `LayoutSource`. */
export interface Artifact {
  readonly storageLayout: Json;
  readonly abi: unknown;
  /** Each source file that came with an AST. */
  readonly sources: Readonly<Record<string, { ast: Json }>>;
  /** `File.sol:Name`, or as much of that as is known. */
  readonly contractName: string | undefined;
}

const NO_LAYOUT =
  'found no storage layout; add "storageLayout" to solc\'s outputSelection, or to extra_output in foundry.toml';

/** The artifact of one contract. `wanted` names it where the source holds several. */
export function artifactOf(source: unknown, wanted: string | undefined): Artifact {
  const given = parsed(source);
  if (!isRecord(given))
    throw unexpected('a storage layout or an artifact', given, 'INVALID_LAYOUT');
  const output = isRecord(given.output) ? given.output : given;
  const [name, contract] = isRecord(output.contracts)
    ? choose(contractsIn(output.contracts), wanted)
    : [nameOf(output) ?? wanted, output];
  const storageLayout = layoutOf(contract);
  if (storageLayout === undefined) throw invalidLayout(NO_LAYOUT);
  const files = isRecord(output.sources) ? Object.entries(output.sources) : [];
  const sources = [['', output] as const, ...files].flatMap(([path, file]) => {
    const ast = dig(file, 'ast') ?? dig(file, 'AST');
    return isRecord(ast) ? [[path, { ast }]] : [];
  });
  return {
    storageLayout,
    abi: contract.abi,
    sources: Object.fromEntries(sources),
    contractName: name,
  };
}

/** The objects in what should be an array of them. */
export function records(list: unknown): Json[] {
  return Array.isArray(list) ? list.filter(isRecord) : [];
}

/** What lies under some keys, or undefined if one is missing. */
export function dig(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((outer, key) => (isRecord(outer) ? outer[key] : undefined), value);
}

function layoutOf(contract: Json): Json | undefined {
  const layout = parsed(contract.storageLayout ?? contract['storage-layout'] ?? contract);
  return isRecord(layout) && 'storage' in layout ? layout : undefined;
}

/** Foundry names the contract in its metadata, and Hardhat and Truffle beside the ABI. */
function nameOf(artifact: Json): string | undefined {
  const target = dig(artifact, 'metadata', 'settings', 'compilationTarget');
  const name = isRecord(target) ? Object.values(target)[0] : artifact.contractName;
  return typeof name === 'string' ? name : undefined;
}

/** Standard JSON lists contracts by file and then name, and combined JSON by `file:name`. */
function contractsIn(contracts: Json): [string, Json][] {
  return Object.entries(contracts).flatMap(([key, entry]): [string, Json][] => {
    if (!isRecord(entry)) return [];
    if (layoutOf(entry)) return [[key, entry]];
    return Object.entries(entry).flatMap(([name, contract]): [string, Json][] =>
      isRecord(contract) && layoutOf(contract) ? [[`${key}:${name}`, contract]] : [],
    );
  });
}

function choose(contracts: [string, Json][], wanted: string | undefined): [string, Json] {
  if (contracts.length === 0) throw invalidLayout(NO_LAYOUT);
  const matches = contracts.filter(
    ([name]) =>
      wanted === undefined ||
      name === wanted ||
      name.endsWith(`:${wanted}`) ||
      name.endsWith(`/${wanted}`),
  );
  if (matches.length === 1) return matches[0] as [string, Json];
  if (matches.length === 0) {
    const names = listNames(contracts.map(([name]) => contractName(name)));
    throw new SolwireError('UNKNOWN_NAME', `no contract is named ${show(wanted)}; found ${names}`);
  }
  const names = listNames(matches.map(([name]) => (wanted ? name : contractName(name))));
  throw new SolwireError(
    'AMBIGUOUS',
    `name the contract, as FILE:Name or the option contract: ${names}`,
  );
}

/** `Vault` for `src/Vault.sol:Vault`. */
export function contractName(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf(':') + 1);
}

function parsed(source: unknown): unknown {
  if (typeof source !== 'string') return source;
  try {
    return JSON.parse(source.trim());
  } catch (cause) {
    throw invalidLayout(`the layout is not valid JSON: ${show((cause as Error).message)}`);
  }
}
