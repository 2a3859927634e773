export { isBloom, isTopic } from '../shared/logs.js';
export type { AbiItem } from './abi-types.js';
export { checkAddressCheckSum, isAddress, toChecksumAddress } from './address.js';
export { compareBlockNumbers } from './blocks.js';
export {
  isContractAddressInBloom,
  isInBloom,
  isTopicInBloom,
  isUserEthereumAddressInBloom,
} from './bloom.js';
export {
  bytesToHex,
  bytesToUint8Array,
  hexToBytes,
  isHex,
  isHexStrict,
  isUint8Array,
  uint8ArrayConcat,
  uint8ArrayEquals,
} from './bytes.js';
export { ChunkResponseParser } from './chunk-parser.js';
export { Web3DeferredPromise } from './deferred-promise.js';
export { EventEmitter } from './event-emitter.js';
export { convert, convertScalarValue, format, isDataFormat } from './format.js';
export {
  getStorageSlotNumForLongString,
  keccak256,
  keccak256 as keccak256Wrapper,
  sha3,
  sha3Raw,
} from './hash.js';
export * from './json-rpc.js';
export * as jsonRpc from './json-rpc.js';
export {
  hexToNumber,
  hexToNumber as toDecimal,
  hexToNumberString,
  numberToHex,
  numberToHex as fromDecimal,
  toBigInt,
  toBool,
  toNumber,
} from './numbers.js';
export { isContractInitOptions, isNullish, mergeDeep } from './objects.js';
export {
  encodePacked,
  processSolidityEncodePackedArgs,
  soliditySha3,
  soliditySha3Raw,
} from './packed.js';
export {
  fromTwosComplement,
  padLeft,
  padLeft as leftPad,
  padRight,
  padRight as rightPad,
  toTwosComplement,
} from './padding.js';
export * from './promises.js';
export { randomBytes, randomHex, uuidV4 } from './random.js';
export {
  asciiToHex,
  asciiToHex as fromAscii,
  hexToAscii,
  hexToAscii as toAscii,
  hexToUtf8,
  hexToUtf8 as hexToString,
  toUtf8,
  utf8ToBytes,
  utf8ToHex,
  utf8ToHex as fromUtf8,
  utf8ToHex as stringToHex,
} from './text.js';
export { toHex } from './to-hex.js';
export type { ReconnectOptions } from './types.js';
export { type EtherUnits, ethUnitMap, fromWei, toWei } from './units.js';
