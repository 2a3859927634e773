// An encoder lays values end to end, so each dynamic value fills the region from its offset to the
// next one. The search tries each kind of type on a region, and ranks the guesses that fill it
// exactly by how much they leave to chance. Regions that must share a type, such as the elements
// of an array, are read together: a word is an offset only if it is one in all of them.
import type { Input } from '../../codec/input.js';
import { WORD } from '../../schema/model.js';
import { guessByteStringType, guessValueType } from './leaves.js';
import { best, COST, type Guess, joined, NOTHING, wrapped } from './ranking.js';

/** A range of words, by index. */
export interface WordRange {
  readonly start: number;
  readonly end: number;
}

/** A place in a tuple's head that may hold an offset, and where it points in each region. */
interface Pointer {
  readonly place: number;
  readonly targets: readonly number[];
}

/** How many dynamic values may nest. */
const DEEPEST = 24;
/** A longer run of values is written as a fixed array. */
const LONGEST_RUN = 64;

/** What it counts to try a region at all, where looking at a word counts one. */
const STEPS_PER_TRY = 8;
/** The most dynamic fields in one tuple. */
const MOST_POINTERS = 256;

/** One search through some data. Once it is out of steps it finds nothing more. */
export class Search {
  private readonly input: Input;
  /** How many words in a row may look like offsets and not be. */
  private readonly lookalikes: number;
  private readonly known = new Map<string, Guess[]>();
  private steps: number;

  constructor(input: Input, lookalikes: number, steps: number) {
    this.input = input;
    this.lookalikes = lookalikes;
    this.steps = steps;
  }

  get stepsLeft(): number {
    return this.steps;
  }

  get exhausted(): boolean {
    return this.steps < 0;
  }

  /** Reads regions as lists of fields, of which at least one is dynamic. */
  fields(regions: readonly WordRange[], depth: number): Guess[] {
    const pointers = this.pointersIn(regions);
    // The first offset points just past the head, and so gives its size.
    const guesses = pointers.slice(0, this.lookalikes + 1).flatMap((first, i) => {
      const headSize = (first.targets[0] as number) - (regions[0] as WordRange).start;
      if (regions.some(({ start }, r) => first.targets[r] !== start + headSize)) return [];
      const inHead = pointers.slice(i).filter(({ place }) => place < headSize);
      if (inHead.length > MOST_POINTERS) return [];
      const rest = this.fieldsFrom(inHead, regions, headSize, depth);
      if (rest.length === 0) return [];
      const before = this.values(regions, 0, first.place);
      return rest.map((guess) => joined(before, guess));
    });
    return best(guesses);
  }

  /** Reads the same places of each region as plain values. */
  values(regions: readonly WordRange[], from: number, to: number): Guess {
    this.steps -= regions.length * (to - from);
    const columns = Array.from({ length: to - from }, (_, i) =>
      regions.map(({ start }) => start + from + i),
    );
    const words = columns.flat();
    const lookalikes = words.filter((word) => this.wordsIn(word) > 0).length;
    const text =
      columns.length > LONGEST_RUN
        ? `${guessValueType(this.input, words)}[${columns.length}]`
        : columns.map((column) => guessValueType(this.input, column)).join(',');
    return { text, cost: words.length * COST.value + lookalikes * COST.lookalike };
  }

  /** Reads the fields from the first pointer on. Working backwards, each choice is made once. */
  private fieldsFrom(
    pointers: readonly Pointer[],
    regions: readonly WordRange[],
    headSize: number,
    depth: number,
  ): Guess[] {
    const stops = [...pointers, { place: headSize, targets: regions.map(({ end }) => end) }];
    const onward: Guess[][] = [...pointers.map(() => []), [NOTHING]];
    const between = (from: Pointer, to: Pointer) => this.values(regions, from.place + 1, to.place);

    for (let i = pointers.length - 1; i >= 0 && !this.exhausted; i--) {
      const own = stops[i] as Pointer;
      const guesses: Guess[] = [];
      for (let j = i + 1; j < stops.length && j <= i + 1 + this.lookalikes; j++) {
        const [next, rest] = [stops[j] as Pointer, onward[j] as Guess[]];
        const types = rest.length > 0 ? this.dynamic(regionsBetween(own, next), depth) : [];
        if (types.length === 0) continue;
        const values = between(own, next);
        guesses.push(...types.flatMap((type) => rest.map((more) => joined(type, values, more))));

        // Two neighbours that fit one struct probably are it, which tells what an empty member is.
        const after = stops[j + 1];
        if (!after || !types[0]?.text.endsWith(')')) continue;
        const both = [...regionsBetween(own, next), ...regionsBetween(next, after)];
        const [twin] = this.dynamic(both, depth);
        const [more] = onward[j + 1] as Guess[];
        if (!twin?.text.endsWith(')') || !more) continue;
        guesses.push(joined(twin, values, { ...twin, cost: 0 }, between(next, after), more));
      }
      onward[i] = best(guesses);
    }
    return onward[0] as Guess[];
  }

