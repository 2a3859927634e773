import { unexpected, within } from '../errors.js';
import { isRecord } from '../is-record.js';
import { checkDepth } from './limits.js';
import { type AbiType, checkParts, type Field, tupleType } from './model.js';
import { parseDimensions, parseField, parseType } from './parse-types.js';
import { Scanner } from './scanner.js';

/** A parameter as the JSON ABI writes it. */
export interface AbiParameter {
  readonly type: string;
  readonly name?: string | undefined;
  readonly internalType?: string | undefined;
  readonly indexed?: boolean | undefined;
  readonly components?: readonly AbiParameter[] | undefined;
}

/** Reads a list in which each entry is a JSON parameter or the text of one. */
export function readFields(list: unknown, depthLimit: number, depth = 0): Field[] {
  if (!Array.isArray(list)) throw unexpected('an array of parameters', list, 'INVALID_TYPE');
  checkDepth(depth, depthLimit);
  const fields: Field[] = [];
  let parts = 0;
  for (const entry of list) {
    try {
      const field = readField(entry, depthLimit, depth);
      parts += field.type.parts;
      fields.push(field);
    } catch (error) {
      throw within(fields.length, error);
    }
    checkParts(parts);
  }
  return fields;
}

function readField(entry: unknown, depthLimit: number, depth: number): Field {
  if (typeof entry === 'string') {
    return parseWhole(entry, (scanner) => parseField(scanner, { depthLimit }, depth));
  }
  if (!isRecord(entry)) throw unexpected('a type or a JSON parameter', entry, 'INVALID_TYPE');
  const { type: text, components, indexed } = entry;
  const name = entry.name ?? '';
  if (typeof text !== 'string') throw unexpected('"type" to be a string', text, 'INVALID_TYPE');
  if (typeof name !== 'string') throw unexpected('"name" to be a string', name, 'INVALID_TYPE');
  if (typeof (indexed ?? false) !== 'boolean') {
    throw unexpected('"indexed" to be true or false', indexed, 'INVALID_TYPE');
  }
  const internalType = typeof entry.internalType === 'string' ? entry.internalType : undefined;
  const standIn = libraryStandIn(text, internalType);
  const type = readType(standIn ?? text, components, depthLimit, depth);
  return { name, type, indexed: indexed === true, internalType, spelling: standIn && text };
}

/** Elementary types by their canonical names. Most parameters have one, and are not scanned again. */
const elementary = /* @__PURE__ */ new Map<string, AbiType>();

function readType(text: string, components: unknown, depthLimit: number, depth: number): AbiType {
  const known = elementary.get(text);
  if (known) return known;
  const type = scanType(text, components, depthLimit, depth);
  if (type.text === text && !/\W/.test(text)) elementary.set(text, type);
  return type;
}

function scanType(text: string, components: unknown, depthLimit: number, depth: number): AbiType {
  return parseWhole(text, (scanner) => {
    if (!/^tuple(?:\[|$)/.test(text)) return parseType(scanner, { depthLimit }, depth);
    if (!Array.isArray(components)) throw scanner.error('a tuple needs its "components"');
    scanner.take();
    const type = tupleType(readFields(components, depthLimit, depth + 1));
    return parseDimensions(scanner, { depthLimit }, depth, { type });
  }).type;
}

/** A library's ABI spells enums, contracts and storage pointers by name. This is their wire type. */
function libraryStandIn(text: string, internalType: string | undefined): string | undefined {
  if (/^[\w$.[\]()=> ]+ storage$/.test(text)) return 'uint256';
  const isEnum = internalType ? internalType === `enum ${text}` : /^[\w$]+\.[\w$]/.test(text);
  if (!isEnum && internalType !== `contract ${text}`) return undefined;
  return text.replace(/^[\w$.]+/, isEnum ? 'uint8' : 'address');
}

function parseWhole<Result>(text: string, parse: (scanner: Scanner) => Result): Result {
  const scanner = new Scanner(text);
  const result = parse(scanner);
  if (scanner.token !== '') throw scanner.expected('one type only');
  return result;
}
