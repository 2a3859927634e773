export { abi } from './abi.js';
export type { Result } from './abi-decode.js';
export type { AbiInput, AbiItem, AbiOutput } from './abi-types.js';
export type { Mixed } from './hashes.js';
export type { SignatureData, SignatureObject } from './signature-data.js';
export type { Unit, UnitInfo } from './units.js';
export { utils } from './utils.js';
