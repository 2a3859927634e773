export { isBN } from '../shared/big-numbers.js';
export { isBloom, isTopic } from '../shared/logs.js';
export { flattenTypes as _flattenTypes } from '../shared/parameters.js';
export { jsonInterfaceMethodToString as _jsonInterfaceMethodToString } from '../web3-1/abi-signatures.js';
export { checkAddressChecksum, isAddress, toChecksumAddress } from '../web3-1/addresses.js';
export { bytesToHex, hexToBytes, isHex, isHexStrict, randomHex } from '../web3-1/hex.js';
export {
  hexToNumberString,
  toBN,
  toTwosComplement,
} from '../web3-1/numbers.js';
export { padLeft, padLeft as leftPad, padRight, padRight as rightPad } from '../web3-1/padding.js';
export {
  asciiToHex,
  asciiToHex as fromAscii,
  hexToAscii,
  hexToAscii as toAscii,
  hexToUtf8,
  hexToUtf8 as hexToString,
  hexToUtf8 as toUtf8,
  utf8ToHex,
  utf8ToHex as fromUtf8,
  utf8ToHex as stringToHex,
} from '../web3-1/text.js';
export { fromWei, toWei } from '../web3-1/units.js';
export { compareBlockNumbers } from './blocks.js';
export {
  isContractAddressInBloom,
  isInBloom,
  isTopicInBloom,
  isUserEthereumAddressInBloom,
} from './bloom.js';
export {
  encodePacked,
  keccak256,
  sha3,
  sha3Raw,
  soliditySha3,
  soliditySha3Raw,
} from './hashes.js';
export { hexToNumber, hexToNumber as toDecimal, stripHexPrefix, toHex, toNumber } from './hex.js';
export { BN, isBigNumber, numberToHex, numberToHex as fromDecimal } from './numbers.js';
export { unitMap } from './units.js';
