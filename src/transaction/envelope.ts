// The outermost layer of a raw transaction: its type, and which of that type's shapes it has.
import { hexOf } from '../bytes/hex.js';
import { SolwireError } from '../errors.js';
import {
  apparentMembers,
  canonicalItemAt,
  checkIsLast,
  claimedItem,
  membersOf,
  type RlpItem,
} from './rlp.js';
import { faultAt } from './shaped-rlp.js';
import {
  type StructShape,
  sidecarShape,
  signedShape,
  type TransactionType,
  TYPE_NAMES,
  unsignedShape,
} from './shapes.js';

export interface Envelope {
  readonly type: TransactionType;
  /** All that follows the type's byte. */
  readonly list: RlpItem;
  readonly shape: StructShape;
}

const BLOB_TYPE = 3;

export function openEnvelope(bytes: Uint8Array): Envelope {
  const type = typeOf(bytes);
  if (type === undefined) {
    const problem =
      bytes.length === 0
        ? 'a raw transaction cannot be empty'
        : `a raw transaction starts with an RLP list or a type from 0x01 to 0x04, not with ${hexOf(bytes, 0, 1)}`;
    throw new SolwireError('INVALID_TRANSACTION', problem, { offset: 0 });
  }
  const list = canonicalItemAt(bytes, type === 0 ? 0 : 1, bytes.length);
  if (!list.isList) throw faultAt(list, 'INVALID_TRANSACTION', 'no RLP list follows the type');
  checkIsLast(bytes, list);
  const members = membersOf(bytes, list);
  const [first] = members;
  if (type !== BLOB_TYPE || !first?.isList) {
    return { type, list, shape: shapeWith(members.length, type, list) };
  }
  const inner = shapeWith(membersOf(bytes, first).length, type, first);
  return { type, list, shape: sidecarShape(inner, members[1]?.isList === false) };
}

/**
 * Whether bytes start as a transaction does, up to its calldata, even if they are cut short or not
 * canonical. Calldata does not: its words of zeros read as many items of one byte.
 */
export function startsAsTransaction(bytes: Uint8Array): boolean {
  const type = typeOf(bytes);
  if (type === undefined) return false;
  const outer = claimedItem(bytes, type === 0 ? 0 : 1);
  const first = claimedItem(bytes, outer.from);
  const list = type === BLOB_TYPE && first.isList ? first : outer;
  let at = list.from;
  for (const [name, shape] of Object.entries(unsignedShape(type).fields)) {
    const { isList, from, end } = claimedItem(bytes, at);
    if (!outer.isList || isList || at >= bytes.length || end > list.end) return false;
    if (name === 'data') break;
    const size = end - from;
    // An empty recipient is too weak a sign, unless the list's length is also that of the bytes.
    const isRecipient = size === 20 || (size === 0 && outer.end === bytes.length);
    if (name === 'to' ? !isRecipient : size > (shape === 'uint64' ? 9 : 33)) return false;
    at = end;
  }
  return true;
}

/** The fullest shape that bytes may have, if they start as a transaction does. Nothing is checked. */
export function apparentEnvelope(bytes: Uint8Array): Envelope {
  const type = typeOf(bytes) ?? 0;
  const list = claimedItem(bytes, type === 0 ? 0 : 1);
  const [first, second] = apparentMembers(bytes, list);
  const shape = signedShape(type);
  const hasSidecar = type === BLOB_TYPE && first?.isList;
  return { type, list, shape: hasSidecar ? sidecarShape(shape, second?.isList === false) : shape };
}

function typeOf([first = 0]: Uint8Array): TransactionType | undefined {
  if (claimedItem(Uint8Array.of(first), 0).isList) return 0;
  return first > 0 && first < TYPE_NAMES.length ? (first as TransactionType) : undefined;
}

function shapeWith(count: number, type: TransactionType, list: RlpItem): StructShape {
  const shapes = [unsignedShape(type), signedShape(type)];
  const counts = shapes.map(({ fields }) => Object.keys(fields).length);
  const shape = shapes[counts.indexOf(count)];
  if (shape) return shape;
  const problem = `${TYPE_NAMES[type]} transactions have ${counts[0]} fields, or ${counts[1]} if signed, and this has ${count}`;
  throw faultAt(list, 'INVALID_TRANSACTION', problem);
}
