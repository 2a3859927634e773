import type { Hex } from '../bytes/hex.js';
import type { AbiItem } from '../schema/json-item.js';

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

/** The `outputSelection` that asks for the AST of every file. */
export const EVERY_AST = { '*': { '': ['ast'] } };

/** A contract's creation code. */
export function bytecodeOf(contract: SolcContract): Hex {
  return `0x${contract.evm.bytecode.object}`;
}
