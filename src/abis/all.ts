import { erc20 } from './tokens.js';

/** Every built-in ABI. Where two have the same signature, the earlier one's names are used. */
export const allAbis: readonly (readonly string[])[] = [erc20];
