import type { Hex } from '../../bytes/hex.js';
import { jsonIn } from '../../bytes/json.js';
import type { Build } from '../../intake/creation.js';
import { isRecord } from '../../is-record.js';
import { readAbi } from '../../schema/abi.js';
import type { Item } from '../../schema/item.js';
import { readTextFile } from '../io/text-file.js';
import { artifactsIn, kindOf } from './abi-files.js';
import { namedContract } from './named-contract.js';

/** The contracts with creation code among some `--abi` arguments. Folders are slow, and so optional. */
export async function loadBuilds(
  sources: readonly string[] = [],
  withFolders = true,
): Promise<Build[]> {
  const paths = sources.flatMap((source) => {
    if (kindOf(source) === 'folder') return withFolders ? artifactsIn(source) : [];
    // A pipe has been read already, for its ABI.
    return /\.json$/i.test(source) && kindOf(source) ? [source] : [];
  });
  const builds: Build[] = [];
  for (const source of sources) builds.push(...buildsIn(await namedContract(source)));
  for (const path of paths) {
    builds.push(...buildsIn(jsonIn(await readTextFile(path, { lossy: true }))));
  }
  return builds;
}

/** Reads the artifacts of Foundry, Hardhat, Truffle and Remix, and solc's own output. */
export function buildsIn(artifact: unknown): Build[] {
  if (!isRecord(artifact)) return [];
  const { contracts } = isRecord(artifact.output) ? artifact.output : artifact;
  const listed = Object.values(isRecord(contracts) ? contracts : {}).filter(isRecord);
  const byFile = listed.flatMap((file) => Object.values(file).filter(isRecord));
  return [artifact, ...listed, ...byFile].flatMap((contract) => {
    const bytecode = bytecodeOf(contract);
    // Reading the same file as an ABI names the items that are left out.
    const items = (): Item[] => readAbi((contract.abi ?? []) as object, undefined, () => {});
    return bytecode ? [{ items, bytecode }] : [];
  });
}

function bytecodeOf({ evm, data, bytecode, bin }: Record<string, unknown>): Hex | undefined {
  const code = bytecode ?? bin ?? [evm, data].find(isRecord)?.bytecode;
  const digits = isRecord(code) ? code.object : code;
  // An interface or an abstract contract has none.
  if (typeof digits !== 'string' || /^(?:0x)?$/.test(digits)) return undefined;
  return `0x${digits.replace(/^0x/, '')}`;
}
