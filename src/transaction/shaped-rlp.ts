// From RLP to the values of a shape, and back.
import { toAddress } from '../address/address.js';
import { bytesOf, bytesOfSize, hexToInteger } from '../bytes/convert.js';
import { type Hex, hexOf } from '../bytes/hex.js';
import { toIntegerOf } from '../bytes/integer.js';
import { atPath, type ErrorCode, SolwireError, unexpected } from '../errors.js';
import { isRecord } from '../is-record.js';
import { plural } from '../text.js';
import { membersOf, type RlpItem, rlpInteger, rlpList, rlpString } from './rlp.js';
import type { LeafShape, Shape } from './shapes.js';

/** A member of a list, with its field's name or its index. */
export type Part = readonly [step: string | number, item: RlpItem, shape: Shape];

/** The value of an item. Integers are `bigint`s, bytes are hex, and no recipient is `null`. */
export function readShaped(bytes: Uint8Array, item: RlpItem, shape: Shape): unknown {
  if (typeof shape === 'string') return readLeaf(bytes, item, shape);
  const entries = partsOf(bytes, item, shape).map(
    ([step, member, inner]) =>
      [step, atPath(step, () => readShaped(bytes, member, inner))] as const,
  );
  return 'each' in shape ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

/** The members of a list, each with its shape. */
export function partsOf(bytes: Uint8Array, item: RlpItem, shape: Exclude<Shape, string>): Part[] {
  if (!item.isList) throw faultAt(item, 'INVALID_TRANSACTION', 'expected an RLP list, got bytes');
  const members = membersOf(bytes, item);
  if ('each' in shape) return members.map((member, i) => [i, member, shape.each]);
  const fields = Object.entries(shape.fields);
  if (members.length !== fields.length) {
    const problem = `expected ${plural(fields.length, 'field')}, got ${members.length}`;
    throw faultAt(item, 'INVALID_TRANSACTION', problem);
  }
  return fields.map(([name, inner], i) => [name, members[i] as RlpItem, inner]);
}

function readLeaf(bytes: Uint8Array, item: RlpItem, shape: LeafShape): bigint | Hex | null {
  if (item.isList) throw faultAt(item, 'INVALID_TRANSACTION', 'expected bytes, got an RLP list');
  const payload = bytes.subarray(item.from, item.end);
  const size = payload.length;
  if (shape === 'bytes') return hexOf(payload);
  if (shape === 'recipient' && size === 0) return null;
  if (!shape.startsWith('uint')) {
    const wanted = shape === 'bytes32' ? 32 : 20;
    if (size === wanted) return hexOf(payload);
    throw faultAt(item, 'WRONG_LENGTH', `expected ${wanted} bytes, got ${size}`);
  }
  if (payload[0] === 0) {
    throw faultAt(item, 'NON_CANONICAL', 'the number has a leading zero, which nodes refuse');
  }
  if (8 * size <= bitsOf(shape)) return hexToInteger(payload);
  throw faultAt(item, 'OUT_OF_RANGE', `${size} bytes do not fit ${shape}`);
}

/** The RLP of a value, which is checked against its shape. */
export function writeShaped(value: unknown, shape: Shape): Uint8Array {
  if (typeof shape === 'string') return writeLeaf(value, shape);
  if ('each' in shape) {
    if (!Array.isArray(value)) throw unexpected('an array', value);
    return rlpList(Array.from(value, (each, i) => atPath(i, () => writeShaped(each, shape.each))));
  }
  if (!isRecord(value)) throw unexpected('an object', value);
  const fields = Object.entries(shape.fields);
  return rlpList(
    fields.map(([name, inner]) => atPath(name, () => writeShaped(value[name], inner))),
  );
}

function writeLeaf(value: unknown, shape: LeafShape): Uint8Array {
  if (shape.startsWith('uint')) return rlpInteger(toIntegerOf(value, bitsOf(shape), false, shape));
  if (shape === 'bytes') return rlpString(bytesOf(value));
  if (shape === 'bytes32') return rlpString(bytesOfSize(value, 32, shape));
  return rlpString(bytesOf(shape === 'recipient' && value === null ? '0x' : toAddress(value)));
}

function bitsOf(shape: LeafShape): number {
  return Number(shape.slice('uint'.length));
}

export function faultAt({ start }: RlpItem, code: ErrorCode, problem: string): SolwireError {
  return new SolwireError(code, problem, { offset: start });
}
