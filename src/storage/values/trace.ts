// What a node's tracers say about storage.
import type { Hex } from '../../bytes/hex.js';
import { atPath, SolwireError, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { show, withoutUrls } from '../../text.js';
import { dig, records } from '../layout/json.js';
import { stateOf } from './diff.js';

/** An account's changed slots, before and after. */
export type AccountDiff = readonly [before: Map<bigint, bigint>, after: Map<bigint, bigint>];

const HOW_TO_TRACE =
  'trace it with debug_traceTransaction and {"tracer":"prestateTracer","tracerConfig":{"diffMode":true}}';

/**
 * Every account that a `prestateTracer` diff or a `stateDiff` lists, by its address in lower case.
 * A list of them, as for a block, is taken as one change from first to last.
 */
export function accountsIn(trace: unknown): Map<string, AccountDiff> {
  const accounts = new Map<string, AccountDiff>();
  const content = resultOf(trace);
  for (const each of Array.isArray(content) ? content : [content]) {
    for (const [given, old, now] of storagesIn(resultOf(each))) {
      if (!/^0x[\da-f]{40}$/i.test(given)) throw unexpected('an address', given, 'INVALID_FILE');
      const address = given.toLowerCase();
      const [before, after] = accounts.get(address) ?? [new Map(), new Map()];
      accounts.set(address, [before, after]);
      const [pre, post] = atPath(address, () => [stateOf(old ?? {}), stateOf(now ?? {})]);
      // The tracer leaves a zero out of either side.
      for (const slot of new Set([...pre.keys(), ...post.keys()])) {
        if (!before.has(slot)) before.set(slot, pre.get(slot) ?? 0n);
        after.set(slot, post.get(slot) ?? 0n);
      }
    }
  }
  return accounts;
}

/** Adds the slots that a transaction touched and left as they were, from a `prestateTracer` without `diffMode`. */
export function addUnchanged(accounts: ReadonlyMap<string, AccountDiff>, prestate: unknown): void {
  for (const [address, [touched]] of accountsIn({ pre: prestate, post: {} })) {
    const [before, after] = accounts.get(address) ?? [];
    for (const [slot, word] of touched) {
      if (before?.has(slot)) continue;
      before?.set(slot, word);
      after?.set(slot, word);
    }
  }
}

/** The addresses whose storage is not as it was. */
export function changedIn(accounts: ReadonlyMap<string, AccountDiff>): string[] {
  return [...accounts]
    .filter(([, [before, after]]) => [...before].some(([slot, word]) => after.get(slot) !== word))
    .map(([address]) => address);
}

/** The inputs of KECCAK256: from a list, from geth's `keccak256PreimageTracer`, or from an opcode trace. */
export function preimagesIn(trace: unknown): unknown[] {
  const content = resultOf(trace);
  if (Array.isArray(content)) return content;
  if (!isRecord(content))
    throw unexpected('a list of preimages, or a trace', content, 'INVALID_FILE');
  if (!('structLogs' in content)) return Object.values(content);
  return records(content.structLogs)
    .filter(({ op }) => op === 'KECCAK256' || op === 'SHA3')
    .flatMap(({ stack, memory }): Hex[] => {
      if (!Array.isArray(stack) || !Array.isArray(memory)) {
        const problem = 'the trace has no stack or no memory; trace it with {"enableMemory":true}';
        throw new SolwireError('INVALID_FILE', problem);
      }
      const digitsOf = (word: unknown): string => String(word).replace(/^0x/, '');
      const [size = 0, start = 0] = stack
        .slice(-2)
        .map((word) => 2 * Number.parseInt(digitsOf(word), 16));
      const digits = memory
        .map(digitsOf)
        .join('')
        .slice(start, start + size);
      return digits.length === size ? [`0x${digits}`] : [];
    });
}

/** What a JSON-RPC reply holds, or the thing itself if it is none. */
function resultOf(reply: unknown): unknown {
  const error = dig(reply, 'error');
  if (!error) return isRecord(reply) && 'result' in reply ? reply.result : reply;
  const message = dig(error, 'message') ?? error;
  const said = show(typeof message === 'string' ? withoutUrls(message) : message);
  throw new SolwireError('INVALID_FILE', `this is an error from the node, and no trace: ${said}`);
}

function storagesIn(trace: unknown): [address: string, before: unknown, after: unknown][] {
  const stateDiff = dig(trace, 'stateDiff');
  if (isRecord(stateDiff)) {
    return Object.entries(stateDiff).map(([address, account]) => {
      const slots = Object.entries(dig(account, 'storage') ?? {}).filter(
        ([, change]) => change !== '=',
      );
      const side = (end: string, sign: string): object =>
        Object.fromEntries(
          slots.map(([slot, change]) => {
            const isKnown = isRecord(change) && ['*', '+', '-'].some((key) => key in change);
            return [slot, isKnown ? (dig(change, '*', end) ?? change[sign] ?? '0x') : change];
          }),
        );
      return [address, side('from', '-'), side('to', '+')];
    });
  }
  const [pre, post] = [dig(trace, 'pre'), dig(trace, 'post')];
  if (!isRecord(pre) || !isRecord(post)) {
    throw new SolwireError(
      'INVALID_FILE',
      `expected a diff with "pre" and "post"; ${HOW_TO_TRACE}`,
    );
  }
  const lowered = (side: object) =>
    new Map(
      Object.entries(side).map(([address, account]) => [
        address.toLowerCase(),
        dig(account, 'storage'),
      ]),
    );
  const [old, now] = [lowered(pre), lowered(post)];
  return [...new Set([...old.keys(), ...now.keys()])].map((key) => [
    key,
    old.get(key),
    now.get(key),
  ]);
}
