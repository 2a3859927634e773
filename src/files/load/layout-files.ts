import { dirname } from 'node:path';
import { SolwireError, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { type Artifact, artifactOf, isNamed, parsedLayout } from '../../storage/layout/artifact.js';
import type { Json } from '../../storage/layout/json.js';
import { show } from '../../text.js';
import { inFile } from '../io/io-failure.js';
import { readTextFile } from '../io/text-file.js';
import {
  type BuildInfo,
  foundryBuild,
  hardhatBuild,
  isComplete,
  siblingAsts,
} from './build-info.js';
import { hashesOf, metadataIn, onDisk, type Recipe, recipeOf } from './recipe.js';
import { splitName } from './split-name.js';
import { verifiedSources } from './verified-sources.js';

/**
 * Loads one contract's layout for `storage` or `checkUpgrade`, with its ABI and ASTs. The file may
 * be Solidity, an artifact, a build-info, solc's input or output, a reply of Etherscan or Sourcify,
 * or an `.openzeppelin` manifest. `FILE:Name` chooses among several contracts.
 */
export async function readLayoutFile(source: string): Promise<object> {
  if (typeof source !== 'string') throw unexpected('the path of a file', source);
  const [path, wanted] = splitName(source);
  const content = /\.sol$/i.test(path)
    ? await (await import('../../solidity/compile.js')).compileLayouts(path)
    : await readTextFile(path, { lossy: true });
  try {
    if (typeof content !== 'string') return artifactOf(content, wanted);
    return await bestOf(path, parsedLayout(content), wanted);
  } catch (error) {
    throw inFile(path, error);
  }
}

/** The layout with every AST if they can be had, and else as much of it as the file holds. */
async function bestOf(path: string, json: unknown, wanted: string | undefined): Promise<Artifact> {
  let build: Recipe | BuildInfo | undefined;
  try {
    build = verifiedSources(json) ?? (isRecord(json) ? await buildOf(path, json) : undefined);
    if (build) return { ...(await fromBuild(build, wanted)), caveat: caveatOf(build, wanted) };
  } catch (error) {
    if (!(error instanceof SolwireError) || /^(?:AMBIGUOUS|UNKNOWN_NAME)$/.test(error.code)) {
      throw error;
    }
    const partial = await partOf(path, json, build, wanted).catch(() => Promise.reject(error));
    const [obstacle] = error.message.split('\n');
    return { ...partial, obstacle, caveat: caveatOf(build, wanted) };
  }
  return ownArtifact(json, wanted);
}

async function buildOf(path: string, json: Json): Promise<Recipe | BuildInfo | undefined> {
  const build = await hardhatBuild(path, json);
  const metadata = metadataIn(json);
  if (build || !metadata) return build;
  if (json.storageLayout && json.ast && hashesOf(metadata).size === 1) return undefined;
  return (await foundryBuild(path, metadata)) ?? recipeOf(metadata, onDisk(dirname(path)));
}

async function fromBuild(build: Recipe | BuildInfo, wanted?: string): Promise<Artifact> {
  const { input, version, target } = build;
  // The target has its file too, which tells it from a namesake.
  const name = wanted === undefined || (target && isNamed(target, wanted)) ? target : wanted;
  if ('output' in build && (!input || isComplete(build))) return artifactOf(build.output, name);
  const { compileInputLayouts } = await import('../../solidity/compile.js');
  return artifactOf(await compileInputLayouts(input, version), name);
}

/** What can be had without a compiler or without the sources. */
async function partOf(
  path: string,
  json: unknown,
  build: Recipe | BuildInfo | undefined,
  wanted: string | undefined,
): Promise<Artifact> {
  const metadata = isRecord(json) && metadataIn(json);
  if (!metadata && build && 'output' in build) {
    return artifactOf(build.output, wanted ?? build.target);
  }
  const own = ownArtifact(json, wanted);
  const sources = metadata && (await siblingAsts(path, json, metadata).catch(() => undefined));
  return sources ? { ...own, sources: sources as Artifact['sources'] } : own;
}

function ownArtifact(json: unknown, wanted: string | undefined): Artifact {
  const artifact = artifactOf(json, wanted);
  const { contractName: name } = artifact;
  if (!wanted || !name || isNamed(name, wanted) || isNamed(wanted, name)) return artifact;
  throw new SolwireError('UNKNOWN_NAME', `it holds ${show(name)}, not ${show(wanted)}`);
}

/** Whoever names a contract means that one, be it a proxy. */
function caveatOf(build: Recipe | undefined, wanted: string | undefined): string | undefined {
  return wanted === undefined ? build?.caveat : undefined;
}
