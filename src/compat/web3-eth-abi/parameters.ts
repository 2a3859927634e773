import { hexOf } from '../../bytes/hex.js';
import { valueList } from '../../codec/codec.js';
import { runWriter } from '../../codec/output.js';
import { listWriter } from '../../codec/writer.js';
import { unexpected } from '../../errors.js';
import type { AbiParameter } from '../../schema/json-types.js';
import { checkDepth, DEFAULT_DEPTH } from '../../schema/limits.js';
import { cacheByTypes } from '../../schema/type-cache.js';
import type { Types } from '../../schema/types.js';
import { converterOf } from '../shared/converter.js';
import { decoderOf } from '../shared/decoder.js';
import { expandStruct } from '../shared/parameters.js';
import type { DecodedParams } from '../shared/result.js';
import type { AbiInput } from '../web3-utils/abi-types.js';
import { withPrefix } from '../web3-utils/bytes.js';
import { Web3Error } from '../web3-utils/errors.js';
import { detectType } from '../web3-utils/to-hex.js';
import { withAbiErrors } from './errors.js';
import { DECODED, GIVEN } from './values.js';

const encoderFor = /* @__PURE__ */ cacheByTypes((list) => {
  const write = listWriter(list);
  const convert = converterOf(list, GIVEN);
  return (values: unknown) => runWriter(write, convert(valueList(values)), hexOf);
});

const decoderFor = /* @__PURE__ */ cacheByTypes((list) => {
  const decode = decoderOf(list);
  const convert = converterOf(list, DECODED);
  return (data: unknown) => {
    if (typeof data !== 'string') throw unexpected('hex', data);
    const hex = withPrefix(data);
    if (hex.length === 2 && list.fields.length > 0) throw noData();
    return convert(decode(hex)) as DecodedParams;
  };
});

/** Programs look for the opening words to tell a missing contract from other failures. */
function noData(): Error {
  const mend = 'check that the contract exists on this chain, and that the ABI is its own';
  return new Web3Error('AbiError', `Returned values aren't valid: the data is empty; ${mend}`);
}

function typesOf(abi: readonly AbiInput[]): Types {
  if (!Array.isArray(abi)) throw unexpected('an array of parameters', abi);
  return abi.map(expandStruct);
}

/** Solidity's `abi.encode`. */
export function encodeParameters(abi: readonly AbiInput[], params: unknown[]): string {
  return withAbiErrors(() => encoderFor(typesOf(abi), DEFAULT_DEPTH)(params));
}

/** `encodeParameters` for one value. */
export function encodeParameter(abi: AbiInput, param: unknown): string {
  return encodeParameters([abi], [param]);
}

/** Encodes values by the types that `toHex` detects. An array counts as a tuple. */
export function inferTypesAndEncodeParameters(params: unknown[]): string {
  return withAbiErrors(() => encodeParameters(inferTypes(valueList(params), 0) as never, params));
}

function inferTypes(values: readonly unknown[], depth: number): AbiParameter[] {
  checkDepth(depth, DEFAULT_DEPTH);
  return values.map((value) =>
    Array.isArray(value)
      ? { type: 'tuple', components: inferTypes(value, depth + 1) }
      : { type: detectType(value) },
  );
}

/** Solidity's `abi.decode`. Integers come as bigints, and addresses with their checksum. */
export function decodeParameters(abi: readonly AbiInput[], bytes: string): DecodedParams {
  return withAbiErrors(() => decoderFor(typesOf(abi), DEFAULT_DEPTH)(bytes));
}

/** The same as `decodeParameters`. As in web3, the last argument changes nothing. */
export function decodeParametersWith(
  abis: readonly AbiInput[],
  bytes: string,
  _loose: boolean,
): DecodedParams {
  return decodeParameters(abis, bytes);
}

/** `decodeParameters` for one value. */
export function decodeParameter(abi: AbiInput, bytes: string): unknown {
  return decodeParameters([abi], bytes)[0];
}
