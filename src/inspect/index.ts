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
export type { Token } from './protocols/wording.js';
export type { ReviewOptions } from './review/options.js';
export type {
  NeededOption,
  Review,
  ReviewDetail,
  ReviewHashes,
  ReviewKind,
} from './review/result.js';
export { review } from './review/review.js';
export type {
  ReviewWarning,
  ReviewWarningCode,
  Severity,
  Step,
  StepArgument,
} from './review/step.js';
