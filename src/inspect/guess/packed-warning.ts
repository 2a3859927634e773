import { SolwireError } from '../../errors.js';
import type { AbiType, TupleType } from '../../schema/model.js';
import { collisionOf } from './packed-collision.js';

/** A longer example would bury the warning. */
const LONGEST_EXAMPLE = 600;

/** A sentence that warns of a list's packed collisions, or undefined if it has none. */
export function packedWarning(list: TupleType): string | undefined {
  let subject = 'different values';
  try {
    const collision = collisionOf(list);
    if (!collision) return undefined;
    const example = collision.map((values) => typed(list, values)).join(' and ');
    if (example.length <= LONGEST_EXAMPLE) subject = example;
  } catch (error) {
    if (!(error instanceof SolwireError) || error.code !== 'LIMIT_EXCEEDED') throw error;
  }
  return `${subject} pack to the same bytes, and so have the same hash; abi.encode tells them apart`;
}

/** A value as it would be typed. */
function typed(type: AbiType, value: unknown): string {
  const members = value as unknown[];
  if (type.kind === 'tuple') {
    return `(${type.fields.map((field, i) => typed(field.type, members[i]))})`;
  }
  if (type.kind === 'array') return `[${members.map((member) => typed(type.element, member))}]`;
  return type.kind === 'string' ? JSON.stringify(value) : String(value);
}
