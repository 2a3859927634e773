import BigNumber from 'bignumber.js';
import BN from 'bn.js';
import _ from 'underscore';
import { isBigNumber, isBN } from '../shared/big-numbers.js';
import { isBloom, isTopic } from '../shared/logs.js';
import { flattenTypes } from '../shared/parameters.js';
import { jsonInterfaceMethodToString } from '../web3-1/abi-signatures.js';
import * as addresses from '../web3-1/addresses.js';
import { sha3, soliditySha3 } from '../web3-1/hashes.js';
import * as hex from '../web3-1/hex.js';
import * as numbers from '../web3-1/numbers.js';
import { padLeft, padRight } from '../web3-1/padding.js';
import { asciiToHex, hexToAscii, hexToUtf8, utf8ToHex } from '../web3-1/text.js';
import { toHex } from '../web3-1/to-hex.js';
import { fromWei, toWei } from '../web3-1/units.js';
import * as buffers from './buffers.js';
import * as checks from './checks.js';
import { Iban } from './iban.js';
import * as messages from './messages.js';
import * as privateKeys from './private-keys.js';
import * as publicKeys from './public-keys.js';
import { rlpDecode, rlpEncode } from './rlp.js';
import { decodeSignature, resolveSignature } from './signature-data.js';
import { isEmptySig, transformSignaturesToObject } from './signature-lists.js';
import * as transactions from './transactions.js';
import * as units from './units.js';

/** What caver-js has as `caver.utils`, but for `promiEvent` and `_fireError`. */
export const utils = {
  // Hex and text
  isHex: hex.isHex,
  isHexStrict: hex.isHexStrict,
  isHexParameter: hex.isHexParameter,
  isHexPrefixed: hex.isHexPrefixed,
  addHexPrefix: hex.addHexPrefix,
  stripHexPrefix: hex.stripHexPrefix,
  trimLeadingZero: hex.trimLeadingZero,
  makeEven: hex.makeEven,
  hexToBytes: hex.hexToBytes,
  bytesToHex: hex.bytesToHex,
  randomHex: hex.randomHex,
  toHex,
  padLeft,
  padRight,
  asciiToHex,
  hexToAscii,
  utf8ToHex,
  hexToUtf8,

  // Numbers
  isBN,
  isBigNumber,
  toBN: numbers.toBN,
  numberToHex: numbers.numberToHex,
  hexToNumber: numbers.hexToNumber,
  hexToNumberString: numbers.hexToNumberString,
  toTwosComplement: numbers.toTwosComplement,

  // Units
  unitMap: units.unitMap,
  klayUnit: units.klayUnit,
  kaiaUnit: units.kaiaUnit,
  toPeb: units.toPeb,
  convertToPeb: units.convertToPeb,
  fromPeb: units.fromPeb,
  toWei,
  fromWei,

  // Buffers
  toBuffer: buffers.toBuffer,
  numberToBuffer: buffers.numberToBuffer,
  bufferToHex: buffers.bufferToHex,

  // Addresses and other checks
  isAddress: addresses.isAddress,
  toChecksumAddress: addresses.toChecksumAddress,
  checkAddressChecksum: addresses.checkAddressChecksum,
  isValidHash: checks.isValidHash,
  isValidHashStrict: checks.isValidHashStrict,
  isTopic,
  isBloom,
  isValidNSHSN: checks.isValidNSHSN,
  isValidRole: checks.isValidRole,
  isPredefinedBlockNumber: checks.isPredefinedBlockNumber,
  parsePredefinedBlockNumber: checks.parsePredefinedBlockNumber,
  isValidBlockNumberCandidate: checks.isValidBlockNumberCandidate,

  // Transactions
  txTypeToString: transactions.txTypeToString,
  getTxTypeStringFromRawTransaction: transactions.getTxTypeStringFromRawTransaction,
  isContractDeployment: transactions.isContractDeployment,

  // Hashes and encodings
  sha3,
  soliditySha3,
  rlpEncode,
  rlpDecode,
  Iban,
  _flattenTypes: flattenTypes,
  _jsonInterfaceMethodToString: jsonInterfaceMethodToString,

  // Keys and signatures
  isValidPrivateKey: privateKeys.isValidPrivateKey,
  isKlaytnWalletKey: privateKeys.isKlaytnWalletKey,
  parseKlaytnWalletKey: privateKeys.parseKlaytnWalletKey,
  parsePrivateKey: privateKeys.parsePrivateKey,
  isValidPublicKey: publicKeys.isValidPublicKey,
  isCompressedPublicKey: publicKeys.isCompressedPublicKey,
  compressPublicKey: publicKeys.compressPublicKey,
  decompressPublicKey: publicKeys.decompressPublicKey,
  xyPointFromPublicKey: publicKeys.xyPointFromPublicKey,
  publicKeyToAddress: publicKeys.publicKeyToAddress,
  hashMessage: messages.hashMessage,
  recover: messages.recover,
  recoverPublicKey: messages.recoverPublicKey,
  decodeSignature,
  resolveSignature,
  isEmptySig,
  transformSignaturesToObject,

  // Other libraries
  BN,
  BigNumber,
  _,

  // Second names
  keccak256: sha3,
  leftPad: padLeft,
  rightPad: padRight,
  fromAscii: asciiToHex,
  toAscii: hexToAscii,
  fromUtf8: utf8ToHex,
  stringToHex: utf8ToHex,
  toUtf8: hexToUtf8,
  hexToString: hexToUtf8,
  fromDecimal: numbers.numberToHex,
  toDecimal: numbers.hexToNumber,
  isTxHash: checks.isValidHash,
  isTxHashStrict: checks.isValidHashStrict,
  unitKlayMap: units.unitMap,
  convertFromPeb: units.fromPeb,
  toKei: units.toPeb,
  fromKei: units.fromPeb,
  convertToKei: units.convertToPeb,
  convertFromKei: units.fromPeb,
};
