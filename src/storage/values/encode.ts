// Values as the words that a contract would store for them.
import { hexToInteger } from '../../bytes/convert.js';
import type { Hex } from '../../bytes/hex.js';
import type { Settings } from '../../codec/options.js';
import { SolwireError, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { checkDepth } from '../../schema/limits.js';
import { WORD } from '../../schema/model.js';
import { plural, shorten, show } from '../../text.js';
import {
  type Place,
  SLOT,
  type StoredArray,
  type StoredStruct,
  slotsFor,
  type Variable,
} from '../layout/model.js';
import { listNames } from '../layout/names.js';
import { dataOf, elementAt, slotHex } from '../layout/slots.js';
import { encodeLeaf } from './leaves.js';
import type { Target } from './locate.js';
import { oldContents } from './old-contents.js';
import { memberPath } from './path.js';
import { at, Budget, checkListable, listedMembers } from './walk.js';
import type { Words } from './words.js';

export interface Assignment {
  readonly target: Target;
  readonly value: unknown;
}

/** The bits of a word that are set, and which those are. */
interface Patch {
  readonly bits: bigint;
  readonly mask: bigint;
}

const WHOLE_WORD = 2n ** 256n - 1n;

/**
 * The words that some assignments leave, in their order. Without the present `words`, a slot may
 * be shared only among the values that are assigned; `advice` says how to give them.
 */
export async function encodeAssignments(
  assignments: readonly Assignment[],
  words: Words | undefined,
  settings: Settings,
  advice: string,
): Promise<Record<Hex, Hex>> {
  const writer = new SlotWriter(settings);
  for (const { target, value } of assignments) {
    checkListable(target, settings);
    writer.write(target, target.path, value, 0);
  }
  const { patches } = writer;
  const targets = assignments.map(({ target }) => target);
  const partial = [...patches].flatMap(([slot, { mask }]) => (mask === WHOLE_WORD ? [] : [slot]));
  if (words) await words.fetch(partial);
  else for (const target of targets) checkAlone(target, patches, advice);

  const result: Record<Hex, Hex> = {};
  for (const [slot, { bits, mask }] of patches) {
    const rest = words && mask !== WHOLE_WORD ? hexToInteger(words.at(slot)) & ~mask : 0n;
    result[slotHex(slot)] = slotHex(bits | rest);
  }
  const stale = words ? await oldContents(targets, words, settings) : [];
  for (const slot of stale) result[slotHex(slot)] ??= slotHex(0n);
  return result;
}

/** The bits of its word that a value takes. */
export function maskOf({ type, offset }: Place): bigint {
  return ((1n << (8n * type.size)) - 1n) << BigInt(8 * offset);
}

class SlotWriter {
  readonly patches = new Map<bigint, Patch>();
  readonly #budget: Budget;

  constructor(private readonly settings: Settings) {
    this.#budget = new Budget(settings);
  }

  write(place: Place, path: string, value: unknown, depth: number): void {
    const { type, slot, offset } = place;
    at(path, () => {
      checkDepth(depth, this.settings.depthLimit);
      // The earlier value's contents would stay behind, where the contract counts on zeros.
      const hasLength =
        type.kind === 'bytes' || (type.kind === 'array' && type.length === undefined);
      if (hasLength && this.patches.has(slot))
        throw new SolwireError('AMBIGUOUS', 'it is assigned twice');
      if (type.kind === 'struct') this.#writeStruct(type, slot, path, value, depth);
      if (type.kind === 'array') this.#writeArray(type, slot, path, value, depth);
      if (type.kind === 'bytes') this.#writeBytes(slot, encodeLeaf(type, value));
      if (type.kind === 'value') {
        // Members and elements start new slots together, so nothing else lies in theirs.
        if (depth > 0 && offset === 0) this.#set(slot, 0n);
        this.#set(slot, hexToInteger(encodeLeaf(type, value)) << BigInt(8 * offset), maskOf(place));
      }
    });
  }

  #writeStruct(
    type: StoredStruct,
    first: bigint,
    path: string,
    value: unknown,
    depth: number,
  ): void {
    const members = listedMembers(type, this.settings);
    this.#budget.claim(BigInt(members.length), 'the struct');
    const values = inOrder(members, value, type.label);
    for (const [i, { name, type, slot, offset }] of members.entries()) {
      this.write(
        { type, slot: first + slot, offset },
        memberPath(path, name),
        values[i],
        depth + 1,
      );
    }
  }

  #writeArray(
    array: StoredArray,
    slot: bigint,
    path: string,
    values: unknown,
    depth: number,
  ): void {
    if (!Array.isArray(values)) throw unexpected(`an array for ${shorten(array.label)}`, values);
    const length = BigInt(values.length);
    if (array.length !== undefined && length !== array.length) {
      const problem = `${plural(values.length, 'element')} for ${shorten(array.label)}`;
      throw new SolwireError('WRONG_LENGTH', problem);
    }
    this.#budget.claim(length, `a length of ${length}`);
    if (array.length === undefined) this.#set(slot, length);
    const first = array.length === undefined ? dataOf(slot) : slot;
    const { element: type } = array;
    for (let i = 0; i < values.length; i++) {
      const place = { type, ...elementAt(first, type.size, BigInt(i)) };
      this.write(place, `${path}[${i}]`, values[i], depth + 1);
    }
  }

  /** Up to 31 bytes share the slot with twice their length. More lie elsewhere, and it is odd. */
  #writeBytes(slot: bigint, bytes: Uint8Array): void {
    const length = BigInt(bytes.length);
    const wordFrom = (from: number): bigint => {
      const part = bytes.subarray(from, from + WORD);
      return hexToInteger(part) << BigInt(8 * (WORD - part.length));
    };
    this.#set(slot, length < SLOT ? wordFrom(0) | (2n * length) : 2n * length + 1n);
    if (length < SLOT) return;
    this.#budget.claim(slotsFor(length), `a length of ${length}`);
    const first = dataOf(slot);
    for (let i = 0; i < bytes.length; i += WORD) this.#set(first + BigInt(i / WORD), wordFrom(i));
  }

  #set(slot: bigint, bits: bigint, mask = WHOLE_WORD): void {
    const earlier = this.patches.get(slot) ?? { bits: 0n, mask: 0n };
    this.patches.set(slot, { bits: (earlier.bits & ~mask) | bits, mask: earlier.mask | mask });
  }
}

