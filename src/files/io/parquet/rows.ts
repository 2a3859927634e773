// Puts rows together again from their columns, as the values that JSON would have for them.
import type { Slots } from './column-reader.js';
import { leafReader } from './leaf-values.js';
import type { Columns } from './read-columns.js';
import { damaged } from './refusals.js';
import { type Column, type Group, type Leaf, leavesOf } from './schema.js';

type Read = () => unknown;

/** Where the reading of one leaf stands. */
interface Place {
  readonly slots: Slots;
  /** In a list, the first slot of each row. */
  readonly firsts: Int32Array | undefined;
  at: number;
}

/** Gives a reader for the value that a column has in any row. */
export function cellReader(column: Column, { slots, rows }: Columns): (row: number) => unknown {
  if (!('members' in column) && !column.repeated) {
    const own = slots[column.index] as Slots;
    const read = leafReader(column, own);
    return (row) => (own.definitions[row] === column.definition ? read(row) : null);
  }
  const places = new Map(
    leavesOf([column]).map((leaf): [Leaf, Place] => {
      const own = slots[leaf.index] as Slots;
      return [leaf, { slots: own, firsts: firstSlots(own, rows), at: 0 }];
    }),
  );
  const read = memberReader(column, places);
  return (row) => {
    for (const place of places.values()) place.at = place.firsts?.[row] ?? row;
    const value = read();
    for (const { at, firsts } of places.values()) {
      if (at !== (firsts?.[row + 1] ?? row + 1)) throw damaged('the parts of a column disagree');
    }
    return value;
  };
}

/** The first slot of each row of a list, and then the number of slots. */
export function firstSlots({ repetitions }: Slots, rows: number): Int32Array | undefined {
  if (!repetitions) return undefined;
  const firsts = new Int32Array(rows + 1).fill(repetitions.length);
  for (let slot = 0, row = 0; slot < repetitions.length; slot++) {
    if (repetitions[slot] === 0) firsts[row++] = slot;
  }
  return firsts;
}

/** What each entry of a list is: the repeated member itself, or the one thing that it wraps. */
export function elementOf({ name, members: [entry] }: Group): Column {
  const wrapper = entry as Column;
  if (!('members' in wrapper) || wrapper.members.length > 1) return wrapper;
  // By these names, old writers meant a list of structs that have one member.
  const isStruct = wrapper.name === 'array' || wrapper.name === `${name}_tuple`;
  return isStruct ? wrapper : (wrapper.members[0] as Column);
}

function memberReader(
  column: Column,
  places: ReadonlyMap<Leaf, Place>,
  read: Read = contentReader(column, places),
): Read {
  const own = leavesOf([column]).map((leaf) => places.get(leaf) as Place);
  const first = own[0] as Place;
  const { definitions, repetitions } = first.slots;
  return () => {
    if ((definitions[first.at] ?? 0) < column.definition) {
      for (const place of own) place.at++;
      return column.repeated ? [] : null;
    }
    if (!column.repeated) return read();
    const entries = [read()];
    while (repetitions?.[first.at] === column.repetition) entries.push(read());
    return entries;
  };
}

/** Reads one occurrence of a column that is known to be there. */
function contentReader(column: Column, places: ReadonlyMap<Leaf, Place>): Read {
  if (!('members' in column)) {
    const place = places.get(column) as Place;
    const read = leafReader(column, place.slots);
    return () => {
      if (place.slots.definitions[place.at] === column.definition) return read(place.at++);
      throw damaged('the parts of a column disagree');
    };
  }
  if (column.isList) {
    const [entry, element] = [column.members[0] as Column, elementOf(column)];
    return memberReader(
      entry,
      places,
      entry === element ? undefined : memberReader(element, places),
    );
  }
  const members = column.members.map(
    (member) => [member.name, memberReader(member, places)] as const,
  );
  return () => Object.fromEntries(members.map(([name, read]) => [name, read()]));
}
