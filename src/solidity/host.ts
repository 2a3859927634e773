// The contract that holds an expression. It is appended to the user's source, because a `using`
// directive that is not global holds only in its own file.
import { SolwireError } from '../errors.js';
import { Capture, RESULT, type Shape, stringLiteral } from './capture.js';
import { compareVersions } from './compilers/versions.js';
import { characterAt, checkCompiled, describe, errorAt, errorsIn } from './diagnostics.js';
import { libraryAddress } from './evm.js';
import type { Project } from './project.js';
import type { Solc } from './solc.js';
import { type AstNode, EVERY_AST, type SolcContract, type SolcOutput } from './standard-json.js';

const HOST = '$Expression';

/** The function that gives the value. */
export const ENTRY = '$evaluate';

/** The last member of the result, which shows that the function ran to its end. */
export const END_MARK = '0x736f6c7769726521';

/** A host after compiling. */
export interface Program {
  readonly host: SolcContract;
  /** The libraries that it is linked to, in the order of their addresses. */
  readonly libraries: readonly SolcContract[];
  /** Every contract of the project, for the errors that they can raise. */
  readonly contracts: readonly SolcContract[];
  readonly shape: Shape;
}

/** Compiles an expression twice: to learn its type, and then to return a value of that type. */
export function compileExpression(
  expression: string,
  project: Project,
  solc: Solc,
  unchecked: boolean,
): Program {
  // Before 0.8 all arithmetic wraps, and only the newer encoder returns a struct.
  const isOld = compareVersions(solc.version, '0.8') < 0;
  const [file = '', ...others] = project.given;
  const imports = others.map((other) => `import ${stringLiteral(other)};`).join('');
  const opening = `${project.sources[file]}\n${imports}contract ${HOST} {`;
  const withHost = (text: string): Project['sources'] => ({ ...project.sources, [file]: text });

  const before = `${opening} function ${ENTRY}() external payable {`;
  const probe = `${before}${expression}\n;}}`;
  const typed = solc.run({ outputSelection: EVERY_AST }, withHost(probe));
  const [error] = errorsIn(typed);
  if (error) {
    checkCompiled(solc.run({ outputSelection: {} }), project.sources);
    const at = characterAt(probe, error.sourceLocation?.start ?? 0) - before.length;
    const offset = Math.min(Math.max(at, 0), expression.length);
    throw errorAt({ path: 'expression', text: expression, offset }, describe(error), [error]);
  }

  const capture = new Capture(expressionIn(typed.sources?.[file]?.ast), probe, typed);
  // A struct, because many return values would be too deep for the stack.
  const members = [...capture.members, 'bytes8'].map((type, index) => `${type} member${index};`);
  const text = `${opening}
    struct $Members { ${members.join(' ')} }
    function ${ENTRY}() external payable returns ($Members memory ${RESULT}) {
      ${unchecked && !isOld ? 'unchecked' : ''} { ${capture.statements.join('\n')} }
      ${RESULT}.member${capture.members.length} = ${END_MARK};
    }
  } ${[...capture.imports].join(' ')}`;
  const hasEncoder = !isOld || /^\s*pragma (?:experimental ABIEncoderV2|abicoder)/m.test(opening);
  const whole = hasEncoder ? text : `${text} pragma experimental ABIEncoderV2;`;
  const program = generate(solc, withHost(whole), file, linkedLibraries(typed));
  return { ...program, shape: capture.shape };
}

/** The expression in the host, which must be all that the host holds. */
function expressionIn(file: AstNode | undefined): AstNode {
  const host = file?.nodes?.at(-1);
  const [entry, ...members] = host?.name === HOST ? (host.nodes ?? []) : [];
  const [statement, ...statements] = entry?.body?.statements ?? [];
  if (statement?.nodeType === 'ExpressionStatement' && members.length + statements.length === 0) {
    return statement.expression as AstNode;
  }
  const problem = 'expected one expression; put statements in a function of the source';
  throw new SolwireError('COMPILE_FAILED', problem, { path: 'expression' });
}

type Qualified = readonly [file: string, name: string];

/** The libraries with public functions, whose code is not copied into their callers. */
function linkedLibraries({ sources = {} }: SolcOutput): Qualified[] {
  const isPublic = ({ visibility }: AstNode): boolean =>
    visibility === 'public' || visibility === 'external';
  const isCallable = (node: AstNode): boolean => node.kind !== undefined || 'constant' in node;
  return Object.entries(sources).flatMap(([file, { ast }]) =>
    (ast?.nodes ?? [])
      .filter(({ contractKind }) => contractKind === 'library')
      .filter(({ nodes = [] }) => nodes.filter(isCallable).some(isPublic))
      .map(({ name = '' }): Qualified => [file, name]),
  );
}

function generate(
  solc: Solc,
  sources: Project['sources'],
  hostFile: string,
  linked: readonly Qualified[],
): Omit<Program, 'shape'> {
  const outputSelection = byFile([...linked, [hostFile, HOST]], () => ['evm.bytecode.object']);
  const settings = {
    outputSelection: { ...outputSelection, '*': { '*': ['abi'] } },
    libraries: byFile(linked, libraryAddress),
  };
  let output = solc.run(settings, sources);
  // Much code is only ever built through the optimizing pipeline, which is several times slower.
  if (errorsIn(output).some(({ message }) => /stack too deep|via-?IR|legacy/i.test(message))) {
    const optimizer = { enabled: true };
    const viaIR = compareVersions(solc.version, '0.8.13') >= 0 || undefined;
    output = solc.run({ ...settings, viaIR, optimizer }, sources);
  }
  const [error] = errorsIn(output);
  if (error) {
    const problem = `solc cannot make code that returns this value: ${describe(error)}`;
    throw new SolwireError('COMPILE_FAILED', problem, { path: 'expression', cause: [error] });
  }
  const { contracts = {} } = output;
  const find = ([file, name]: Qualified): SolcContract => contracts[file]?.[name] as SolcContract;
  return {
    host: find([hostFile, HOST]),
    libraries: linked.map(find),
    contracts: Object.values(contracts).flatMap(Object.values),
  };
}

/** A value for each contract, by file and then name, as solc's settings take them. */
function byFile(contracts: readonly Qualified[], valueAt: (index: number) => unknown): object {
  const files = new Map<string, object>();
  for (const [index, [file, name]] of contracts.entries()) {
    files.set(file, { ...files.get(file), [name]: valueAt(index) });
  }
  return Object.fromEntries(files);
}
