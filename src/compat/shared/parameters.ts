// The ways in which web3 and caver let a parameter be written, besides the JSON ABI's own.

import { unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import type { AbiParameter } from '../../schema/json-types.js';
import { checkDepth, DEFAULT_DEPTH } from '../../schema/limits.js';

/** A struct in short form: each key names a member, and holds its type or a nested struct. */
export interface SimplifiedStruct {
  readonly [member: string]: unknown;
}

/** Whether a parameter is a struct in short form, such as `{ Point: { x: 'int', y: 'int' } }`. */
export function isSimplifiedStructFormat(type: unknown): boolean {
  if (typeof type !== 'object') return false;
  if (type === null) throw unexpected('a type', type, 'INVALID_TYPE');
  const { name, components } = type as Partial<AbiParameter>;
  return name === undefined && components === undefined;
}

/** A short-form struct's key, such as `Point[]`, as the name and type of a JSON parameter. */
export function mapStructNameAndType(structName: string): { type: string; name: string } {
  if (typeof structName !== 'string') throw unexpected('a struct name', structName, 'INVALID_TYPE');
  const bracket = structName.indexOf('[');
  if (bracket < 0) return { type: 'tuple', name: structName };
  return { type: `tuple${structName.slice(bracket)}`, name: structName.slice(0, bracket) };
}

/** The members of a short-form struct as JSON parameters. */
export function mapStructToCoderFormat(struct: SimplifiedStruct): AbiParameter[] {
  return membersOf(struct, 0);
}

function membersOf(struct: unknown, depth: number): AbiParameter[] {
  checkDepth(depth, DEFAULT_DEPTH);
  if (typeof struct !== 'object' || struct === null) {
    throw unexpected('the members of a struct', struct, 'INVALID_TYPE');
  }
  return Object.entries(struct as SimplifiedStruct).map(([name, type]) =>
    typeof type === 'object' ? structOf(name, type, depth + 1) : { name, type: type as string },
  );
}

function structOf(key: string, members: unknown, depth: number): AbiParameter {
  return { ...mapStructNameAndType(key), components: membersOf(members, depth) };
}

/** A short-form struct as a JSON parameter. Any other parameter, `{ type: 'bool' }` too, stays. */
export function expandStruct<Parameter>(parameter: Parameter): Parameter | AbiParameter {
  if (!isSimplifiedStructFormat(parameter)) return parameter;
  if (typeof (parameter as AbiParameter).type === 'string') return parameter;
  const [key = '', members] = Object.entries(parameter as SimplifiedStruct)[0] ?? [];
  return structOf(key, members, 0);
}

/** Parameters with short-form structs expanded, and the `function` type as its wire type. */
export function mapTypes<Parameter>(types: readonly Parameter[]): (Parameter | AbiParameter)[] {
  return typeList(types).map((parameter) =>
    isRecord(parameter) && parameter.type === 'function'
      ? { ...parameter, type: 'bytes24' }
      : expandStruct(parameter),
  );
}

/** Checks that types come as an array. */
export function typeList<Parameter>(types: readonly Parameter[]): readonly Parameter[] {
  if (Array.isArray(types)) return types;
  throw unexpected('an array of types', types, 'INVALID_TYPE');
}

/** JSON parameters as type strings. With `includeTuple`, a tuple is `tuple(…)` and not `(…)`. */
export function flattenTypes(includeTuple: boolean, parameters: readonly AbiParameter[]): string[] {
  return flatten(includeTuple ? 'tuple' : '', parameters, 0);
}

function flatten(keyword: string, parameters: readonly AbiParameter[], depth: number): string[] {
  checkDepth(depth, DEFAULT_DEPTH);
  return typeList(parameters).map((parameter) => {
    if (typeof parameter?.type !== 'string') {
      throw unexpected('a JSON parameter with a type', parameter, 'INVALID_TYPE');
    }
    const { type, components } = parameter;
    if (typeof components !== 'object') return type;
    if (!type.startsWith('tuple')) {
      throw unexpected('a tuple type, since there are components', type, 'INVALID_TYPE');
    }
    const members = flatten(keyword, components, depth + 1);
    return `${keyword}(${members.join(',')})${type.slice('tuple'.length)}`;
  });
}
