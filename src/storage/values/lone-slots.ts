// Slots that paths can name although they hold no variable. Reading a whole contract leaves them out.
import {
  elementary,
  endOf,
  type Layout,
  SLOT,
  type StoredStruct,
  type StoredType,
  startOf,
  type Variable,
} from '../layout/model.js';
import { isName } from '../layout/names.js';
import { eip1967Slot } from '../layout/slots.js';

/** Whether a struct only gives a name to slots that lie far apart. */
export function isGroup(type: StoredType): type is StoredStruct {
  return type.kind === 'struct' && type.size === 0n;
}

/**
 * The slots of an EIP-1967 proxy, and each that the code reaches through a constant: with a type
 * by `StorageSlot`, or as a word by `sload` and `sstore`. No name or slot is given a second meaning.
 */
export function loneSlots({ variables, roots, placements, words }: Layout): Variable[] {
  const own = [...variables, ...roots];
  const names = new Set(own.map(({ name }) => name));
  const at = (name: string, type: unknown, slot: bigint): Variable => ({
    name,
    type: type as StoredType,
    slot,
    offset: 0,
  });
  const members = (['implementation', 'admin', 'beacon'] as const).map((name) =>
    at(name, elementary('address'), BigInt(eip1967Slot(name))),
  );
  const proxy = at('eip1967', { kind: 'struct', label: 'EIP-1967 slots', size: 0n, members }, 0n);
  const lone = names.has(proxy.name) ? [] : [proxy];

  const constants = placements.flatMap(({ name, type, slot, isWrapper, isLive }) =>
    isWrapper && isLive && slot !== undefined && type.kind === 'struct'
      ? [at(name, type.members[0]?.type, slot)]
      : [],
  );
  for (const [slot, name] of words) constants.push(at(name, elementary('bytes32'), slot));
  const taken = [...own, ...members];
  for (const one of constants) {
    const start = startOf(one);
    const isTaken = taken.some((other) => startOf(other) < start + SLOT && start < endOf(other));
    const isRival = ({ name, slot }: Variable): boolean => name === one.name && slot !== one.slot;
    if (isTaken || !isName(one.name) || names.has(one.name) || constants.some(isRival)) continue;
    taken.push(one);
    lone.push(one);
  }
  return lone;
}
