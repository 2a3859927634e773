// From slots to what lies in them. It walks the layout forwards, following every preimage and
// guessing at other keys and indexes, and looks where it lands.
import { bytesOf } from '../../bytes/convert.js';
import type { Settings } from '../../codec/options.js';
import { keccakHex } from '../../hash/keccak.js';
import { WORD } from '../../schema/model.js';
import {
  arraySize,
  elementary,
  type Layout,
  type Place,
  SLOT,
  type StoredMapping,
  type StoredType,
  slotsFor,
} from '../layout/model.js';
import { dataOf, elementAt, slotHex } from '../layout/slots.js';
import { type Clues, isKeyOf, keyText } from './clues.js';
import { isGroup, loneSlots } from './lone-slots.js';
import { memberPath } from './path.js';
import { hasHashedParts, MAX_LENGTH } from './walk.js';

/** The most places that a search visits, each for one hash or two, and more for each slot it is given. */
const MAX_PLACES = 500_000;
const PLACES_A_SLOT = 100;

/** How far an array is searched for what its elements hold elsewhere, beyond the hinted indexes. */
const MAX_GUESSED_INDEX = 1000;

/** How much dearer a guess is for lying under another. */
const NESTING_COST = 8;

/** Something in a slot. The contents of a long string are named by the string, at its own slot. */
export interface Occupant extends Place {
  readonly path: string;
}

/** A path is spelt out only if something is found at its end. */
type Path = () => string;

/** What lies in each of some slots, in the order of the layout. Those not found are left out. */
export function identifySlots(
  layout: Layout,
  slots: readonly bigint[],
  clues: Clues,
  settings: Settings,
): Map<bigint, Occupant[]> {
  const search = new Search(slots, clues, settings);
  const lone = loneSlots(layout).flatMap((one) =>
    isGroup(one.type)
      ? one.type.members.map((member) => ({ ...member, name: memberPath(one.name, member.name) }))
      : [one],
  );
  const variables = [...layout.variables, ...layout.roots, ...lone];

  // A path costs the product of its guesses' ranks. Raising the allowance by steps tries many keys
  // in a flat mapping before nested ones, whose combinations multiply, can use up the search.
  for (let allowance = 1; ; allowance *= 8) {
    search.wasCutShort = false;
    for (const { name, type, slot, offset } of variables) {
      search.visit(type, slot, offset, () => name, allowance, 0);
    }
    if (search.isOver || !search.wasCutShort || !clues.mayGuess) break;
  }
  return new Map([...search.found].map(([slot, byPath]) => [slot, [...byPath.values()]]));
}

class Search {
  readonly found = new Map<bigint, Map<string, Occupant>>();
  wasCutShort = false;
  #placesLeft: number;
  readonly #wanted: ReadonlySet<bigint>;
  /** The wanted slots and those in preimages, in order: an array's element at one is worth a visit. */
  readonly #marks: readonly bigint[];

  constructor(
    slots: readonly bigint[],
    private readonly clues: Clues,
    private readonly settings: Settings,
  ) {
    this.#wanted = new Set(slots);
    const marks = new Set([...slots, ...clues.hashedWith.keys()]);
    this.#marks = [...marks].sort((a, b) => (a < b ? -1 : 1));
    this.#placesLeft = MAX_PLACES + PLACES_A_SLOT * marks.size;
  }

  get isOver(): boolean {
    return this.found.size === this.#wanted.size || this.#placesLeft <= 0;
  }

