export * from './coder.js';
// The original exports one coder, which programs import as the default.
export * as default from './coder.js';
// attw does not follow `export *`, so without a name of its own it takes the default for all there is.
export { encodeParameters } from './coder.js';
export type { AbiCoder } from './types.js';
