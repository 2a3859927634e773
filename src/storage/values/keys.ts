// A step of a path as the key of a mapping.
import { hasHexPrefix, isBytes, sizeOf } from '../../bytes/hex.js';
import { toBigInt } from '../../bytes/integer.js';
import { integerFromText, valueFromText } from '../../codec/from-text.js';
import { SolwireError } from '../../errors.js';
import { type AbiValueType, valueType, WORD } from '../../schema/model.js';
import { shorten, show } from '../../text.js';
import { bareName, rawBytes, SLOT, type StoredBytes, type StoredValue } from '../layout/model.js';
import { listNames } from '../layout/names.js';
import { keyedSlot } from '../layout/slots.js';
import type { Step } from './path.js';

/** The slot of the value under a key, in the mapping at `slot`. */
export function slotUnderKey(slot: bigint, type: StoredValue | StoredBytes, step: Step): bigint {
  if (type.kind === 'value' && type.origin === 'enum') {
    return keyedSlot(slot, type.codec as AbiValueType, enumIndex(type, step));
  }
  const { codec } = type;
  if (codec === undefined) return keyedSlot(slot, ...opaqueKey(type, step));
  if (step.form !== 'bare') return keyedSlot(slot, codec, step.value);
  if (codec.kind !== 'string') return keyedSlot(slot, codec, valueFromText(codec, step.value));
  const problem = `a string key goes in quotes: [${show(step.value)}]`;
  throw new SolwireError('INVALID_PATH', problem);
}

/** A step as an integer, which may be written as `1_000` or `1e18`. */
export function integerOf({ form, value }: Step): bigint {
  return toBigInt(form === 'bare' ? integerFromText(value) : value);
}

/** The number of an enum's member, which is given by its name or its number. */
export function enumIndex({ label, names }: StoredValue, step: Step): bigint {
  const { value } = step;
  const isName = typeof value === 'string' && /^[a-z_$]/i.test(value);
  const index = isName ? BigInt(names?.indexOf(bareName(value)) ?? -1) : integerOf(step);
  if (names ? index >= 0n && index < names.length : !isName) return index;
  const known = names ? `its members are ${listNames(names)}` : 'without an AST, give its number';
  const problem = `${show(value)} is not known in ${shorten(label)}; ${known}`;
  throw new SolwireError(isName ? 'INVALID_PATH' : 'OUT_OF_RANGE', problem);
}

/**
 * The key of a user-defined value type whose underlying type is unknown. A decimal number, a
 * boolean and a whole word each have one padding. Shorter hex has two: `bytesN` sits on the left.
 */
function opaqueKey(
  { label, size }: StoredValue | StoredBytes,
  step: Step,
): [AbiValueType, unknown] {
  const { form, value } = step;
  const flag = form === 'bare' && /^(?:true|false)$/.test(value) ? value === 'true' : value;
  if (typeof flag === 'boolean' && size === 1n) return [valueType('bool', 'bool', 1), flag];
  if (isBytes(value) || (typeof value === 'string' && hasHexPrefix(value))) {
    if (value.length % 2 === 0 && sizeOf(value) === WORD) return [rawBytes(SLOT), value];
    const problem = `the padding of this key depends on the underlying type of ${shorten(label)}, which the layout does not give; name it in valueTypes (--value-type)`;
    throw new SolwireError('AMBIGUOUS', problem);
  }
  const integer = integerOf(step);
  return [valueType(shorten(label), 'integer', Number(size), integer < 0n), integer];
}
