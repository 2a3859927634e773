import type { AbiItem } from '../schema/json-item.js';
import { loadPeer } from './peers.js';

/** The parts of solc's standard JSON output that solwire reads. */
export interface SolcOutput {
  errors?: { severity: string; type: string; message: string; formattedMessage: string }[];
  contracts?: Record<string, Record<string, SolcContract>>;
}

export interface SolcContract {
  abi: AbiItem[];
  storageLayout: unknown;
  evm: { bytecode: { object: string } };
}

export type ImportReader = (path: string) => { contents: string } | { error: string };

/** Compiles sources, keyed by name, through solc's standard JSON. */
export async function runSolc(
  sources: Readonly<Record<string, string>>,
  settings: object = {},
  readImport?: ImportReader,
): Promise<SolcOutput> {
  const { default: solc } = await loadPeer('solc', () => import('solc'));
  const input = {
    language: 'Solidity',
    sources: Object.fromEntries(
      Object.entries(sources).map(([name, content]) => [name, { content }]),
    ),
    settings: {
      evmVersion: 'cancun',
      outputSelection: { '*': { '*': ['abi', 'storageLayout', 'evm.bytecode.object'] } },
      ...settings,
    },
  };
  return JSON.parse(solc.compile(JSON.stringify(input), readImport && { import: readImport }));
}
