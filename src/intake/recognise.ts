// What is this pasted thing? To teach every command and the page a new kind, write its `Recogniser`
// in a file of its own, and add it to `Pasted` and `RECOGNISERS`.

import { toHex } from '../bytes/convert.js';
import { parseExactJson } from '../bytes/exact-json.js';
import { type Hex, isBytes } from '../bytes/hex.js';
import { jsonIn } from '../bytes/json.js';
import { pastedHex } from '../bytes/pasted-hex.js';
import { atPath, SolwireError, unexpected } from '../errors.js';
import { isRecord } from '../is-record.js';
import { shorten, show } from '../text.js';
import { batch, type PastedBatch } from './batch.js';
import { contentOf } from './envelope.js';
import { etherscanView } from './etherscan-view.js';
import { withoutFence } from './fence.js';
import { log, receipt } from './logs.js';
import type { Part, Recogniser, Thing } from './pasted.js';
import { type PastedRawTransaction, rawTransaction } from './raw-transaction.js';
import { revert } from './revert.js';
import { type PastedSafeTransaction, safeTransaction } from './safe-transaction.js';
import { type PastedTransaction, transaction } from './transaction.js';
import { type PastedTypedData, typedData } from './typed-data.js';
import { type PastedUserOperation, userOperation } from './user-operation.js';

export type Pasted =
  | Thing<'bytes' | 'log' | 'receipt' | 'revert'>
  | PastedTransaction
  | PastedRawTransaction
  | PastedSafeTransaction
  | PastedBatch
  | PastedUserOperation
  | PastedTypedData
  | (Thing<'list'> & { readonly members: readonly Pasted[] });

/** The first that knows a thing wins, so a narrow kind stands before one that it looks like. */
const RECOGNISERS: readonly Recogniser<Pasted>[] = [
  log,
  receipt,
  etherscanView,
  rawTransaction,
  typedData,
  batch,
  userOperation,
  safeTransaction,
  revert,
  transaction,
];

const MOST_WRAPPINGS = 8;

/** Says what some text, bytes or parsed JSON is, and finds the parts of it that can be decoded. */
export function recognise(input: unknown, depth = 0): Pasted {
  if (depth > MOST_WRAPPINGS) {
    throw new SolwireError('LIMIT_EXCEEDED', `the input nests more than ${MOST_WRAPPINGS} deep`);
  }
  if (isBytes(input)) return recogniseHex(toHex(input));
  if (typeof input === 'string') return recogniseText(withoutFence(input, LANGUAGE), depth);
  if (Array.isArray(input)) return recogniseList(input, depth);
  if (!isRecord(input)) throw unexpected('hex or JSON', input);
  const known = firstKnown((each) => each.object?.(input));
  if (known) return known;
  const content = contentOf(input);
  if (content !== undefined) return recognise(content, depth + 1);
  const keys = Object.keys(input);
  const found = keys.length > 0 ? `the keys ${show(shorten(keys.join(', '), 80))}` : 'no keys';
  const problem = `expected a log, a transaction, a receipt, a request to sign, an error or a node's reply, got an object with ${found}`;
  throw new SolwireError('INVALID_VALUE', problem);
}

/** Anything else on the first line of a fence could be the start of the data. */
const LANGUAGE = /^[a-z]*$/;

function recogniseText(text: string, depth: number): Pasted {
  const known = text.startsWith('{') ? undefined : firstKnown((each) => each.text?.(text));
  if (known) return known;
  if (/^[[{]/.test(text)) return recognise(parseExactJson(text), depth + 1);
  const quoted = /^"\s*[[{]/.test(text) ? jsonIn(text) : undefined;
  return quoted === undefined ? recogniseHex(pastedHex(text)) : recognise(quoted, depth + 1);
}

function recogniseHex(data: Hex): Pasted {
  return firstKnown((each) => each.hex?.(data)) ?? { kind: 'bytes', parts: [{ data }] };
}

function recogniseList(list: readonly unknown[], depth: number): Pasted {
  const members = Array.from(list, (member, i) => atPath(i, () => recognise(member, depth + 1)));
  const placed = ({ path = '', ...part }: Part, i: number): Part => ({
    ...part,
    path: `[${i}]${/^\w/.test(path) ? '.' : ''}${path}`,
  });
  return {
    kind: 'list',
    members,
    parts: members.flatMap(({ parts }, i) => parts.map((part) => placed(part, i))),
    notes:
      list.length === 0
        ? ['the list is empty']
        : members.flatMap(({ notes = [] }, i) => notes.map((note) => `[${i}]: ${note}`)),
  };
}

function firstKnown(ask: (each: Recogniser<Pasted>) => Pasted | undefined): Pasted | undefined {
  for (const each of RECOGNISERS) {
    const known = ask(each);
    if (known) return known;
  }
  return undefined;
}
