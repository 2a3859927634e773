import { CONVERTED, LOGICAL, type PhysicalType, REPETITION, TYPES } from './format.js';
import { claimed, damaged, LARGEST_PAGE } from './refusals.js';
import { type Struct, structIn } from './thrift.js';

const DEEPEST = 64;
const MOST_DECIMALS = 1000;

/** The bytes that a value takes once it is read. A `BYTE_ARRAY` has no fixed width. */
const WIDTHS = { BOOLEAN: 1, INT32: 4, INT64: 8, INT96: 12, FLOAT: 4, DOUBLE: 8, BYTE_ARRAY: 0 };

type Meaning = 'plain' | 'text' | 'unsigned' | 'decimal' | 'date' | 'time' | 'timestamp' | 'uuid';

interface Member {
  readonly name: string;
  readonly repeated: boolean;
  /** How many of the members on the way here, this one included, may be absent; and may repeat. */
  readonly definition: number;
  readonly repetition: number;
}

/** A column that holds values. */
export interface Leaf extends Member {
  /** Its place among the file's leaves. */
  readonly index: number;
  readonly type: PhysicalType;
  readonly width: number;
  readonly meaning: Meaning;
  /** The digits after the point, of a decimal or of a time in seconds. */
  readonly decimals: number;
}

export interface Group extends Member {
  readonly members: readonly Column[];
  /** Whether it only wraps the elements of a list, or the entries of a map. */
  readonly isList: boolean;
}

export type Column = Leaf | Group;

/** The tree of columns, which the footer lists depth first. */
export function columnsOf(elements: readonly unknown[]): readonly Column[] {
  let next = 0;
  let leaves = 0;

  function membersOf(group: Struct, parent: Omit<Member, 'name' | 'repeated'>, depth: number) {
    if (depth > DEEPEST) throw damaged('its schema nests too deeply');
    const members: Column[] = [];
    for (let left = claimed(group[5], 'columns'); left > 0; left--) {
      const element = structIn(elements[next++]);
      const { 1: type, 3: repetition = REPETITION.required, 4: name, 5: children } = element;
      if (!(name instanceof Uint8Array)) throw damaged('a column has no name');
      const repeated = repetition === REPETITION.repeated;
      const member = {
        name: Buffer.from(name).toString(),
        repeated,
        definition: parent.definition + (repetition === REPETITION.required ? 0 : 1),
        repetition: parent.repetition + (repeated ? 1 : 0),
      };
      if (type !== undefined && !children) {
        members.push({ ...member, index: leaves++, ...typeOf(element) });
        continue;
      }
      const inner = membersOf(element, member, depth + 1);
      if (inner.length === 0) throw damaged('a group has no columns');
      const isList = inner.length === 1 && inner[0]?.repeated === true && isWrapper(element);
      members.push({ ...member, members: inner, isList });
    }
    return members;
  }

  return membersOf(structIn(elements[next++]), { definition: 0, repetition: 0 }, 0);
}

export function leavesOf(columns: readonly Column[]): Leaf[] {
  return columns.flatMap((column) => ('members' in column ? leavesOf(column.members) : column));
}

function isWrapper({ 6: converted, 10: logical = {} }: Struct): boolean {
  const wrappers: unknown[] = [CONVERTED.list, CONVERTED.map, CONVERTED.mapEntry];
  return wrappers.includes(converted) || LOGICAL.list in structIn(logical);
}

function typeOf(element: Struct): Pick<Leaf, 'type' | 'width' | 'meaning' | 'decimals'> {
  const type = TYPES[claimed(element[1], 'a type')];
  if (!type) throw damaged('a column has an unknown type');
  const isFixed = type === 'FIXED_LEN_BYTE_ARRAY';
  const width = isFixed ? claimed(element[2], 'bytes in a value', LARGEST_PAGE) : WIDTHS[type];
  if (isFixed && width === 0) throw damaged('a column has values of no bytes');
  const [meaning, decimals = 0] = meaningOf(element);
  return { type, width, meaning, decimals: claimed(decimals, 'decimal places', MOST_DECIMALS) };
}

function meaningOf({ 6: converted, 7: scale, 10: annotation = {} }: Struct): [Meaning, unknown?] {
  const logical = structIn(annotation);
  const is = (name: keyof typeof LOGICAL & keyof typeof CONVERTED): boolean =>
    LOGICAL[name] in logical || converted === CONVERTED[name];
  if (is('text') || is('enum') || is('json')) return ['text'];
  if (is('decimal')) return ['decimal', structIn(logical[LOGICAL.decimal] ?? {})[1] ?? scale];
  if (is('date')) return ['date'];
  if (LOGICAL.uuid in logical) return ['uuid'];
  for (const name of ['time', 'timestamp'] as const) {
    // The units are numbered 1, 2 and 3, for milliseconds, microseconds and nanoseconds.
    const [unit] = Object.keys(structIn(structIn(logical[LOGICAL[name]] ?? {})[2] ?? {}));
    if (unit) return [name, 3 * Number(unit)];
    if (converted === CONVERTED[`${name}Millis`]) return [name, 3];
    if (converted === CONVERTED[`${name}Micros`]) return [name, 6];
  }
  const isUnsigned =
    structIn(logical[LOGICAL.integer] ?? {})[2] === false ||
    (typeof converted === 'number' &&
      converted >= CONVERTED.uint8 &&
      converted <= CONVERTED.uint64);
  return [isUnsigned ? 'unsigned' : 'plain'];
}
