// The words with which the command and the page present a review.

import { plural, shorten } from '../../text.js';
import type { PlainValue } from '../explain/explanation.js';
import type { Review, ReviewHashes, ReviewKind } from './result.js';
import type { Step } from './step.js';

const MOST_ARGUMENTS = 60;
const LONGEST_TEXT = 2000;
/** Enough for a signature. */
const LONGEST_HEX = 132;

export const KIND_TITLES: Readonly<Record<ReviewKind, string>> = {
  calldata: 'Calldata',
  transaction: 'Transaction',
  'wallet-batch': 'Batch of calls (wallet_sendCalls)',
  'safe-batch': 'Safe Transaction Builder batch',
  'safe-transaction': 'Safe transaction',
  'user-operation': 'User operation',
  'typed-data': 'Typed data (EIP-712)',
  list: 'Several requests',
};

const HASH_LABELS: Readonly<Record<keyof ReviewHashes, string>> = {
  domain: 'Domain hash',
  message: 'Message hash',
  safeTx: 'Safe tx hash',
  userOp: 'User op hash',
  signingHash: 'Signing hash',
  hash: 'Transaction hash',
  metaMaskDomain: 'Domain hash in MetaMask',
  metaMaskSigningHash: 'Signing hash in MetaMask',
};

/** Each hash once, under the first of its names. */
export function labelledHashes(hashes: ReviewHashes): [label: string, hash: string][] {
  const names = (Object.keys(HASH_LABELS) as (keyof ReviewHashes)[]).filter((name) => hashes[name]);
  return names
    .filter((name, i) => names.findIndex((other) => hashes[other] === hashes[name]) === i)
    .map((name) => [HASH_LABELS[name], hashes[name] as string]);
}

/** The values that a step's sentence leaves out, as `name: value`. */
export function argumentLines({ described, args, steps }: Step): string[] {
  if (described) return [];
  const lines = args.slice(0, MOST_ARGUMENTS).flatMap(({ name, type, value }) => {
    if (value !== undefined) return `${name}: ${valueText(type, value)}`;
    if (steps.some(({ path }) => path.includes(name))) return [];
    return `${name}: ${type.endsWith('[]') ? 'none' : 'not read'}`;
  });
  const more = args.length - MOST_ARGUMENTS;
  return more > 0 ? [...lines, `and ${plural(more, 'more value')}, which the JSON has`] : lines;
}

function valueText(type: string, value: PlainValue): string {
  const text = String(value);
  if (type === 'string') return JSON.stringify(shorten(text, LONGEST_TEXT));
  if (type !== 'bytes' || text.length <= LONGEST_HEX) return text;
  return `${text.slice(0, 10)}… (${text.length / 2 - 1} bytes)`;
}

export function completenessOf({ complete }: Review): string {
  return complete
    ? 'Everything was read. That shows what is asked, not what the contracts will do.'
    : 'Not everything was read: a part was guessed or not understood, and could do anything.';
}

/** `a`, `a and b`, `a, b and c`. */
export function listed(names: readonly string[]): string {
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}
