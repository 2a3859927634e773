export {
  type Compilation,
  type CompiledContract,
  type CompileOptions,
  compile,
} from './compile.js';
export type { Sources } from './project.js';
