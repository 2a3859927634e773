import { parseJson } from '../bytes/json.js';
import { SolwireError, unexpected, within } from '../errors.js';
import { isRecord } from '../is-record.js';
import { plural, show } from '../text.js';
import { type Item, withoutDuplicates } from './item.js';
import { readJsonItem } from './json-item.js';
import { DEFAULT_DEPTH } from './limits.js';
import type { PendingItem } from './parse-item.js';
import { Declarations } from './source/declarations.js';
import { scanSource } from './source/parse-source.js';

/**
 * An ABI as people have it: a JSON ABI or its text, a compiler artifact, an Etherscan reply,
 * signatures or pasted Solidity, or an array of any of these, which merges them.
 */
export type AbiSource = string | object | readonly unknown[];

/** How many arrays and envelopes may lie around an item. */
const MAX_WRAPPING = 16;
/** The most parts in all the types of an ABI, since structs multiply them at no cost in text. */
const MAX_PARTS = 2_000_000;

/** Reads an ABI into its distinct items, in order. */
export function readAbi(abi: AbiSource, depthLimit = DEFAULT_DEPTH): Item[] {
  const declarations = new Declarations(depthLimit);
  const pending: PendingItem[] = [];
  // An ABI that is merged twice, or that contains itself, is read once.
  const visited = new Set<unknown>();

  function collect(source: unknown, path: readonly (string | number)[]): void {
    if (visited.has(source)) return;
    visited.add(source);
    const located = <Result>(read: () => Result): Result => {
      try {
        return read();
      } catch (error) {
        throw path.reduceRight((inner: unknown, step) => within(step, inner), error);
      }
    };
    const contents = located(() => {
      if (path.length > MAX_WRAPPING) throw invalid('the ABI lies under too many levels');
      return unwrap(source);
    });
    if (contents) {
      for (const [step, inner] of contents) collect(inner, [...path, step]);
    } else if (typeof source === 'string') {
      for (const item of located(() => scanSource(source, declarations))) {
        pending.push(() => located(item));
      }
    } else {
      pending.push(() =>
        located(() => readJsonItem(source as Record<string, unknown>, depthLimit)),
      );
    }
  }

  collect(isJsonText(abi) ? parseJson(abi.trim(), 'INVALID_ABI', 'the ABI') : abi, []);
  let parts = 0;
  const items = pending.map((finish) => {
    const item = finish();
    parts += item.inputs.parts + item.outputs.parts;
    if (parts <= MAX_PARTS) return item;
    throw new SolwireError('LIMIT_EXCEEDED', `the ABI's types have more than ${MAX_PARTS} parts`);
  });
  return withoutDuplicates(items);
}

/** Reads a signature or a JSON entry that must hold exactly one item. */
export function readItem(signatureOrItem: AbiSource, depthLimit = DEFAULT_DEPTH): Item {
  const items = readAbi(signatureOrItem, depthLimit);
  if (items.length === 1) return items[0] as Item;
  throw invalid(`expected one public signature, found ${plural(items.length, 'item')}`);
}

/** What an array or envelope holds, each with the step that leads to it. Undefined for an item. */
function unwrap(source: unknown): Iterable<[string | number, unknown]> | undefined {
  if (isJsonText(source)) return [['json', parseJson(source.trim(), 'INVALID_ABI', 'the ABI')]];
  if (typeof source === 'string') return undefined;
  if (Array.isArray(source)) return source.entries();
  if (!isRecord(source)) throw unexpected('an ABI, an item or a signature', source, 'INVALID_ABI');

  if (source.status === '0' || source.status === 0) {
    throw invalid(`Etherscan answered with an error: ${show(source.result ?? source.message)}`);
  }
  // Artifacts; Etherscan's getabi and getsourcecode; solc's metadata; sol-compiler's artifacts.
  for (const key of ['abi', 'result', 'ABI', 'output', 'compilerOutput']) {
    if (source[key] !== undefined) return [[key, source[key]]];
  }
  if (isRecord(source.contracts)) return compiledContracts(source.contracts);
  if ('type' in source || 'inputs' in source) return undefined;
  throw invalid('found no ABI: expected an array of items, or an artifact with an "abi"');
}

/** solc's combined JSON lists contracts by name, and its standard JSON by file and then name. */
function compiledContracts(contracts: Record<string, unknown>): [string, unknown][] {
  return Object.entries(contracts).flatMap(([name, entry]): [string, unknown][] =>
    isRecord(entry) && !('abi' in entry) ? Object.entries(entry) : [[name, entry]],
  );
}

function isJsonText(source: unknown): source is string {
  return typeof source === 'string' && /^\s*[[{]/.test(source);
}

function invalid(problem: string): SolwireError {
  return new SolwireError('INVALID_ABI', problem);
}
