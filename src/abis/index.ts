export { allAbis } from './all.js';
export { erc20 } from './tokens.js';
