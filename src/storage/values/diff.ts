import { bytesOf, concatBytes, hexToInteger } from '../../bytes/convert.js';
import { type Binary, type Hex, isBytes } from '../../bytes/hex.js';
import type { Settings } from '../../codec/options.js';
import { orUndefined } from '../../contract/overloads.js';
import { atPath, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { WORD } from '../../schema/model.js';
import { shorten } from '../../text.js';
import { type Layout, SLOT, type StoredBytes, slotsFor } from '../layout/model.js';
import { byteLengthOf, dataOf, slotHex, toSlot } from '../layout/slots.js';
import type { Clues } from './clues.js';
import { maskOf } from './encode.js';
import { identifySlots, type Occupant } from './identify.js';
import { decodeBytes, decodeValue } from './leaves.js';
import { at, Budget } from './walk.js';

/** Words by their slots. A slot that only one of two states lists is zero in the other. */
export type StorageWords = Readonly<Record<string, Binary | string>>;

/** A value that differs between two states. */
export interface StorageChange {
  /** Absent if the slot, or the part of it that changed, could not be named. */
  readonly path?: string;
  /** As a 32-byte word. For a string, it is the slot that holds the length. */
  readonly slot: Hex;
  /** As `read` gives it. Without a `path`, or with `partial`, it is the slot's whole word. */
  readonly before: unknown;
  readonly after: unknown;
  /** Set if the words do not tell the value, as when they lack the unchanged part of a long string. */
  readonly partial?: true;
}

type State = ReadonlyMap<bigint, bigint>;

/** Checks a caller's words. Tracers differ in whether they pad them. */
export function stateOf(words: unknown): State {
  if (!isRecord(words) || Symbol.iterator in words)
    throw unexpected('an object of words by slot', words);
  const state = new Map<bigint, bigint>();
  for (const [key, word] of Object.entries(words)) {
    atPath(`[${shorten(key)}]`, () => {
      const slot = toSlot(key);
      if (state.has(slot)) throw unexpected('each slot once', key);
      if (isBytes(word) && word.length === WORD) return state.set(slot, hexToInteger(word));
      if (typeof word !== 'string' || !/^0x[\da-f]{0,64}$/i.test(word))
        throw unexpected('a 32-byte word', word);
      return state.set(slot, BigInt(`0x0${word.slice(2)}`));
    });
  }
  return state;
}

/** The changed values in the order of the layout, and then the slots without a name. */
export function diffStates(
  layout: Layout,
  before: State,
  after: State,
  clues: Clues,
  settings: Settings,
): StorageChange[] {
  const flipped = (slot: bigint): bigint => (before.get(slot) ?? 0n) ^ (after.get(slot) ?? 0n);
  const changed = [...new Set([...before.keys(), ...after.keys()])].filter((slot) => flipped(slot));
  const raw = (slot: bigint): StorageChange => ({
    slot: slotHex(slot),
    before: slotHex(before.get(slot) ?? 0n),
    after: slotHex(after.get(slot) ?? 0n),
  });
  const changes: StorageChange[] = [];
  const unexplained = new Map(changed.map((slot) => [slot, flipped(slot)]));
  const budget = new Budget(settings);
  const strings = new Map<string, Contents | undefined>();

  /** The change that a slot shows in one of its occupants, if that is news. */
  function changeIn(occupant: Occupant, slot: bigint): StorageChange | undefined {
    const { path, type, offset } = occupant;
    const partly: StorageChange = { path, ...raw(slot), partial: true };
    const whole = ([old, now]: readonly unknown[]): StorageChange | undefined =>
      old === now ? partly : { path, slot: slotHex(occupant.slot), before: old, after: now };
    if (type.kind === 'value') {
      if ((flipped(slot) & maskOf(occupant)) === 0n) return undefined;
      return whole(
        [before, after].map((state) => decodeValue(type, wordAt(state, slot), offset, settings)),
      );
    }
    const isNew = !strings.has(path);
    if (isNew)
      strings.set(
        path,
        contentsOf(type as StoredBytes, occupant.slot, [before, after], budget, settings),
      );
    const contents = strings.get(path);
    if (!contents?.slots.has(slot) || contents.values[0] === contents.values[1]) return partly;
    if (contents.isReported) return undefined;
    contents.isReported = true;
    return whole(contents.values);
  }

  for (const [slot, occupants] of identifySlots(layout, changed, clues, settings)) {
    // A mapping keeps nothing in its own slot.
    for (const occupant of occupants.filter(({ type }) => type.kind !== 'mapping')) {
      const change = at(occupant.path, () => changeIn(occupant, slot));
      if (change) changes.push(change);
      unexplained.set(slot, (unexplained.get(slot) as bigint) & ~maskOf(occupant));
    }
  }
  const unnamed = changed.filter((slot) => unexplained.get(slot)).sort((a, b) => (a < b ? -1 : 1));
  return changes.concat(unnamed.map(raw));
}

/** A string before and after, and the slots that it fills in either state. */
interface Contents {
  readonly values: readonly string[];
  readonly slots: ReadonlySet<bigint>;
  isReported?: true;
}

/** Undefined if a length is badly encoded, or a word that is needed is in neither state. */
function contentsOf(
  type: StoredBytes,
  head: bigint,
  [before, after]: readonly [State, State],
  budget: Budget,
  settings: Settings,
): Contents | undefined {
  const isListed = (slot: bigint): boolean => before.has(slot) || after.has(slot);
  const lengths = orUndefined(() =>
    [before, after].map((state) => byteLengthOf(wordAt(state, head))),
  );
  if (!lengths || !isListed(head)) return undefined;
  const counts = lengths.map((length) => (length < SLOT ? 0n : slotsFor(length))) as [
    bigint,
    bigint,
  ];
  const [fewer, more] = counts[0] < counts[1] ? counts : [counts[1], counts[0]];
  if (!budget.allows(more)) return undefined;
  const first = dataOf(head);
  const data = Array.from({ length: Number(more) }, (_, i) => first + BigInt(i));
  // A word that only one side uses is zero on the other, so if it did not change it is zero on both.
  if (!data.slice(0, Number(fewer)).every(isListed)) return undefined;
  const values = [before, after].map((state, side) => {
    const words = data.slice(0, Number(counts[side])).map((slot) => wordAt(state, slot));
    const bytes = words.length > 0 ? concatBytes(words) : wordAt(state, head).subarray(0, WORD - 1);
    return decodeBytes(type, bytes, Number(lengths[side]), settings);
  });
  return { values, slots: new Set([head, ...data]) };
}

function wordAt(state: State, slot: bigint): Uint8Array {
  return bytesOf(slotHex(state.get(slot) ?? 0n));
}
