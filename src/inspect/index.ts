export { type ExplainOptions, explain } from './explain.js';
export type {
  Explanation,
  PlainValue,
  ReadFailure,
  Role,
  Span,
  TypeSource,
  ValueNode,
  Warning,
  WarningCode,
} from './explanation.js';
export { guessTypes } from './guess.js';
export { findPackedCollision } from './packed-collision.js';
