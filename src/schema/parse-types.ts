import { show } from '../text.js';
import { elementaryType } from './elementary.js';
import { checkDepth } from './limits.js';
import { type AbiType, arrayType, checkParts, type Field, tupleType } from './model.js';
import type { Scanner } from './scanner.js';

/** A type with what Solidity calls it. */
export type NamedType = Pick<Field, 'type' | 'internalType'>;

/** What a parser needs beside the text. */
export interface TypeScope {
  readonly depthLimit: number;
  /** Moves past a type that only Solidity source has, such as a struct, if the scanner is at one. */
  readonly resolve?: (scanner: Scanner, depth: number) => NamedType | undefined;
  /** Moves past an array's length, which in Solidity source is a constant expression. */
  readonly takeLength?: (scanner: Scanner) => number;
  /** Moves past a library's own spelling of a type, if the scanner is at one. */
  readonly takeSpelling?: (scanner: Scanner, type: AbiType) => string | undefined;
}

/** Parses parameters between commas, up to a closing token, which it leaves. */
export function parseFields(
  scanner: Scanner,
  scope: TypeScope,
  depth: number,
  end: string,
): Field[] {
  const fields: Field[] = [];
  if (scanner.token === end) return fields;
  do {
    checkParts(fields.push(parseField(scanner, scope, depth)));
  } while (scanner.accept(','));
  if (scanner.token !== end) throw scanner.expected(`"," or ${end ? `"${end}"` : 'the end'}`);
  return fields;
}

/** Parses a type with its modifiers and name, such as `uint256[] calldata ids`. */
export function parseField(scanner: Scanner, scope: TypeScope, depth: number): Field {
  const { type, internalType } = parseType(scanner, scope, depth);
  const indexed = scanner.accept('indexed');
  const storage = scanner.accept('storage');
  if (!storage && !scanner.accept('memory')) scanner.accept('calldata');
  const spelling = scope.takeSpelling?.(scanner, type);
  const name = scanner.atName() && !scanner.token.includes('.') ? scanner.take() : '';
  return { name, type, indexed, internalType, spelling, storage };
}

/** Parses a type with its array dimensions. `depth` counts the tuples around it. */
export function parseType(scanner: Scanner, scope: TypeScope, depth: number): NamedType {
  return parseDimensions(scanner, scope, depth, parseBase(scanner, scope, depth));
}

/** Wraps a type in the array dimensions that follow it. */
export function parseDimensions(
  scanner: Scanner,
  scope: TypeScope,
  depth: number,
  base: NamedType,
): NamedType {
  let { type, internalType } = base;
  for (;;) {
    checkDepth(depth + type.depth, scope.depthLimit);
    if (!scanner.accept('[')) return { type, internalType };
    const length = scanner.token === ']' ? undefined : (scope.takeLength ?? takeDigits)(scanner);
    scanner.expect(']');
    type = arrayType(type, length);
    internalType &&= `${internalType}[${length ?? ''}]`;
  }
}

function takeDigits(scanner: Scanner): number {
  if (/^(?:0|[1-9]\d{0,14})$/.test(scanner.token)) return Number(scanner.take());
  throw scanner.expected('"]" or a length of at most 15 digits');
}

/** Parses a type up to its array dimensions. */
export function parseBase(scanner: Scanner, scope: TypeScope, depth: number): NamedType {
  if (scanner.accept('tuple') || scanner.token === '(') {
    checkDepth(depth + 1, scope.depthLimit);
    scanner.expect('(');
    const type = tupleType(parseFields(scanner, scope, depth + 1, ')'));
    scanner.take();
    return { type };
  }

  const declared = scope.resolve?.(scanner, depth);
  if (declared) return declared;

  const name = scanner.token;
  const type = elementaryType(name);
  if (type === undefined) {
    if (!scanner.atName()) throw scanner.expected('a type');
    const mend = 'write a contract as address, an enum as uint8 and a struct as (…)';
    throw scanner.error(`unknown type ${show(name)}; ${mend}`);
  }
  if ('problem' in type) {
    throw scanner.error(`${show(name)} is not a type: ${type.problem}`, scanner.at + type.at);
  }
  scanner.take();
  const payable = name === 'address' && scanner.accept('payable');
  return { type, internalType: payable ? 'address payable' : undefined };
}