/** The value for each member, from an array or an object that has them all and no others. */
function inOrder(members: readonly Variable[], value: unknown, label: string): unknown[] {
  const names = members.map(({ name }) => name);
  if (Array.isArray(value)) {
    if (value.length === names.length) return value;
    const problem = `expected ${plural(names.length, 'value')}, got ${value.length}`;
    throw new SolwireError('WRONG_LENGTH', problem);
  }
  if (!isRecord(value)) throw unexpected(`an object or an array for ${shorten(label)}`, value);
  const known = new Set(names);
  const extra = Object.keys(value).find((key) => !known.has(key));
  const missing = names.find((name) => !Object.hasOwn(value, name));
  if (extra === undefined && missing === undefined) return names.map((name) => value[name]);
  const fault = extra === undefined ? `${show(missing)} is missing` : `${show(extra)} is not taken`;
  const problem = `${fault}; give just ${listNames(names)}, or assign to one member by its path`;
  throw new SolwireError('INVALID_VALUE', problem);
}

function checkAlone(target: Target, patches: ReadonlyMap<bigint, Patch>, advice: string): void {
  const written = patches.get(target.slot)?.mask ?? 0n;
  const others = slotMates(target).filter((mate) => (maskOf(mate) & ~written) !== 0n);
  if (others.length === 0) return;
  const names = listNames(others.slice(0, 3).map(({ path }) => path));
  const more = others.length > 3 ? ` and ${others.length - 3} more` : '';
  const problem = `it shares its slot with ${names}${more}, which would be overwritten; ${advice}`;
  throw new SolwireError('AMBIGUOUS', problem, { path: target.path });
}

/** The values that are packed into one slot with a target, itself included. */
function slotMates({ type, slot, holder }: Target): (Place & { path: string })[] {
  if (type.kind !== 'value' || type.size === SLOT || holder === undefined) return [];
  const { type: outer, path } = holder;
  if (outer.kind === 'struct') {
    return outer.members
      .filter((member) => member.type.kind === 'value' && holder.slot + member.slot === slot)
      .map((member) => ({ ...member, path: memberPath(path, member.name) }));
  }
  if (outer.kind !== 'array') return [];
  const first = outer.length === undefined ? dataOf(holder.slot) : holder.slot;
  const perSlot = SLOT / type.size;
  return Array.from({ length: Number(perSlot) }, (_, i) => (slot - first) * perSlot + BigInt(i))
    .filter((index) => outer.length === undefined || index < outer.length)
    .map((index) => ({ type, ...elementAt(first, type.size, index), path: `${path}[${index}]` }));
}
