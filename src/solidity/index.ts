export {
  type Compilation,
  type CompiledContract,
  type CompileOptions,
  compile,
} from './compile.js';
export { type EvaluateOptions, evaluate } from './evaluate.js';
export type { Evaluated } from './literals.js';
export type { Sources } from './project.js';
