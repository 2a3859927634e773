import { createRequire } from 'node:module';
import type { Hex } from '../bytes/hex.js';
import { SolwireError } from '../errors.js';
import type { AbiItem } from '../schema/json-item.js';
import { shorten } from '../text.js';
import { loadPeer } from './peers.js';

/** The parts of solc's standard JSON output that solwire reads. */
export interface SolcOutput {
  errors?: Diagnostic[];
  sources?: Record<string, { ast?: AstNode }>;
  contracts?: Record<string, Record<string, SolcContract>>;
}

export interface Diagnostic {
  severity: 'error' | 'warning' | 'info';
  type: string;
  errorCode?: string;
  message: string;
  formattedMessage: string;
  /** `start` counts bytes of UTF-8, and is -1 for a whole file. */
  sourceLocation?: { file: string; start: number };
}

export interface SolcContract {
  abi: AbiItem[];
  storageLayout: { storage: unknown[]; types: Record<string, unknown> | null };
  evm: { bytecode: { object: string } };
}

/** A node of solc's syntax tree. Which members it has depends on its `nodeType`. */
export interface AstNode {
  id: number;
  nodeType: string;
  /** `start:length:file`, in bytes. */
  src: string;
  name?: string;
  canonicalName?: string;
  kind?: string;
  value?: unknown;
  contractKind?: string;
  visibility?: string;
  isInlineArray?: boolean;
  typeDescriptions?: { typeIdentifier: string; typeString: string };
  nodes?: AstNode[];
  body?: AstNode;
  statements?: AstNode[];
  expression?: AstNode;
  components?: AstNode[];
}

export type ImportReader = (path: string) => { contents: string } | { error: string };

interface Solc {
  compile(input: string, callbacks?: { import: ImportReader }): string;
}

/** What is asked of each contract by default. */
export const OUTPUTS = ['abi', 'storageLayout', 'evm.bytecode.object'];

/** The `outputSelection` that asks for the AST of every file. */
export const EVERY_AST = { '*': { '': ['ast'] } };

/** The instance that took over from one that crashed. */
let replacement: Solc | undefined;
let crashed = false;

/** Compiles sources, keyed by name, through solc's standard JSON. */
export async function runSolc(
  sources: Readonly<Record<string, string>>,
  settings: object = {},
  readImport?: ImportReader,
): Promise<SolcOutput> {
  const { default: installed } = await loadPeer('solc', () => import('solc'));
  if (crashed) [replacement, crashed] = [installed.setupMethods(freshCompiler()), false];
  const solc: Solc = replacement ?? installed;
  const input = JSON.stringify({
    language: 'Solidity',
    sources: Object.fromEntries(
      Object.entries(sources).map(([name, content]) => [name, { content }]),
    ),
    settings: { evmVersion: 'cancun', outputSelection: { '*': { '*': OUTPUTS } }, ...settings },
  });
  try {
    return JSON.parse(solc.compile(input, readImport && { import: readImport }));
  } catch (cause) {
    crashed = true;
    const problem = `solc crashed, as it does on code that is too long or deep: ${shorten(String(cause))}`;
    throw new SolwireError('COMPILE_FAILED', problem, { cause });
  }
}

/** A contract's creation code. */
export function bytecodeOf(contract: SolcContract): Hex {
  return `0x${contract.evm.bytecode.object}`;
}

/** A crash skips solc's destructors, after which that instance fails on any input. */
function freshCompiler(): unknown {
  const require = createRequire(import.meta.url);
  const path = require.resolve('solc/soljson.js');
  delete require.cache[path];
  return require(path);
}
