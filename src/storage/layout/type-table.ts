// Reads the `storage` and `types` of solc's storage layout, and checks that they are consistent.
import { atPath, unexpected, within } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { plural, show } from '../../text.js';
import { type AstIndex, enumNames, underlyingName } from './ast.js';
import { type Json, textAt } from './json.js';
import {
  arraySize,
  type Declared,
  endOf,
  enumType,
  invalidLayout,
  SLOT,
  type StoredType,
  startOf,
  typeOfLabel,
  type Variable,
  withDistinctNames,
} from './model.js';
import { isName } from './names.js';
import type { ValueTypes } from './value-types.js';

/** Types by solc's identifier, such as `t_struct(Position)12_storage`. */
export type TypeTable = ReadonlyMap<string, StoredType>;

/** The size of all storage, in bytes. */
export const ALL_STORAGE = SLOT << 256n;

export function readTypeTable(
  types: unknown,
  declarations: AstIndex,
  valueTypes: ValueTypes,
): TypeTable {
  // solc writes null where a contract has no variables.
  if (types === null || types === undefined) return new Map();
  if (!isRecord(types)) throw unexpected('an object', types, 'INVALID_LAYOUT');
  const entries = Object.entries(types);
  const labelCounts = new Map<string, number>();
  for (const [, entry] of entries) {
    const label = textAt(entry, 'label');
    labelCounts.set(label, (labelCounts.get(label) ?? 0) + 1);
  }

  function create(id: string, entry: Json): StoredType {
    const label = textAt(entry, 'label');
    const size = numberAt(entry, 'numberOfBytes', 1n, ALL_STORAGE);
    const container = containerOf(entry, label, size);
    if (container) return container;
    if (size > SLOT) throw invalidLayout(`${show(label)} cannot take ${size} bytes`);
    const [, name, astId] = /^t_(?:enum|userDefinedValueType)\(([\w$]+)\)(\d+)$/.exec(id) ?? [];
    const node = declarations.get(Number(astId));
    const declaration = node?.name === name ? node : undefined;
    // A manifest keeps in the entry what solc leaves to the AST.
    const names = enumNames(declaration) ?? namesIn(entry.members);
    if (label.startsWith('enum ')) return enumType(label, size, names);
    if (id.startsWith('t_userDefinedValueType')) {
      const isUnique = labelCounts.get(label) === 1;
      return valueTypes.resolve(
        label,
        size,
        underlyingName(declaration) ?? entry.underlying,
        isUnique,
      );
    }
    const type = typeOfLabel(label, size === 24n);
    if (type?.size === size) return type;
    throw invalidLayout(`${show(label)} is not a type of ${plural(Number(size), 'byte')}`);
  }

  // Types may refer to each other in a circle, so all are created before any is linked.
  const table = new Map<string, StoredType>();
  const forEachEntry = (action: (id: string, entry: Json) => unknown): void => {
    for (const [id, entry] of entries) {
      atPath(id, () => {
        if (!isRecord(entry)) throw unexpected('an object', entry, 'INVALID_LAYOUT');
        action(id, entry);
      });
    }
  };
  forEachEntry((id, entry) => table.set(id, create(id, entry)));
  forEachEntry((id, entry) => link(typeIn(table, id), entry, table));
  return table;
}

/** Reads state variables or a struct's members, which must not overlap or go past `room` bytes. */
export function readVariables(
  list: unknown,
  table: TypeTable,
  room: bigint,
  describe?: (entry: Json) => Declared | undefined,
): Variable[] {
  if (!Array.isArray(list)) throw unexpected('an array of variables', list, 'INVALID_LAYOUT');
  const variables = Array.from(list, (entry, i) =>
    atPath(i, () => ({ ...readVariable(entry, table), declared: describe?.(entry) })),
  ).sort((a, b) => Number(startOf(a) - startOf(b)));
  variables.forEach((variable, index) => {
    const next = variables[index + 1];
    if (endOf(variable) <= (next ? startOf(next) : room)) return;
    const fault = next ? `overlaps ${show(next.name)}` : 'runs past the end of what holds it';
    throw invalidLayout(`${show(variable.name)} ${fault}`);
  });
  return withDistinctNames(variables);
}

function readVariable(entry: unknown, table: TypeTable): Variable {
  if (!isRecord(entry)) throw unexpected('a variable', entry, 'INVALID_LAYOUT');
  const { label: name } = entry;
  if (typeof name !== 'string' || !isName(name)) {
    throw unexpected('a label that is a Solidity name', name, 'INVALID_LAYOUT');
  }
  const type = typeIn(table, entry.type);
  const slot = numberAt(entry, 'slot', 0n, 2n ** 256n - 1n);
  const offset = numberAt(entry, 'offset', 0n, type.size < SLOT ? SLOT - type.size : 0n);
  return { name, type, slot, offset: Number(offset) };
}

/** A mapping, array or struct that is yet to be linked. Undefined for any other type. */
function containerOf(entry: Json, label: string, size: bigint): StoredType | undefined {
  const isMapping = entry.encoding === 'mapping' || entry.key !== undefined;
  if (!isMapping && entry.base === undefined && !label.startsWith('struct ')) return undefined;
  if (size % SLOT !== 0n) throw invalidLayout(`${show(label)} must take whole slots`);
  if (isMapping) return { kind: 'mapping', label, size } as StoredType;
  if (entry.base === undefined) return { kind: 'struct', label, size, members: [] };
  const digits = /\[(\d{1,78})\]$/.exec(label)?.[1];
  if ((digits === undefined) !== (entry.encoding === 'dynamic_array')) {
    throw invalidLayout(`${show(label)} does not have the encoding ${show(entry.encoding)}`);
  }
  return { kind: 'array', label, size, length: digits && BigInt(digits) } as StoredType;
}

function link(type: StoredType, entry: Json, table: TypeTable): void {
  if (type.kind === 'struct') type.members = readVariables(entry.members, table, type.size);
  if (type.kind === 'array') {
    type.element = typeIn(table, entry.base);
    const size = type.length === undefined ? SLOT : arraySize(type.element.size, type.length);
    if (size !== type.size) throw invalidLayout(`expected ${size} bytes, got ${type.size}`);
  }
  if (type.kind === 'mapping') {
    const key = typeIn(table, entry.key);
    if (key.kind !== 'value' && key.kind !== 'bytes') {
      throw invalidLayout(`${show(key.label)} cannot be the key of a mapping`);
    }
    type.key = key;
    type.value = typeIn(table, entry.value);
  }
}

function namesIn(members: unknown): string[] | undefined {
  const isNames = Array.isArray(members) && members.every((name) => typeof name === 'string');
  return isNames ? members : undefined;
}

function typeIn(table: TypeTable, id: unknown): StoredType {
  const type = table.get(id as string);
  if (type) return type;
  throw invalidLayout(`the type ${show(id)} is not among the layout's types`);
}

function numberAt(entry: Json, key: string, least: bigint, most: bigint): bigint {
  const value = entry[key];
  const isNumeral = typeof value === 'string' && /^(?:\d{1,80}|0x[\da-f]{1,66})$/i.test(value);
  const number = isNumeral || Number.isSafeInteger(value) ? BigInt(value as string) : -1n;
  if (number >= least && number <= most) return number;
  const range = most < SLOT ? ` of at most ${most}` : '';
  throw within(key, unexpected(`a whole number${range}`, value, 'INVALID_LAYOUT'));
}
