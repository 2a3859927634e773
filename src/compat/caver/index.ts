export type { Result } from '../web3-1/abi-decode.js';
export type { AbiInput, AbiItem, AbiOutput } from '../web3-1/abi-types.js';
export type { Mixed } from '../web3-1/hashes.js';
export { abi } from './abi.js';
export type { SignatureData, SignatureObject } from './signature-data.js';
export type { Unit, UnitInfo } from './units.js';
export { utils } from './utils.js';
