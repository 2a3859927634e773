// solc's layout leaves out a struct that no state variable uses, which is just the kind that
// diamond storage and ERC-7201 use. This lays one out from the AST, by solc's rules.
import { isRecord } from '../../is-record.js';
import { checkDepth } from '../../schema/limits.js';
import { show } from '../../text.js';
import { type AstIndex, enumNames, underlyingName } from './ast.js';
import { dig, type Json, records, textAt } from './json.js';
import {
  arraySize,
  bareName,
  enumType,
  invalidLayout,
  SLOT,
  type StoredArray,
  type StoredMapping,
  type StoredStruct,
  type StoredType,
  slotsFor,
  startAfter,
  typeOfLabel,
} from './model.js';
import type { TypeTable } from './type-table.js';
import { type ValueTypes, valueTypeNamed } from './value-types.js';

export interface Known {
  readonly declarations: AstIndex;
  /** Has the types that state variables use, even if their file's AST is missing. */
  readonly table: TypeTable;
  readonly valueTypes: ValueTypes;
  readonly depthLimit: number;
}

/** Lays out a struct's definition, or the type name of a declaration. */
export function layOut(start: Json, known: Known): StoredType {
  const structs = new Map<Json, StoredStruct>();
  // What a mapping or dynamic array holds may be a struct whose size is still being worked out.
  const deferred = new Map<unknown, () => void>();

  function structOf(node: Json, depth: number): StoredStruct {
    let end = 0n;
    const members = records(node.members).map((member) => {
      const type = typeOf(member.typeName, depth + 1);
      const start = startAfter(end, type.size);
      end = start + type.size;
      const name = textAt(member, 'name');
      return { name, type, slot: start / SLOT, offset: Number(start % SLOT) };
    });
    const label = `struct ${textAt(node, 'canonicalName')}`;
    if (end === 0n) throw invalidLayout(`${show(label)} has no members`);
    const struct: StoredStruct = { kind: 'struct', label, size: slotsFor(end) * SLOT, members };
    structs.set(node, struct);
    return struct;
  }

  function typeOf(node: unknown, depth: number): StoredType {
    checkDepth(depth, known.depthLimit);
    const label = textAt(node, 'typeDescriptions', 'typeString');
    const kind = dig(node, 'nodeType');
    if (deferred.has(node)) throw invalidLayout('the AST contains itself');
    if (kind === 'Mapping') return mappingOf(node as Json, label, depth);
    if (kind === 'ArrayTypeName') return arrayOf(node as Json, label, depth);
    const type =
      typeOfLabel(label, dig(node, 'visibility') === 'external') ??
      (isRecord(node) ? declaredType(node.referencedDeclaration, label, depth) : undefined);
    if (type) return type;
    throw invalidLayout(`the AST does not declare ${show(label)}; give the source or a build-info`);
  }

  function mappingOf(node: Json, label: string, depth: number): StoredMapping {
    const key = typeOf(node.keyType, depth + 1);
    if (key.kind !== 'value' && key.kind !== 'bytes') throw invalidLayout('a bad key in the AST');
    const mapping = { kind: 'mapping', label, size: SLOT, key } as StoredMapping;
    deferred.set(node, () => Object.assign(mapping, { value: typeOf(node.valueType, 0) }));
    return mapping;
  }

  function arrayOf(node: Json, label: string, depth: number): StoredArray {
    const digits = /\[([1-9]\d{0,77})\]$/.exec(label)?.[1];
    if (digits !== undefined) {
      const [element, length] = [typeOf(node.baseType, depth + 1), BigInt(digits)];
      return { kind: 'array', label, size: arraySize(element.size, length), element, length };
    }
    const array = { kind: 'array', label, size: SLOT, length: undefined } as StoredArray;
    deferred.set(node, () => Object.assign(array, { element: typeOf(node.baseType, 0) }));
    return array;
  }

  function inTable(struct: Json): StoredType | undefined {
    if (typeof struct.id !== 'number') return undefined;
    return known.table.get(`t_struct(${textAt(struct, 'name')})${struct.id}_storage`);
  }

  function declaredType(id: unknown, label: string, depth: number): StoredType | undefined {
    const node = known.declarations.get(id);
    if (node?.nodeType === 'StructDefinition') {
      return inTable(node) ?? structs.get(node) ?? structOf(node, depth);
    }
    // Before 0.8, an enum could have more than 256 members.
    const names = enumNames(node);
    if (label.startsWith('enum ')) return enumType(label, names?.[256] ? 2n : 1n, names);
    const underlying = valueTypeNamed(underlyingName(node));
    if (underlying) return known.valueTypes.resolve(label, underlying.size, underlying.label, true);
    if (typeof id !== 'number') return undefined;
    const name = bareName(label);
    return (
      known.table.get(`t_struct(${name})${id}_storage`) ??
      known.table.get(`t_userDefinedValueType(${name})${id}`)
    );
  }

  const isDefinition = start.nodeType === 'StructDefinition';
  const type = isDefinition ? (inTable(start) ?? structOf(start, 0)) : typeOf(start, 0);
  for (const finish of deferred.values()) finish();
  return type;
}
