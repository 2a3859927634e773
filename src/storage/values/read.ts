// Reads in rounds: all the slots that are known to be needed are fetched together, and the lengths
// among them say what the next round needs.
import { concatBytes, hexToInteger } from '../../bytes/convert.js';
import type { Settings } from '../../codec/options.js';
import { shape } from '../../codec/reader.js';
import { within } from '../../errors.js';
import { checkDepth } from '../../schema/limits.js';
import { WORD } from '../../schema/model.js';
import { show } from '../../text.js';
import {
  type Place,
  SLOT,
  type StoredArray,
  type StoredBytes,
  type StoredStruct,
  slotsFor,
} from '../layout/model.js';
import { byteLengthOf, dataOf, elementAt } from '../layout/slots.js';
import { decodeBytes, decodeValue } from './leaves.js';
import { outOfBounds, type Target } from './locate.js';
import { memberPath } from './path.js';
import { at, Budget, checkListable, listedMembers } from './walk.js';
import type { Words } from './words.js';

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
  const { bounds } = target;
  checkListable(target, settings);
  await words.fetch(bounds.map(({ slot }) => slot));
  for (const bound of bounds) {
    const length = hexToInteger(words.at(bound.slot));
    if (bound.index >= length) throw within(bound.path, outOfBounds(bound.index, length));
  }
  return new SlotReader(words, settings).run(target);
}

class SlotReader {
  readonly #budget: Budget;
  #slots: bigint[] = [];
  #waiting: { task: Task; resume: () => void }[] = [];

  constructor(
    private readonly words: Words,
    private readonly settings: Settings,
  ) {
    this.#budget = new Budget(settings);
  }

  async run(target: Target): Promise<unknown> {
    const result: unknown[] = [];
    this.#start({ ...target, depth: 0, put: (value) => result.push(value) });
    while (this.#waiting.length > 0) {
      const round = this.#waiting.splice(0);
      await this.words.fetch(this.#slots.splice(0));
      for (const { task, resume } of round) at(task.path, resume);
    }
    return result[0];
  }

  #start(task: Task): void {
    const { type, slot } = task;
    at(task.path, () => {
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

  #readStruct(task: Task, struct: StoredStruct): void {
    this.#budget.claim(BigInt(struct.members.length), 'the struct');
    const listed = listedMembers(struct, this.settings);
    // The keys are all made first, which keeps their order and makes `__proto__` a plain one.
    const keys = listed.map(({ name }) => name);
    const object = shape([], keys) as Record<string, unknown>;
    task.put(object);
    for (const { name, type, slot, offset } of listed) {
      const path = memberPath(task.path, name);
      const put = (value: unknown): void => {
        object[name] = value;
      };
      this.#start({ type, slot: task.slot + slot, offset, path, depth: task.depth + 1, put });
    }
  }

  #readElements(task: Task, array: StoredArray, length: bigint): void {
    this.#budget.claim(length, `a length of ${show(length)}`);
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
    this.#budget.claim(slotsFor(length), `a length of ${show(length)}`);
    const first = dataOf(task.slot);
    const slots = Array.from({ length: Number(slotsFor(length)) }, (_, i) => first + BigInt(i));
    this.#after(task, slots, () => finish(concatBytes(slots.map((slot) => this.words.at(slot)))));
  }
}
