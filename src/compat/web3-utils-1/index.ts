export type { AbiInput, AbiOutput } from '../web3-1/abi-types.js';
export type { Mixed } from '../web3-1/hashes.js';
export type { AbiItem, AbiType, Hex, StateMutabilityType, Utils } from './types.js';
export type { Unit, Units } from './units.js';
export * from './utils.js';
// The original is CommonJS, so programs import all of it as the default.
export * as default from './utils.js';
// attw does not follow `export *`, so without a name of its own it takes the default for all there is.
export { soliditySha3 } from './utils.js';
