import { hexOf, isBytes } from '../../bytes/hex.js';
import { valueList } from '../../codec/codec.js';
import { runWriter } from '../../codec/output.js';
import { type Appender, listWriter } from '../../codec/writer.js';
import { unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { DEFAULT_DEPTH } from '../../schema/limits.js';
import { cacheByTypes } from '../../schema/type-cache.js';
import { decimalOf, isBig } from '../shared/big-numbers.js';
import { converterOf } from '../shared/converter.js';
import { encodeFunctionSignature } from './abi-signatures.js';
import { type AbiInput, type AbiItem, codecTypes, type ParameterType } from './abi-types.js';
import { checkText, makeEven } from './hex.js';
import { padLeft, padRight } from './padding.js';
import { bigAsDecimal, ENCODED } from './values.js';

const cachedWriter = /* @__PURE__ */ cacheByTypes((list): Appender => {
  const convert = converterOf(list, ENCODED);
  const write = listWriter(list);
  return (output, values) => write(output, convert(values));
});

/** Solidity's `abi.encode`. */
export function encodeParameters(
  types: readonly ParameterType[],
  values: readonly unknown[],
): string {
  return runWriter(cachedWriter(codecTypes(types), DEFAULT_DEPTH), valueList(values), hexOf);
}

/** Solidity's `abi.encode`, of one value. */
export function encodeParameter(type: ParameterType, value: unknown): string {
  return encodeParameters([type], [value]);
}

/** The data of a call: the selector, and then the arguments. */
export function encodeFunctionCall(item: AbiItem, values?: unknown): string {
  const selector = encodeFunctionSignature(item);
  const data = encodeParameters(item.inputs as AbiInput[], (values ?? []) as unknown[]);
  return selector + data.slice(2);
}

/** The data of a deployment: the bytecode as it is given, and then the constructor's arguments. */
export function encodeContractDeploy(
  abi: readonly AbiItem[],
  bytecode: string,
  ...values: unknown[]
): string {
  if (!Array.isArray(abi)) throw unexpected('a JSON ABI', abi, 'INVALID_ABI');
  if (checkText(bytecode) === '') throw unexpected('bytecode', bytecode);
  const inputs = abi.find((item) => isRecord(item) && item.type === 'constructor')?.inputs;
  return bytecode + encodeParameters(inputs ?? [], values).slice(2);
}

/** A value with the originals' padding for its type, or for the elements of `T[]`. Nothing is checked. */
export function formatParam(type: string, value: unknown): unknown {
  const [, family, width = '', isArray] = /^(bytes|u?int)(\d*)(\[\])?$/.exec(checkText(type)) ?? [];
  if (family === undefined) return bigAsDecimal(value);
  const format = (one: unknown): unknown => {
    if (one === null || one === undefined) throw unexpected(`a value for ${family}`, one);
    if (isBig(one)) return decimalOf(one);
    return family === 'bytes' ? formatBytes(one, Number(width)) : formatInteger(one, Number(width));
  };
  return isArray ? valueList(value).map(format) : format(value);
}

function formatBytes(value: unknown, size: number): unknown {
  const hex = isBytes(value) ? hexOf(value) : value;
  return makeEven(size ? padRight(checkText(hex), 2 * size) : (hex as string));
}

/** Text of more characters than the type has bytes gets as many digits as the type has bits. */
function formatInteger(value: unknown, width: number): unknown {
  const bits = width || 256;
  const isPadded = typeof value === 'string' && value.length > bits / 8 && !value.startsWith('-');
  return isPadded ? padLeft(value, bits) : value;
}
