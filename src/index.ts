export { type Address, checksumAddress, isAddress } from './address/address.js';
export { create2Address, createAddress } from './address/create.js';
export {
  concat,
  hexToInteger,
  hexToText,
  integerToHex,
  padLeft,
  padRight,
  textToHex,
  toBytes,
  toHex,
} from './bytes/convert.js';
export type { Binary, Hex } from './bytes/hex.js';
export type { Integer } from './bytes/integer.js';
export { toJson } from './bytes/to-json.js';
export { type Codec, codec, decode, encode } from './codec/codec.js';
export type { DecodeOptions, Mode } from './codec/options.js';
export { encodePacked, hashPacked } from './codec/packed.js';
export { decodePacked } from './codec/unpack.js';
export type { Decoded } from './contract/compiled-item.js';
export { type Contract, contract } from './contract/contract.js';
export { encodeCall, encodeWithSelector, encodeWithSignature } from './contract/encode-call.js';
export type { Log } from './contract/read-log.js';
export type { DecodedError } from './contract/reverts.js';
export type { TopicFilter } from './contract/topics.js';
export { type ErrorCode, SolwireError } from './errors.js';
export { keccak256 } from './hash/keccak.js';
export { ripemd160, sha256 } from './hash/precompiles.js';
export type { Rounding } from './math/rounding.js';
export { formatUnits, parseUnits } from './math/units.js';
export type { AbiSource } from './schema/abi.js';
export { type AbiOptions, formatAbi, parseAbi } from './schema/format.js';
export type { DecodedValues, InputValues, TypedAbiItem } from './schema/infer.js';
export { type InterfaceIdOptions, interfaceId } from './schema/interface-id.js';
export type { AbiItem } from './schema/json-item.js';
export type { AbiParameter } from './schema/json-types.js';
export type { Limits } from './schema/limits.js';
export { selector, topic } from './schema/selector.js';
export type { Types } from './schema/types.js';