  /** Reads regions as values of one dynamic type. */
  private dynamic(regions: readonly WordRange[], depth: number): Guess[] {
    this.steps -= regions.length + STEPS_PER_TRY;
    if (this.exhausted || depth === DEEPEST) return [];
    if (regions.some(({ start, end }) => start >= end)) return [];
    const key = `${depth} ${regions.map(({ start, end }) => `${start}-${end}`)}`;
    let guesses = this.known.get(key);
    if (!guesses) {
      guesses = best([
        ...this.byteString(regions),
        ...this.elements(regions, depth + 1).map((element) =>
          wrapped(`${element.text}[]`, element),
        ),
        ...this.fields(regions, depth + 1).map((fields) => wrapped(`(${fields.text})`, fields)),
      ]);
      this.known.set(key, guesses);
    }
    return guesses;
  }

  private byteString(regions: readonly WordRange[]): Guess[] {
    const { input } = this;
    let cost = 0;
    for (const { start, end } of regions) {
      const length = input.sizeAt(start * WORD);
      if (Math.ceil(length / WORD) !== end - start - 1) return [];
      this.steps -= end - start;
      const isDirty = input.findOther(0, (start + 1) * WORD + length, end * WORD) >= 0;
      const words = end - start - 1;
      cost += isDirty ? COST.dirtyPadding + words * COST.value : words * COST.content;
    }
    const starts = regions.map(({ start }) => start);
    return [{ text: guessByteStringType(input, starts), cost }];
  }

  /** Reads regions as arrays, and gives the type of their elements. */
  private elements(regions: readonly WordRange[], depth: number): Guess[] {
    const bodies: (WordRange & { length: number })[] = [];
    for (const { start, end } of regions) {
      const [length, room] = [this.input.sizeAt(start * WORD), end - start - 1];
      if (length > room || (length === 0 && room > 0)) return [];
      if (length > 0) bodies.push({ start: start + 1, end, length });
      this.steps -= length;
    }
    const [first] = bodies;
    if (!first) return [{ text: 'uint256', cost: 0 }];

    const guesses: Guess[] = [];
    const slots = (size: number): WordRange[] =>
      bodies.flatMap(({ start, length }) =>
        Array.from({ length }, (_, i) => ({
          start: start + i * size,
          end: start + (i + 1) * size,
        })),
      );
    const size = Math.floor((first.end - first.start) / first.length);
    if (bodies.every(({ start, end, length }) => end - start === length * size)) {
      const fields = this.values(slots(size), 0, size);
      guesses.push(size === 1 ? fields : wrapped(`(${fields.text})`, fields));
    }
    if (bodies.every(({ start, length }) => this.wordsIn(start) === length)) {
      const tails = bodies.flatMap((body) => this.tailsOf(body, body.length));
      if (tails.every(({ start }) => start >= 0)) guesses.push(...this.dynamic(tails, depth));
    }
    return guesses;
  }

  /** The regions that the offsets of an array mark out. A bad offset gives a negative start. */
  private tailsOf(body: WordRange, length: number): WordRange[] {
    const starts = Array.from({ length }, (_, i) => {
      const words = this.wordsIn(body.start + i);
      return words > 0 ? body.start + words : -1;
    });
    return starts.map((start, i) => ({ start, end: starts[i + 1] ?? body.end }));
  }

  /** The places that point forward, and within the region, in every region. */
  private pointersIn(regions: readonly WordRange[]): Pointer[] {
    const shortest = regions.reduce(
      (size, { start, end }) => Math.min(size, end - start),
      Infinity,
    );
    this.steps -= shortest;
    const pointers: Pointer[] = [];
    for (let place = 0; place < shortest && !this.exhausted; place++) {
      const targets: number[] = [];
      for (const { start, end } of regions) {
        const words = this.wordsIn(start + place);
        if (words <= place || start + words >= end) break;
        targets.push(start + words);
      }
      this.steps -= targets.length;
      if (targets.length === regions.length) pointers.push({ place, targets });
    }
    return pointers;
  }

  /** A word's value as a number of whole words that the data could hold, or else 0. */
  private wordsIn(word: number): number {
    const size = this.input.sizeAt(word * WORD);
    return size < this.input.end && size % WORD === 0 ? size / WORD : 0;
  }
}

function regionsBetween(from: Pointer, to: Pointer): WordRange[] {
  return from.targets.map((start, r) => ({ start, end: to.targets[r] as number }));
}
