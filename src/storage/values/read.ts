// Reads in rounds: all the slots that are known to be needed are fetched together, and the lengths
// among them say what the next round needs.
import { concatBytes, hexToInteger } from '../../bytes/convert.js';
import { hexOf } from '../../bytes/hex.js';
import { textOf } from '../../bytes/utf8.js';
import { lastingInput } from '../../codec/input.js';
import type { Settings } from '../../codec/options.js';
import { checkUtf8, shape } from '../../codec/reader.js';
import { readUnpadded } from '../../codec/unpack.js';
import { SolwireError, within } from '../../errors.js';
import { checkDepth } from '../../schema/limits.js';
import { WORD } from '../../schema/model.js';
import { shorten, show } from '../../text.js';
import {
  type Place,
  rawBytes,
  SLOT,
  type StoredArray,
  type StoredBytes,
  type StoredStruct,
  type StoredType,
  type StoredValue,
  slotsFor,
} from '../layout/model.js';
import { byteLengthOf, dataOf, elementAt } from '../layout/slots.js';
import { outOfBounds, type Target } from './locate.js';
import type { Words } from './words.js';

/** 131,072 words: more than anyone would fetch by accident, and little enough to hold. */
const DEFAULT_OUTPUT_BYTES = 4 << 20;

/** A value to be read, and where to put it. */
interface Task extends Place {
  readonly path: string;
  readonly depth: number;
  readonly put: (value: unknown) => void;
}

export async function readTarget(
  target: Target,
  words: Words,
  settings: Settings,
): Promise<unknown> {
  const { type, path, bounds } = target;
  if (holdsOnlyMappings(type, settings.depthLimit)) {
    const problem = `${shorten(type.label)} cannot be listed, since storage does not hold a mapping's keys; give a key`;
    throw new SolwireError('INVALID_PATH', problem, { path });
  }
  await words.fetch(bounds.map(({ slot }) => slot));
  for (const bound of bounds) {
    const length = hexToInteger(words.at(bound.slot));
    if (bound.index >= length) throw within(bound.path, outOfBounds(bound.index, length));
  }
  return new SlotReader(words, settings).run(target);
}

class SlotReader {
  /** How many more words of output are allowed. */
  #budget: bigint;
  #slots: bigint[] = [];
  #waiting: { task: Task; resume: () => void }[] = [];

  constructor(
    private readonly words: Words,
    private readonly settings: Settings,
  ) {
    this.#budget = BigInt(settings.outputLimit ?? DEFAULT_OUTPUT_BYTES) / SLOT;
  }

  async run(target: Target): Promise<unknown> {
    const result: unknown[] = [];
    this.#start({ ...target, depth: 0, put: (value) => result.push(value) });
    while (this.#waiting.length > 0) {
      const round = this.#waiting.splice(0);
      await this.words.fetch(this.#slots.splice(0));
      for (const { task, resume } of round) at(task, resume);
    }
    return result[0];
  }

  #start(task: Task): void {
    const { type, slot } = task;
    at(task, () => {
      checkDepth(task.depth, this.settings.depthLimit);
      if (type.kind === 'struct') this.#readStruct(task, type);
      else if (type.kind === 'array' && type.length) this.#readElements(task, type, type.length);
      else this.#after(task, [slot], () => this.#readFrom(task, this.words.at(slot)));
    });
  }

