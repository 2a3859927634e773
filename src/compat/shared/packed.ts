import type { Output } from '../../codec/output.js';
import { packedListWriter } from '../../codec/packed.js';
import type { Appender } from '../../codec/writer.js';
import { SolwireError } from '../../errors.js';
import { DEFAULT_DEPTH } from '../../schema/limits.js';
import type { Field } from '../../schema/model.js';
import { cacheByTypes } from '../../schema/type-cache.js';
import { converterOf, type Dialect } from './converter.js';

/** An argument of `soliditySha3`, with its type stated or detected. */
export interface TypedValue {
  readonly type: string;
  readonly value: unknown;
}

/** Reads `{ type, value }` or `{ t, v }`. Anything else gives undefined. */
export function statedType(argument: unknown): TypedValue | undefined {
  if (typeof argument !== 'object' || argument === null) return undefined;
  if (!('type' in argument || 't' in argument)) return undefined;
  if (!('value' in argument || 'v' in argument)) return undefined;
  const { type, t, value, v } = argument as Record<string, unknown>;
  return { type: (type ?? t) as string, value: value ?? v };
}

/**
 * A writer, for `runWriter`, that packs arguments as `abi.encodePacked` does. An array under an
 * elementary type stands for that many arguments, and a lone value under an array type for an
 * array of one.
 */
export function packedArgumentsWriter(
  dialect: Dialect,
): (output: Output, values: readonly TypedValue[]) => void {
  const appenderFor = cacheByTypes((list): Appender => {
    const { type } = list.fields[0] as Field;
    const write = packedListWriter(list);
    const convert = converterOf(list, dialect);
    const append: Appender = (output, value) => write(output, convert([value]));
    if (type.kind === 'array') {
      return (output, value) => append(output, Array.isArray(value) ? value : [value]);
    }
    return (output, value) => {
      if (Array.isArray(value)) for (const element of value) append(output, element);
      else append(output, value);
    };
  });
  return (output, values) => {
    let i = 0;
    try {
      for (; i < values.length; i++) {
        const { type, value } = values[i] as TypedValue;
        appenderFor([type], DEFAULT_DEPTH)(output, value);
      }
    } catch (error) {
      throw atArgument(i, error);
    }
  };
}

/** Each argument is packed as a list of one, so its errors all say `[0]` at first. */
function atArgument(index: number, error: unknown): unknown {
  if (!(error instanceof SolwireError)) return error;
  const path = error.path?.replace(/^\[0\]/, `[${index}]`);
  return new SolwireError(error.code, error.problem, { ...error, path });
}
