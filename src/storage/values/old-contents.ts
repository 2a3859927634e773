// Solidity clears what an assignment cuts off an array or a string, and `push()` counts on that.
import { hexToInteger } from '../../bytes/convert.js';
import type { Settings } from '../../codec/options.js';
import { orUndefined } from '../../contract/overloads.js';
import { checkDepth } from '../../schema/limits.js';
import { arraySize, type Place, SLOT, type StoredType, slotsFor } from '../layout/model.js';
import { byteLengthOf, dataOf, elementAt } from '../layout/slots.js';
import { Budget, hasHashedParts, listedMembers, MAX_LENGTH } from './walk.js';
import type { Words } from './words.js';

/** The slots that the dynamic arrays and long strings within some values now fill. */
export async function oldContents(
  places: readonly Place[],
  words: Words,
  settings: Settings,
): Promise<bigint[]> {
  const budget = new Budget(settings);
  const slots: bigint[] = [];
  /** The arrays and strings whose lengths the next round fetches. */
  const heads: { type: StoredType; slot: bigint; depth: number }[] = [];

  function visit(type: StoredType, slot: bigint, depth: number): void {
    if (!hasHashedParts(type)) return;
    checkDepth(depth, settings.depthLimit);
    if (type.kind === 'struct') {
      for (const member of listedMembers(type, settings))
        visit(member.type, slot + member.slot, depth + 1);
    } else if (type.kind === 'array' && type.length) {
      visitElements(type.element, slot, type.length, depth);
    } else {
      heads.push({ type, slot, depth });
    }
  }

  function visitElements(type: StoredType, first: bigint, length: bigint, depth: number): void {
    if (!hasHashedParts(type)) return;
    budget.claim(length, 'the present value');
    for (let i = 0n; i < length; i++) visit(type, elementAt(first, type.size, i).slot, depth + 1);
  }

  for (const { type, slot } of places) visit(type, slot, 0);
  while (heads.length > 0) {
    const round = heads.splice(0);
    await words.fetch(round.map(({ slot }) => slot));
    for (const { type, slot, depth } of round) {
      const word = words.at(slot);
      const isArray = type.kind === 'array';
      const length = isArray ? hexToInteger(word) : (orUndefined(() => byteLengthOf(word)) ?? 0n);
      // A word that the contract cannot have written stands for no contents.
      if (length >= MAX_LENGTH || (!isArray && length < SLOT)) continue;
      const count = slotsFor(isArray ? arraySize(type.element.size, length) : length);
      budget.claim(count, 'the present value');
      const first = dataOf(slot);
      for (let i = 0n; i < count; i++) slots.push(first + i);
      if (isArray) visitElements(type.element, first, length, depth);
    }
  }
  return slots;
}
