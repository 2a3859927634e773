// Turns the types that only Solidity source has into the ABI's.
import { show } from '../../text.js';
import { elementaryType } from '../elementary.js';
import { canSpell } from '../item.js';
import { checkDepth } from '../limits.js';
import {
  type AbiType,
  type AbiValueType,
  baseOf,
  type Field,
  isValueType,
  tupleType,
  valueType,
} from '../model.js';
import { type NamedType, parseField, parseType, type TypeScope } from '../parse-types.js';
import type { Scanner } from '../scanner.js';
import { takeLength } from './constants.js';
import { type Contract, type Definition, fullName, type Scope } from './model.js';
import type { Program, Wanted } from './program.js';
import { agreed, once } from './resolving.js';
import { nextToken, skipFunctionType, takePath } from './tokens.js';

export type DeclaredType = Contract | Definition;

const isType: Wanted = ({ kind }) => /^(?:contract|struct|enum|type)$/.test(kind);

/** How to parse the types that are written in a contract, or at file level. */
export function typeScope(program: Program, scope: Scope): TypeScope {
  return {
    depthLimit: program.depthLimit,
    takeSpelling,
    takeLength: (scanner) => takeLength(scanner, program, scope),
    resolve(scanner, depth) {
      if (scanner.accept('function')) {
        // The ABI has one `function` type, whatever the function takes and returns.
        skipFunctionType(scanner);
        return { type: elementaryType('function') as AbiValueType };
      }
      // Generated documentation writes `contract IERC20 token`, which needs no declaration.
      if (scanner.accept('contract')) return contractType(takePath(scanner));
      if (scanner.token === 'mapping') throw scanner.error('a mapping has no ABI encoding');
      if (!atDeclaredType(scanner)) return undefined;
      const convert = (declared: DeclaredType): NamedType => typeOf(declared, program, depth);
      return takeDeclared(scanner, program, scope, convert, isSameType);
    },
  };
}

/** Whether the scanner is at the name of a struct, an enum, a value type or a contract. */
export function atDeclaredType(scanner: Scanner): boolean {
  const { token } = scanner;
  return scanner.atName() && !elementaryType(token) && !/^(?:mapping|tuple|contract)$/.test(token);
}

/** Moves past the name of a type, and gives what `convert` makes of its declaration. */
export function takeDeclared<Result>(
  scanner: Scanner,
  program: Program,
  scope: Scope,
  convert: (declared: DeclaredType) => Result,
  isSame: (a: Result, b: Result) => boolean,
): Result {
  const { at } = scanner;
  const name = takePath(scanner);
  const found = program.find(name, scope, isType) as DeclaredType[];
  if (found.length > 0) return agreed(found, convert, isSame, name, scanner, at);
  const mend = scope.unit.link ? '' : '; paste its declaration too, or write a contract as address';
  throw scanner.error(`unknown type ${show(name)}${program.whereabouts(name, scope)}${mend}`, at);
}

/** The ABI's type for a declared one. `depth` counts the tuples around it. */
export function typeOf(declared: DeclaredType, program: Program, depth: number): NamedType {
  if (declared.kind === 'contract') return contractType(declared.name);
  return once(declared, program, (scanner): NamedType => {
    const name = fullName(declared);
    const internalType = `${declared.kind} ${name}`;
    if (declared.kind === 'enum') return { type: enumType(scanner, declared.end), internalType };
    if (declared.kind === 'type') {
      const { type } = parseType(scanner, { depthLimit: program.depthLimit }, depth);
      if (isValueType(type)) return { type, internalType: name };
      throw scanner.error(`${show(name)} must wrap a value type`, declared.from);
    }
    checkDepth(depth + 1, program.depthLimit);
    const types = typeScope(program, declared.scope);
    const fields = structMembers(scanner, () => parseField(scanner, types, depth + 1));
    return { type: tupleType(fields), internalType };
  });
}

/** Reads the body of a struct, with a function that moves past one member. */
export function structMembers(scanner: Scanner, take: () => Field | undefined): Field[] {
  const fields: Field[] = [];
  scanner.expect('{');
  while (scanner.token !== '}') {
    const field = take();
    if (field) fields.push(field);
    if (scanner.token !== '}') scanner.expect(';');
  }
  return fields;
}

/** Whether two types are the same on the wire, and decode to the same names. */
export function isSameType(a: NamedType, b: NamedType): boolean {
  const [mine, theirs] = [baseOf(a.type), baseOf(b.type)];
  if (a.type.text !== b.type.text) return false;
  if (mine.kind !== 'tuple' || theirs.kind !== 'tuple') return true;
  return mine.fields.every((field, i) => {
    const other = theirs.fields[i] as Field;
    return field.name === other.name && isSameType(field, other);
  });
}

function contractType(name: string): NamedType {
  return { type: valueType('address', 'address', 20), internalType: `contract ${name}` };
}

/** Before Solidity 0.8 an enum could have more than 256 members. */
function enumType(scanner: Scanner, end: number): AbiValueType {
  let commas = 0;
  while (scanner.at < end) if (scanner.take() === ',') commas++;
  const size = Math.ceil(commas.toString(16).length / 2);
  return valueType(`uint${8 * size}`, 'integer', size);
}

/** `formatAbi` writes a library's parameter as `uint8 as "L.Mode"`, which keeps its selector. */
function takeSpelling(scanner: Scanner, type: AbiType): string | undefined {
  if (scanner.token !== 'as') return undefined;
  if (!/^"(?:[\w$.[\] ]+|[\w$.[\]()=> ]+ storage)"$/.test(nextToken(scanner))) return undefined;
  scanner.take();
  const spelling = scanner.token.slice(1, -1);
  if (!canSpell(spelling, type)) {
    throw scanner.error(`no library spells ${show(type.text)} as ${show(spelling)}`);
  }
  scanner.take();
  return spelling;
}
