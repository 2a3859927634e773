// The drop-ins differ from the codec only in the values that they take and give. A converter,
// compiled once for a type, translates those on the way in or on the way out.

import { within } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import {
  type AbiType,
  type AbiValueType,
  type ByteStringType,
  type Field,
  stepTo,
  type TupleType,
} from '../../schema/model.js';

/** Respells a value. One that it does not know passes, for the codec to refuse. */
export type Convert = (value: unknown) => unknown;

/** How one library spells values. */
export interface Dialect {
  /** The converter for an elementary type. */
  elementary(type: AbiValueType | ByteStringType): Convert;
  /** What a tuple's converted members become. Without this they stay an array. */
  tuple?(type: TupleType): (members: unknown[]) => unknown;
}

/** A converter for any type. A container of the wrong kind or length passes, for the codec to refuse. */
export function converterOf(type: AbiType, dialect: Dialect): Convert {
  if (type.kind === 'tuple') return tupleConverter(type, dialect);
  if (type.kind !== 'array') return dialect.elementary(type);
  const convert = converterOf(type.element, dialect);
  return (value) => {
    if (!Array.isArray(value)) return value;
    const elements = [];
    try {
      for (const element of value) elements.push(convert(element));
    } catch (error) {
      throw within(elements.length, error);
    }
    return elements;
  };
}

function tupleConverter(type: TupleType, dialect: Dialect): Convert {
  const { fields } = type;
  const converters = fields.map((field) => converterOf(field.type, dialect));
  const finish = dialect.tuple?.(type);
  return (value) => {
    const byName = isRecord(value);
    if (!byName && !(Array.isArray(value) && value.length === fields.length)) return value;
    const given = value as Record<string | number, unknown>;
    const members = new Array(fields.length);
    let i = 0;
    try {
      for (; i < fields.length; i++) {
        members[i] = (converters[i] as Convert)(given[byName ? (fields[i] as Field).name : i]);
      }
    } catch (error) {
      throw within(stepTo(fields[i] as Field, i), error);
    }
    return finish ? finish(members) : members;
  };
}
