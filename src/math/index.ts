export { fixedPoint, namedInteger } from './fixed-point.js';
export { addmod, mulDiv, mulmod, sqrt } from './full-precision.js';
export { type IntegerType, int, uint } from './integers.js';
export type { Rounding } from './rounding.js';
export type { Branded, ValueOf, ValueType } from './value-type.js';
