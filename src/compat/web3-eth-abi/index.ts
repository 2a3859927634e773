export * from './calls.js';
export * from './format-param.js';
export {
  flattenTypes,
  isAbiConstructorFragment,
  isAbiErrorFragment,
  isAbiEventFragment,
  isAbiFragment,
  isAbiFunctionFragment,
  jsonInterfaceMethodToString,
} from './fragments.js';
export * from './logs.js';
export * from './parameters.js';
export * from './reverts.js';
export * from './signatures.js';
export * from './structs.js';
export { getEncodedEip712Data } from './typed-data.js';