  visit(
    type: StoredType,
    slot: bigint,
    offset: number,
    path: Path,
    allowance: number,
    depth: number,
  ): void {
    if (depth > this.settings.depthLimit || this.#placesLeft-- <= 0) return;
    const mayHoldMark = () => this.#firstFrom(slot) < this.#firstFrom(slot + slotsFor(type.size));
    if (type.kind !== 'value' && !hasHashedParts(type) && !mayHoldMark()) return;
    if (type.kind === 'struct') {
      for (const member of type.members) {
        const inner = () => `${path()}.${member.name}`;
        this.visit(member.type, slot + member.slot, member.offset, inner, allowance, depth + 1);
      }
    } else if (type.kind === 'array' && type.length !== undefined) {
      this.#visitElements(type.element, slot, type.length, path, allowance, depth + 1);
    } else if (type.kind === 'array') {
      this.#note(slot, elementary('uint256') as StoredType, slot, 0, () => `${path()}.length`);
      this.#visitElements(type.element, dataOf(slot), MAX_LENGTH, path, allowance, depth + 1);
    } else {
      this.#note(slot, type, slot, offset, path);
      if (type.kind === 'mapping') this.#visitEntries(type, slot, path, allowance, depth + 1);
      if (type.kind !== 'bytes') return;
      const first = dataOf(slot);
      for (const mark of this.#marksIn(first, MAX_LENGTH / SLOT))
        this.#note(mark, type, slot, 0, path);
    }
  }

  #visitEntries(
    mapping: StoredMapping,
    slot: bigint,
    path: Path,
    allowance: number,
    depth: number,
  ): void {
    const own = bytesOf(slotHex(slot));
    const follow = (key: Uint8Array, left: number): void => {
      const preimage = new Uint8Array(key.length + WORD);
      preimage.set(key);
      preimage.set(own, key.length);
      const inner = () => `${path()}[${keyText(mapping.key, key, this.settings)}]`;
      this.visit(mapping.value, BigInt(keccakHex(preimage)), 0, inner, left, depth);
    };
    for (const key of this.clues.hashedWith.get(slot) ?? []) {
      if (isKeyOf(mapping.key, key)) follow(key, allowance);
    }
    const guesses = this.clues.guessesFor(mapping.key);
    this.#guess(guesses.length, allowance, (rank, left) =>
      follow(guesses[rank] as Uint8Array, left),
    );
  }

  #visitElements(
    type: StoredType,
    first: bigint,
    length: bigint,
    path: Path,
    allowance: number,
    depth: number,
  ): void {
    const follow = (index: bigint, left: number): void => {
      if (index >= length) return;
      const { slot, offset } = elementAt(first, type.size, index);
      this.visit(type, slot, offset, () => `${path()}[${index}]`, left, depth);
    };
    const perSlot = SLOT / type.size || 1n;
    const marked = new Set<bigint>();
    for (const mark of this.#marksIn(first, slotsFor(arraySize(type.size, length)))) {
      const index = ((mark - first) / slotsFor(type.size)) * perSlot;
      for (let i = 0n; i < perSlot; i++) marked.add(index + i);
    }
    for (const index of marked) follow(index, allowance);
    if (!hasHashedParts(type)) return;

    const counted = Number(length < MAX_GUESSED_INDEX ? length : MAX_GUESSED_INDEX);
    const hinted = length > counted ? this.clues.indexes : [];
    this.#guess(counted + hinted.length, allowance, (rank, left) => {
      const index = hinted[rank - counted] ?? BigInt(rank);
      if (!marked.has(index)) follow(index, left);
    });
  }

  #guess(count: number, allowance: number, follow: (rank: number, left: number) => void): void {
    for (let rank = 0; rank < count && !this.isOver; rank++) {
      const left = allowance / (rank + 2);
      this.wasCutShort ||= left < 1;
      if (left < 1) return;
      follow(rank, left / NESTING_COST);
    }
  }

  #note(at: bigint, type: StoredType, slot: bigint, offset: number, spell: Path): void {
    if (!this.#wanted.has(at)) return;
    const path = spell();
    const occupants = this.found.get(at) ?? new Map();
    // Setting it anew keeps the order of the last walk, which is the fullest.
    this.found.delete(at);
    this.found.set(at, occupants.set(path, { path, type, slot, offset }));
  }

  #marksIn(first: bigint, count: bigint): bigint[] {
    return this.#marks.slice(this.#firstFrom(first), this.#firstFrom(first + count));
  }

  #firstFrom(slot: bigint): number {
    let [low, high] = [0, this.#marks.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#marks[middle] as bigint) < slot) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
