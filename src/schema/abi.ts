import { parseJson } from '../bytes/json.js';
import { SolwireError, unexpected, within } from '../errors.js';
import { isRecord } from '../is-record.js';
import { plural, show } from '../text.js';
import { type Item, withoutDuplicates } from './item.js';
import { readJsonItem } from './json-item.js';
import { DEFAULT_DEPTH } from './limits.js';
import { itemOf } from './source/member-item.js';
import { type Contract, fullName, type Member } from './source/model.js';
import { Program } from './source/program.js';

/**
 * An ABI as people have it: a JSON ABI or its text, a compiler artifact, an Etherscan reply,
 * signatures or pasted Solidity, or an array of any of these, which merges them.
 */
export type AbiSource = string | object | readonly unknown[];

/** How many arrays and envelopes may lie around an item. */
const MAX_WRAPPING = 16;
/** The most parts in all the types of an ABI, since structs multiply them at no cost in text. */
const MAX_PARTS = 2_000_000;

/** Hears of a part of an ABI that is left out, such as `Market.fill`, and why. */
export type OnSkip = (name: string, error: SolwireError) => void;

/** An item whose types are not parsed yet, since their declarations may come later in the ABI. */
export interface PendingItem {
  /** What to call it if it cannot be read. */
  readonly name: string;
  /** The contract that declares it, if it comes from Solidity. */
  readonly contract?: Contract | undefined;
  readonly finish: () => Item;
}

/** Reads an ABI into its distinct items, in order. With `onSkip`, a bad item does not sink the rest. */
export function readAbi(abi: AbiSource, depthLimit = DEFAULT_DEPTH, onSkip?: OnSkip): Item[] {
  const { pending, program } = collectAbi(abi, depthLimit);
  const items = finishItems(pending, onSkip);
  if (onSkip) program.reportMissingBases(program.contracts, onSkip);
  return items;
}

/** Finds the items of an ABI, and the Solidity that they are declared in. */
export function collectAbi(
  abi: AbiSource,
  depthLimit: number,
): { pending: PendingItem[]; program: Program } {
  const program = new Program(depthLimit);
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
      for (const item of pasted(source, program)) {
        pending.push({ ...item, finish: () => located(item.finish) });
      }
    } else {
      const entry = source as Record<string, unknown>;
      const name = [entry.name, entry.type].find((word) => typeof word === 'string') || 'an item';
      pending.push({ name, finish: () => located(() => readJsonItem(entry, depthLimit)) });
    }
  }

  collect(isJsonText(abi) ? parseJson(abi.trim(), 'INVALID_ABI', 'the ABI') : abi, []);
  return { pending, program };
}

/** The items in some Solidity. Text that cannot be scanned counts as one bad item. */
function pasted(text: string, program: Program): PendingItem[] {
  try {
    return program.paste(text).map((member) => pendingItem(member, program));
  } catch (error) {
    const finish = (): never => {
      throw error;
    };
    return [{ name: show(text), finish }];
  }
}

/** A member of some Solidity as an item to be read. */
export function pendingItem(member: Member, program: Program): PendingItem {
  const { contract } = member.scope;
  return { name: fullName(member), contract, finish: () => itemOf(member, program) };
}

/** Parses the types of items. If none can be read, the first failure is thrown even with `onSkip`. */
export function finishItems(pending: readonly PendingItem[], onSkip?: OnSkip): Item[] {
  const items: Item[] = [];
  const skipped: Parameters<OnSkip>[] = [];
  let parts = 0;
  for (const { name, finish } of pending) {
    try {
      const item = finish();
      items.push(item);
      parts += item.inputs.parts + item.outputs.parts;
    } catch (error) {
      if (!onSkip || !(error instanceof SolwireError) || error.code === 'LIMIT_EXCEEDED')
        throw error;
      skipped.push([name, error]);
    }
    if (parts > MAX_PARTS) {
      throw new SolwireError('LIMIT_EXCEEDED', `the ABI's types have more than ${MAX_PARTS} parts`);
    }
  }
  if (items.length === 0 && skipped[0]) throw skipped[0][1];
  for (const [name, error] of skipped) onSkip?.(name, error);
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
