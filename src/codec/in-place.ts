import { within } from '../errors.js';
import { type AbiType, type Field, stepTo, type TupleType, WORD } from '../schema/model.js';
import { valueWriter } from './write-value.js';
import {
  type Appender,
  appendBytes,
  appendText,
  elementsOf,
  isGivenByName,
  padToWord,
} from './writer.js';

/**
 * The in-place encoding: every member padded to words, with no lengths or offsets.
 * Solidity uses it for packed arrays and for the topics of indexed arrays and structs.
 */
function inPlaceWriter(type: AbiType): Appender {
  switch (type.kind) {
    case 'bytes':
    case 'string': {
      const append = type.kind === 'string' ? appendText : appendBytes;
      return (output, value) => {
        const from = output.end;
        append(output, value);
        padToWord(output, from);
      };
    }
    case 'array': {
      const append = inPlaceWriter(type.element);
      return (output, value) => {
        const values = elementsOf(type, value);
        let i = 0;
        try {
          for (; i < values.length; i++) append(output, values[i]);
        } catch (error) {
          throw within(i, error);
        }
      };
    }
    case 'tuple':
      return sequenceWriter(type, inPlaceWriter);
    default: {
      const write = valueWriter(type);
      return (output, value) => write(output, value, output.reserve(WORD));
    }
  }
}

/** Like `inPlaceWriter`, but `bytes` and `string` go unpadded, as they do outside a container. */
export function bareWriter(type: AbiType): Appender {
  if (type.kind === 'string') return appendText;
  return type.kind === 'bytes' ? appendBytes : inPlaceWriter(type);
}

/** Writes a tuple's fields one after another, each as `writerFor` has it. */
export function sequenceWriter(tuple: TupleType, writerFor: (type: AbiType) => Appender): Appender {
  const { fields } = tuple;
  const appenders = fields.map((field) => writerFor(field.type));
  return (output, value) => {
    const byName = isGivenByName(tuple, value);
    const members = value as Record<string | number, unknown>;
    let i = 0;
    try {
      for (; i < fields.length; i++) {
        (appenders[i] as Appender)(output, members[byName ? (fields[i] as Field).name : i]);
      }
    } catch (error) {
      throw within(stepTo(fields[i] as Field, i), error);
    }
  };
}
