export { type ExplainOptions, explain } from './explain/explain.js';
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
} from './explain/explanation.js';
export { guessTypes } from './guess/guess.js';
export { findPackedCollision } from './guess/packed-collision.js';
