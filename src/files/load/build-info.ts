// Follows an artifact, which has one contract and at most one AST, to the build that made it.
import { statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { jsonIn, parseJson } from '../../bytes/json.js';
import { isRecord } from '../../is-record.js';
import { ancestorsOf, isFile, namesIn } from '../../solidity/imports.js';
import { dig, type Json, records, textAt } from '../../storage/layout/json.js';
import { invalidLayout } from '../../storage/layout/model.js';
import { show } from '../../text.js';
import { readTextFile } from '../io/text-file.js';
import { hashesOf, metadataIn, type Recipe, targetOf } from './recipe.js';

/** What went into a run of solc, and what came out. */
export interface BuildInfo extends Recipe {
  readonly output: unknown;
}

/** The build that some JSON is, or that a Hardhat artifact names. */
export async function hardhatBuild(path: string, json: Json): Promise<BuildInfo | undefined> {
  const format = textAt(json, '_format');
  if (format.startsWith('hh3-sol-build-info')) {
    const stem = path.replace(/(?:\.output)?\.json$/, '');
    const other = `${stem}${'input' in json ? '.output' : ''}.json`;
    return buildOf({ ...(isFile(other) && (await readJson(other))), ...json });
  }
  if (isRecord(json.input) && isRecord(json.output)) return buildOf(json);
  if (!/^hh(?:3|-sol)-artifact/.test(format)) return undefined;

  const found = format.startsWith('hh3') ? byId(path, json) : await byDebugFile(path);
  const build = found && isFile(found) && (await hardhatBuild(found, await readJson(found)));
  if (!build) {
    throw invalidLayout(
      'its build-info file is missing; give the artifact where Hardhat wrote it, or the .sol file',
    );
  }
  const file = textAt(json, 'inputSourceName') || textAt(json, 'sourceName');
  const name = textAt(json, 'contractName');
  const code = dig(build.output, 'contracts', file, name, 'evm', 'bytecode', 'object');
  if (build.output && `0x${String(code).replace(/^0x/, '')}` !== json.bytecode) {
    throw invalidLayout(`it is not from the build ${show(basename(found))}; compile again`);
  }
  return { ...build, input: inputOf(build, file), target: `${file}:${name}` };
}

/** Forge does not say which build made an artifact, so it is one that has the same sources. */
export async function foundryBuild(path: string, metadata: Json): Promise<BuildInfo | undefined> {
  const [file, name] = targetOf(metadata);
  const hashes = hashesOf(metadata);
  const builds = ancestorsOf(dirname(resolve(path)))
    .slice(1, 5)
    .map((folder) => join(folder, 'build-info'))
    .flatMap((folder) => namesIn(folder).map((entry) => join(folder, entry)))
    .filter((build) => build.endsWith('.json') && isFile(build))
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
  for (const candidate of builds) {
    const text = await readTextFile(candidate, { lossy: true });
    const json = [...hashes.values()].every((hash) => text.includes(hash)) && jsonIn(text);
    const contract = dig(json, 'output', 'contracts', file, name);
    const others = hashesOf(isRecord(contract) ? metadataIn(contract) : undefined);
    if (!contract || [...hashes].some(([source, hash]) => others.get(source) !== hash)) continue;
    const build = buildOf(json as Json);
    return { ...build, input: inputOf(build, file), target: `${file}:${name}` };
  }
  return undefined;
}

/**
 * The ASTs that forge wrote in the artifacts beside one. Undefined unless all are there and of one
 * run of solc, since each run numbers their nodes anew.
 */
export async function siblingAsts(
  path: string,
  artifact: Json,
  metadata: Json,
): Promise<Json | undefined> {
  const [[own, name], hashes] = [targetOf(metadata), hashesOf(metadata)];
  const out = dirname(dirname(resolve(path)));
  // A file without contracts has no hash in its artifact, but forge rebuilds what imports it.
  const isInPlace = resolve(path) === join(out, basename(own), `${name}.json`);
  const asts = new Map([[own, artifact.ast]]);
  for (const ast of asts.values()) {
    if (!isRecord(ast)) return undefined;
    for (const { absolutePath: file, sourceUnit } of importsOf(ast)) {
      const folder = join(out, basename(file));
      for (const entry of asts.has(file) ? [] : namesIn(folder)) {
        const other = entry.endsWith('.json') ? await readJson(join(folder, entry)) : {};
        const hash = hashesOf(metadataIn(other)).get(file);
        const isSame = hash === undefined ? isInPlace : hash === hashes.get(file);
        if (isSame && dig(other, 'ast', 'absolutePath') === file) asts.set(file, other.ast);
      }
      if (dig(asts.get(file), 'id') !== sourceUnit) return undefined;
    }
  }
  return Object.fromEntries([...asts].map(([file, ast]) => [file, { ast }]));
}

/** Whether a build has a layout and every AST that goes with it, so that no compiler is needed. */
export function isComplete({ input, output }: BuildInfo): boolean {
  const files = Object.values(dig(output, 'contracts') ?? {});
  const contracts = files.flatMap((file) => Object.values(file ?? {}));
  const sources = Object.keys(dig(input, 'sources') ?? {});
  return (
    contracts.some((contract) => dig(contract, 'storageLayout', 'storage')) &&
    sources.every((file) => dig(output, 'sources', file, 'ast', 'nodes'))
  );
}

function buildOf(json: Json): BuildInfo {
  return { input: json.input, output: json.output, version: textAt(json, 'solcVersion') };
}

/** The part of a build's input that one file needs, which is far quicker to compile than all. */
function inputOf({ input, output }: BuildInfo, file: string): unknown {
  const files = new Set([file]);
  for (const one of files) {
    const ast = dig(output, 'sources', one, 'ast');
    if (!dig(ast, 'nodes')) return input;
    for (const { absolutePath } of importsOf(ast)) files.add(absolutePath);
  }
  const sources = [...files].map((one) => [one, dig(input, 'sources', one)]);
  return { ...(input as Json), sources: Object.fromEntries(sources) };
}

function importsOf(ast: unknown): { absolutePath: string; sourceUnit: unknown }[] {
  return records(dig(ast, 'nodes'))
    .filter(({ nodeType }) => nodeType === 'ImportDirective')
    .map((node) => ({ absolutePath: textAt(node, 'absolutePath'), sourceUnit: node.sourceUnit }));
}

function byId(path: string, artifact: Json): string | undefined {
  const name = `${basename(textAt(artifact, 'buildInfoId'))}.json`;
  return ancestorsOf(dirname(resolve(path)))
    .map((folder) => join(folder, 'build-info', name))
    .find(isFile);
}

async function byDebugFile(path: string): Promise<string | undefined> {
  const debug = path.replace(/\.json$/, '.dbg.json');
  if (!isFile(debug)) return undefined;
  // Written on Windows, the path has backslashes.
  const named = textAt(await readJson(debug), 'buildInfo').replaceAll('\\', '/');
  return /(?:^|\/)build-info\/[^/]+\.json$/.test(named) ? resolve(dirname(path), named) : undefined;
}

async function readJson(path: string): Promise<Json> {
  const json = parseJson(await readTextFile(path, { lossy: true }), 'INVALID_LAYOUT', show(path));
  return isRecord(json) ? json : {};
}
