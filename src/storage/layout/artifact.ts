// Finds a storage layout, and what else the compiler said, in the files that tools write.
import { parseJson } from '../../bytes/json.js';
import { SolwireError, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { show } from '../../text.js';
import {
  contractName,
  contractsByName,
  declarationsIn,
  linearization,
  type SourceAsts,
} from './ast.js';
import { dig, type Json, textAt } from './json.js';
import { isManifest, recordedContract } from './manifest.js';
import { invalidLayout } from './model.js';
import { listNames } from './names.js';

/**
 * solc's `storageLayout`, bare or as JSON text, or inside an artifact, a build-info file, solc's
 * standard or combined JSON output, an `.openzeppelin` manifest, or what `compile` gives.
 */
export type LayoutSource = string | object;

/** What the compiler said of one contract. It is itself a `LayoutSource`. */
export interface Artifact {
  readonly storageLayout: Json;
  readonly abi: unknown;
  readonly sources: SourceAsts;
  /** `File.sol:Name`, or as much of that as is known. */
  readonly contractName: string | undefined;
  /** solc's metadata, which lists the files that went into the contract. */
  readonly metadata?: unknown;
  /** What kept a loader from the ASTs that are missing. */
  readonly obstacle?: string | undefined;
  /** Why this may not be the contract that was meant. */
  readonly caveat?: string | undefined;
}

type Listed = readonly [name: string, contract: Json];

const NO_LAYOUT =
  'found no storage layout; give the .sol file, or ask for "storageLayout" in extra_output (Foundry) or outputSelection (Hardhat and solc)';

/** The artifact of one contract. `wanted` names it where the source holds several. */
export function artifactOf(source: unknown, wanted: string | undefined): Artifact {
  const given = parsedLayout(source);
  if (!isRecord(given)) {
    throw unexpected('a storage layout or an artifact', given, 'INVALID_LAYOUT');
  }
  if (isManifest(given)) return artifactOf(recordedContract(given, wanted), undefined);
  const output = isRecord(given.output) ? given.output : given;
  const listed = isRecord(output.contracts) ? contractsIn(output.contracts, layoutOf) : undefined;
  // `compile` gives each contract the same ASTs.
  const sources = { ...astsIn(output), ...astsIn(listed?.[0]?.[1]) };
  const [name, contract] = listed
    ? choose(listed, wanted, sources)
    : [nameOf(output) ?? wanted, output];
  const storageLayout = layoutOf(contract);
  if (storageLayout === undefined) throw invalidLayout(NO_LAYOUT);
  return {
    storageLayout,
    abi: contract.abi,
    sources,
    contractName: name,
    metadata: contract.metadata,
    obstacle: textAt(contract, 'obstacle') || undefined,
    caveat: textAt(contract, 'caveat') || undefined,
  };
}

function layoutOf(contract: Json): Json | undefined {
  const layout = parsedLayout(contract.storageLayout ?? contract['storage-layout'] ?? contract);
  return isRecord(layout) && 'storage' in layout ? layout : undefined;
}

/** An artifact has the AST of its own file, and solc's output has one for each source. */
function astsIn(holder: Json | undefined): SourceAsts {
  const files = isRecord(holder?.sources) ? Object.entries(holder.sources) : [];
  return Object.fromEntries(
    [['', holder] as const, ...files].flatMap(([path, file]) => {
      const ast = dig(file, 'ast') ?? dig(file, 'AST');
      return isRecord(ast) ? [[path, { ast }]] : [];
    }),
  );
}

/** Foundry names the contract in its metadata, and Hardhat, Truffle and `compile` beside the ABI. */
export function nameOf(artifact: Json): string | undefined {
  const target = dig(artifact, 'metadata', 'settings', 'compilationTarget');
  const [file, name] = (isRecord(target) && Object.entries(target)[0]) || [
    textAt(artifact, 'sourceName') || textAt(artifact, 'file'),
    artifact.contractName ?? artifact.name,
  ];
  if (typeof name !== 'string') return undefined;
  return file === '' ? name : `${file}:${name}`;
}

/** Standard JSON lists contracts by file and then name; combined JSON and `compile` in one level. */
export function contractsIn(contracts: Json, isContract: (entry: Json) => unknown): Listed[] {
  if (Object.keys(contracts).length === 0) throw invalidLayout('the output holds no contract');
  return Object.entries(contracts).flatMap(([key, entry]): Listed[] => {
    if (!isRecord(entry)) return [];
    if (isContract(entry)) return [[nameOf(entry) ?? key, entry]];
    return Object.entries(entry).flatMap(([name, contract]): Listed[] =>
      isRecord(contract) && isContract(contract) ? [[`${key}:${name}`, contract]] : [],
    );
  });
}

export function choose(listed: Listed[], wanted: string | undefined, sources: SourceAsts): Listed {
  if (listed.length === 0) throw invalidLayout(NO_LAYOUT);
  const matches = wanted === undefined ? mostDerived(listed, sources) : withName(listed, wanted);
  if (matches.length === 1) return matches[0] as Listed;
  if (matches.length === 0) {
    const names = listNames(listed.map(([name]) => contractName(name)));
    throw new SolwireError('UNKNOWN_NAME', `no contract is named ${show(wanted)}; found ${names}`);
  }
  const names = listNames(matches.map(([name]) => (wanted ? name : contractName(name))));
  const problem = `name the contract, as FILE:Name or the option contract: ${names}`;
  throw new SolwireError('AMBIGUOUS', problem);
}

/** Whether `wanted` is a contract's name, with all, some or none of its path. */
export function isNamed(qualified: string, wanted: string): boolean {
  return (
    qualified === wanted || qualified.endsWith(`:${wanted}`) || qualified.endsWith(`/${wanted}`)
  );
}

/** A whole path wins, since a library may well have a `src/Token.sol` too. */
function withName(listed: readonly Listed[], wanted: string): Listed[] {
  const exact = listed.filter(([name]) => name === wanted);
  return exact.length > 0 ? exact : listed.filter(([name]) => isNamed(name, wanted));
}

/** The contracts that no other inherits, less interfaces and libraries. Without an AST, all. */
function mostDerived(listed: Listed[], sources: SourceAsts): Listed[] {
  if (listed.length === 1) return listed;
  const nodes = contractsByName(declarationsIn(sources));
  if (!listed.every(([name]) => nodes.has(name))) return listed;
  const bases = new Set(listed.flatMap(([name]) => linearization(nodes.get(name)).slice(1)));
  const leaves = listed.filter(([name]) => {
    const { id, contractKind } = nodes.get(name) as Json;
    return contractKind === 'contract' && !bases.has(id);
  });
  // Libraries and interfaces have no variables, but their structs can be rooted.
  return leaves.length > 0 ? leaves : [['', { storage: [] }]];
}

export function parsedLayout(source: unknown): unknown {
  if (typeof source !== 'string') return source;
  if (/\.(?:json|sol)$/i.test(source)) {
    throw invalidLayout(
      `${show(source)} is a path; load it with readLayoutFile from solwire/files`,
    );
  }
  return parseJson(source.trim(), 'INVALID_LAYOUT', 'the layout');
}
