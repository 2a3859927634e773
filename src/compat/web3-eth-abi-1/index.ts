export * from './coder.js';
// The original exports one coder, which programs import as the default.
export * as default from './coder.js';
export type { AbiCoder } from './types.js';