  #after(task: Task, slots: readonly bigint[], resume: () => void): void {
    for (const slot of slots) this.#slots.push(slot);
    this.#waiting.push({ task, resume });
  }

  /** Reads a value that takes one slot or less, given that slot's word. */
  #readFrom(task: Task, word: Uint8Array): void {
    const { type } = task;
    if (type.kind === 'value') task.put(decodeValue(type, word, task.offset, this.settings));
    if (type.kind === 'array') this.#readElements(task, type, hexToInteger(word));
    if (type.kind === 'bytes') this.#readBytes(task, type, word);
  }

  /** Like a getter, this leaves out mappings. */
  #readStruct(task: Task, { members }: StoredStruct): void {
    this.#claim(BigInt(members.length), 'the struct');
    const listed = members.filter(({ type }) => !holdsOnlyMappings(type, this.settings.depthLimit));
    // The keys are all made first, which keeps their order and makes `__proto__` a plain one.
    const keys = listed.map(({ name }) => name);
    const object = shape([], keys) as Record<string, unknown>;
    task.put(object);
    for (const { name, type, slot, offset } of listed) {
      const path = task.path === '' ? name : `${task.path}.${name}`;
      const put = (value: unknown): void => {
        object[name] = value;
      };
      this.#start({ type, slot: task.slot + slot, offset, path, depth: task.depth + 1, put });
    }
  }

  #readElements(task: Task, array: StoredArray, length: bigint): void {
    this.#claim(length, `a length of ${show(length)}`);
    const { element: type } = array;
    const first = array.length === undefined ? dataOf(task.slot) : task.slot;
    const values = new Array<unknown>(Number(length));
    task.put(values);
    for (let i = 0; i < values.length; i++) {
      const { slot, offset } = elementAt(first, type.size, BigInt(i));
      const put = (value: unknown): void => {
        values[i] = value;
      };
      this.#start({ type, slot, offset, path: `${task.path}[${i}]`, depth: task.depth + 1, put });
    }
  }

  #readBytes(task: Task, type: StoredBytes, word: Uint8Array): void {
    const length = byteLengthOf(word);
    const finish = (bytes: Uint8Array): void =>
      task.put(decodeBytes(type, bytes, Number(length), this.settings));
    if (length < SLOT) {
      finish(word.subarray(0, WORD - 1));
      return;
    }
    this.#claim(slotsFor(length), `a length of ${show(length)}`);
    const first = dataOf(task.slot);
    const slots = Array.from({ length: Number(slotsFor(length)) }, (_, i) => first + BigInt(i));
    this.#after(task, slots, () => finish(concatBytes(slots.map((slot) => this.words.at(slot)))));
  }

  #claim(count: bigint, what: string): void {
    this.#budget -= count;
    if (this.#budget >= 0n) return;
    const problem = `${what} goes past the output limit; check the layout, read a part, or raise limits.outputBytes`;
    throw new SolwireError('LIMIT_EXCEEDED', problem);
  }
}

/** Runs an action, and gives its failure the task's path unless an inner task has given its own. */
function at({ path }: Task, action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof SolwireError) || error.path !== undefined || path === '') throw error;
    throw within(path, error);
  }
}

/** Whether a type is a mapping or an array of them. */
function holdsOnlyMappings(type: StoredType, depthLimit: number): boolean {
  let inner = type;
  for (let depth = 0; inner.kind === 'array' && depth <= depthLimit; depth++) inner = inner.element;
  return inner.kind === 'mapping';
}

function decodeValue(
  { codec, size }: StoredValue,
  word: Uint8Array,
  offset: number,
  settings: Settings,
): unknown {
  const bytes = word.subarray(WORD - offset - Number(size), WORD - offset);
  // In storage, unlike in calldata, solc takes any byte but zero as true.
  if (codec?.kind === 'bool' && settings.mode !== 'strict') return bytes[0] !== 0;
  if (codec?.kind === 'bool' && (bytes[0] as number) > 1) {
    throw new SolwireError('DIRTY_BITS', `${bytes[0]} is not 0 or 1`);
  }
  return readUnpadded(codec ?? rawBytes(size), bytes, settings);
}

function decodeBytes(
  { codec }: StoredBytes,
  bytes: Uint8Array,
  length: number,
  settings: Settings,
): string {
  if (settings.mode === 'strict') {
    const input = lastingInput(bytes, settings);
    const dirty = input.findOther(0, length, bytes.length);
    if (dirty >= 0) throw input.error('NON_CANONICAL', 'the padding is not zero', dirty);
    if (codec.kind === 'string') checkUtf8(input, 0, length);
  }
  return codec.kind === 'string' ? textOf(bytes, 0, length) : hexOf(bytes, 0, length);
}
