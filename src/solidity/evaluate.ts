import type { Hex } from '../bytes/hex.js';
import { decode } from '../codec/codec.js';
import { contract } from '../contract/contract.js';
import { orUndefined } from '../contract/overloads.js';
import type { DecodedError } from '../contract/reverts.js';
import { SolwireError, unexpected } from '../errors.js';
import { isRecord } from '../is-record.js';
import { flag, optionsOf, wholeNumber } from '../options.js';
import type { AbiItem } from '../schema/json-item.js';
import type { AbiParameter } from '../schema/json-types.js';
import { selector } from '../schema/selector.js';
import { shorten, show } from '../text.js';
import type { Shape } from './capture.js';
import { deployCode, loadEvm, type Outcome } from './evm.js';
import { compileExpression, END_MARK, ENTRY, type Program } from './host.js';
import type { Evaluated } from './literals.js';
import { loadProject, type Project, type Sources, sourceText } from './project.js';
import { solcFor } from './solc.js';
import { bytecodeOf } from './standard-json.js';

/** Options of `evaluate`. */
export interface EvaluateOptions {
  /** Declarations to bring into scope, given as `compile` takes them. */
  readonly source?: Sources | undefined;
  /** As for `compile`. */
  readonly root?: string | undefined;
  /** As for `compile`. */
  readonly solc?: string | undefined;
  /** Whether the expression stands in an `unchecked` block. */
  readonly unchecked?: boolean | undefined;
  /** The most gas that it may use: 10,000,000 by default. */
  readonly gas?: number | undefined;
  /** Whether addresses come out in EIP-55 mixed case. */
  readonly checksum?: boolean | undefined;
}

const DEFAULT_GAS = 10_000_000;
const MAX_GAS = 1_000_000_000;
const NO_SOURCE: Project = { sources: { 'Source.sol': '' }, given: ['Source.sol'], remappings: [] };

/**
 * Compiles a Solidity expression and runs it on an EVM. A revert throws `REVERTED` and a panic
 * `PANIC`, with the decoded error and its `data` as the `cause`.
 *
 * @example
 * await evaluate('int8(-7) / 2'); // => { type: 'int8', value: -3 }
 */
export async function evaluate(expression: string, options?: EvaluateOptions): Promise<Evaluated> {
  const {
    source,
    root,
    solc,
    gas = DEFAULT_GAS,
    ...flags
  } = optionsOf(options, 'source', 'root', 'solc', 'gas', 'checksum', 'unchecked');
  wholeNumber('gas', gas, 1, MAX_GAS);
  const checksum = flag('checksum', flags.checksum);
  const unchecked = flag('unchecked', flags.unchecked);
  const text = sourceText(expression, 'a Solidity expression').trimEnd().replace(/;$/, '');
  if (text === '') throw unexpected('a Solidity expression', expression);

  const project = source === undefined ? NO_SOURCE : loadProject(source, root);
  // First, so that one error names both peers.
  await loadEvm();
  const program = compileExpression(
    text,
    project,
    solcFor(project, { solc, checked: true }),
    unchecked,
  );
  const outcome = await run(program, gas);
  if (outcome.failure !== undefined) throw failureOf(outcome, program, gas, checksum);

  const entry = program.host.abi.find(({ name }) => name === ENTRY) as AbiItem;
  const outputs = entry.outputs as [AbiParameter];
  const [members = {}] = orUndefined(() => decode(outputs, outcome.data, { checksum })) ?? [];
  const values = Object.values(members as object);
  if (values.at(-1) !== END_MARK) {
    const problem =
      'the expression ended the call, as `return` does in assembly, and gave no value';
    throw new SolwireError('REVERTED', problem, { cause: { data: outcome.data } });
  }
  return assemble(program.shape, outputs[0].components ?? [], values);
}

async function run({ host, libraries }: Program, gas: number): Promise<Outcome> {
  const deployed = await deployCode(bytecodeOf(host), BigInt(MAX_GAS), libraries.map(bytecodeOf));
  try {
    return await deployed.call(selector(`${ENTRY}()`), BigInt(gas));
  } catch (cause) {
    // The EVM throws for what it lacks, such as the KZG precompile.
    const problem = `the EVM cannot run this: ${shorten(String(cause))}`;
    throw new SolwireError('REVERTED', problem, { cause });
  }
}

function assemble(shape: Shape, members: readonly AbiParameter[], values: unknown[]): Evaluated {
  if (typeof shape === 'number') {
    return { type: members[shape]?.internalType as string, value: values[shape] };
  }
  if (!Array.isArray(shape)) return shape;
  const parts = shape.map((part) => assemble(part, members, values));
  return {
    type: `(${parts.map(({ type }) => type).join(',')})`,
    value: parts.map(({ value }) => value),
  };
}

function failureOf(
  { failure, data }: Outcome,
  { contracts }: Program,
  gas: number,
  checksum: boolean,
): SolwireError {
  if (failure === 'out of gas') {
    const problem = `the expression ran out of gas at ${gas}; raise the gas option if it does end`;
    return new SolwireError('LIMIT_EXCEEDED', problem);
  }
  if (failure !== 'revert') return new SolwireError('REVERTED', `the EVM stopped: ${failure}`);
  const errors = contracts.flatMap(({ abi }) => abi.filter(({ type }) => type === 'error'));
  const error = orUndefined(() => contract(errors, { checksum }).decodeError(data) as DecodedError);
  const cause = { ...error, data };
  if (error?.signature !== 'Panic(uint256)') {
    return new SolwireError('REVERTED', describeRevert(error, data), { cause });
  }
  const panicCode = Number((error.args as [bigint])[0]);
  return new SolwireError('PANIC', error.reason as string, { panicCode, cause });
}

function describeRevert(error: DecodedError | undefined, data: Hex): string {
  if (error === undefined) return `reverted with data that no known error fits: ${shorten(data)}`;
  if (error.name === '') return error.reason as string;
  return `reverted with ${shorten(`${error.name}(${listOf(error.args as object)})`, 400)}`;
}

/** Decoded values on one line, each after its name if it has one. */
function listOf(values: object): string {
  const textOf = (value: unknown): string => {
    if (Array.isArray(value)) return `[${listOf(value)}]`;
    if (isRecord(value)) return `{${listOf(value)}}`;
    return typeof value === 'string' && /^0x[\da-f]*$/i.test(value) ? value : show(value);
  };
  return Object.entries(values)
    .map(([name, value]) => (Array.isArray(values) ? '' : `${name}: `) + textOf(value))
    .join(', ');
}
