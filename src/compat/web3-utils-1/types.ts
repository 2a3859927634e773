import type { AbiItem as AnyItem } from '../web3-1/abi-types.js';
import type * as utils from './utils.js';

/** All the functions, as `web3.utils` holds them. */
export type Utils = typeof utils;

/** Hex, or a number. */
export type Hex = string | number;

/** The kinds of entry in a JSON ABI. */
export type AbiType = 'function' | 'constructor' | 'event' | 'fallback' | 'receive';

/** What a function may do with state and ether. */
export type StateMutabilityType = 'pure' | 'view' | 'nonpayable' | 'payable';

/** An entry of a JSON ABI. */
export interface AbiItem extends AnyItem {
  type: AbiType;
}
