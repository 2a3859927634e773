// A plan, as the Universal Router and v4 take it: a byte for each step, and a list of their inputs.
import { plural } from '../../../text.js';
import type { Arg } from '../arg.js';
import type { Layout, Nest, Rule } from '../protocol.js';
import { unread } from './calls.js';

/** What the bytes of a plan mean. */
export interface PlanFormat {
  /** The names of the two arguments. */
  readonly codes: string;
  readonly inputs: string;
  readonly noun: string;
  readonly nestOf: (code: number, input: Arg) => Nest;
  /** The note for a code, given the name that its input was read under. */
  readonly noteOf?: (code: number, input: Arg, name: string | undefined) => string | undefined;
}

const CODES: Layout = { form: 'cycle', types: 'bytes1' };

/** The rule for what holds a plan. */
export function plan(format: PlanFormat, say?: Rule['say']): Rule {
  const { codes, inputs, noun, nestOf, noteOf = (_code, _input, name) => name } = format;
  const stepsIn = (args: Arg): [number, Arg][] => {
    const hex = args.text(codes);
    return args
      .list(inputs)
      .slice(0, args.size(codes))
      .map((input, i) => [Number.parseInt(hex.slice(2 + 2 * i, 4 + 2 * i), 16), input]);
  };
  return {
    ...(say && { say }),
    nests: (args) => [
      { kind: 'encoded', data: args.get(codes), layouts: [CODES], isDetail: true },
      ...stepsIn(args).map(([code, input]) => nestOf(code, input)),
    ],
    risks: (args) => {
      const [codeCount, inputCount] = [args.size(codes), args.list(inputs).length];
      const counts = `${plural(codeCount, noun)} for ${plural(inputCount, 'input')}`;
      return codeCount === inputCount
        ? []
        : [unread(args.get(codes), `${counts}, which the router refuses`)];
    },
    notes: (args) => {
      const steps = stepsIn(args);
      return args
        .opened(codes)
        .slice(0, steps.length)
        .map((byte, i) => {
          const [code, input] = steps[i] as [number, Arg];
          return [byte, noteOf(code, input, /^\w+(?=\()/.exec(input.node?.signature ?? '')?.[0])];
        });
    },
  };
}

/** The layouts of one step: one for each list of types that some version gives it. */
export function step(
  name: string,
  types: string | readonly string[],
  rule: Rule | Rule['say'],
): Layout[] {
  const whole = typeof rule === 'function' ? { say: rule } : (rule ?? {});
  return [types].flat().map((each) => ({ form: 'abi', name, types: each, rule: whole }));
}

export function hexCode(code: number): string {
  return `0x${code.toString(16).padStart(2, '0')}`;
}
