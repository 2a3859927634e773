import type * as coder from './coder.js';

/** All the functions, as `web3.eth.abi` holds them. */
export type AbiCoder = typeof coder;
