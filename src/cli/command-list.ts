import type { Command } from 'commander';

interface CommandEntry {
  readonly name: string;
  readonly summary: string;
  /** Loads the file that adds the command's arguments, options and action. */
  readonly load: () => Promise<{ define(command: Command): void }>;
}

/** The commands, in the order of the help text. */
export const COMMANDS: readonly CommandEntry[] = [
  {
    name: 'encode',
    summary: 'encode values, a call, a revert, a log or a deployment',
    load: () => import('./commands/encode.js'),
  },
  {
    name: 'decode',
    summary: 'decode a call, revert, log, receipt, deployment, result or bare values',
    load: () => import('./commands/decode.js'),
  },
  {
    name: 'explain',
    summary: 'say what each byte means, with nested calls and warnings',
    load: () => import('./commands/explain.js'),
  },
  {
    name: 'review',
    summary: 'say what a transaction or a request does, its dangers and its hashes',
    load: () => import('./commands/review.js'),
  },
  {
    name: 'logs',
    summary: 'decode files of logs or receipts',
    load: () => import('./commands/logs.js'),
  },
  {
    name: 'calls',
    summary: 'decode files of transactions or blocks',
    load: () => import('./commands/calls.js'),
  },
  {
    name: 'traces',
    summary: 'decode files of traces, with a record for each frame',
    load: () => import('./commands/traces.js'),
  },
  {
    name: 'hash',
    summary: 'hash bytes, text, encoded values, a message or typed data',
    load: () => import('./commands/hash.js'),
  },
  {
    name: 'recover',
    summary: 'find who signed a hash, a message or typed data',
    load: () => import('./commands/recover.js'),
  },
  {
    name: 'merkle',
    summary: 'make the Merkle root and proofs of an airdrop list',
    load: () => import('./commands/merkle.js'),
  },
  {
    name: 'selector',
    summary: 'give the selector or topic of a signature, or look one up',
    load: () => import('./commands/selector.js'),
  },
  {
    name: 'abi',
    summary: 'convert an ABI between JSON and signatures',
    load: () => import('./commands/abi.js'),
  },
  {
    name: 'eval',
    summary: 'run a Solidity expression through the real compiler',
    load: () => import('./commands/eval.js'),
  },
  {
    name: 'address',
    summary: 'checksum an address, or work out where a contract is created',
    load: () => import('./commands/address.js'),
  },
  {
    name: 'units',
    summary: 'convert between decimal amounts and integers',
    load: () => import('./commands/units.js'),
  },
  {
    name: 'label',
    summary: 'convert between short text and a bytes32',
    load: () => import('./commands/label.js'),
  },
  {
    name: 'slot',
    summary: 'work out a storage slot without a layout',
    load: () => import('./commands/slot.js'),
  },
  {
    name: 'storage',
    summary: "draw, search and read a contract's storage, and check an upgrade",
    load: () => import('./commands/storage.js'),
  },
  {
    name: 'ui',
    summary: 'serve the page that explains and encodes, on this machine only',
    load: () => import('./commands/ui.js'),
  },
];
