// What the protocols that make calls and hand over control have in common.
import { type Arg, MISSING } from '../arg.js';
import type { InnerCall, Payload, Risk, Rule, Scene } from '../protocol.js';

export const MAY_FAIL = 'it may fail while the rest goes on';

/** The contract that is running, for a sentence: `the Safe 0x…`, or `the Safe` if it is not known. */
export function the(noun: string, { self }: Scene): string {
  return self === undefined ? `the ${noun}` : `the ${noun} ${self}`;
}

/** The call that a struct or an argument list holds, under these names. */
export function callIn(arg: Arg, to: string, data: string, more?: Partial<InnerCall>): InnerCall {
  return { kind: 'call', to: arg.text(to), value: arg.int('value'), data: arg.get(data), ...more };
}

/** The calls in lists side by side: `targets`, `values` and the one that is named. */
export function callsInLists(args: Arg, data: string): InnerCall[] {
  const [values, datas] = [args.list('values'), args.list(data)];
  const targets = args.list('targets');
  return Array.from({ length: Math.max(targets.length, datas.length) }, (_, i) => ({
    kind: 'call',
    to: targets[i]?.text(),
    value: values[i]?.int() ?? 0n,
    data: datas[i] ?? MISSING,
  }));
}

/** Warns if lists that go together differ in length. Some contracts take no `values` as zeros. */
export function unevenLists(args: Arg, names: readonly string[]): Risk[] {
  const count = args.list('targets').length;
  return names.flatMap((name) => {
    const { length } = args.list(name);
    if (!args.has(name) || length === count || (name === 'values' && length === 0)) return [];
    return [unread(args.get(name), `its length is ${length}, and that of the targets is ${count}`)];
  });
}

/** Several accounts take the zero address for their own, and so can be made to call themselves. */
export function zeroMayBeSelf(call: InnerCall): InnerCall {
  if (!/^0x0{40}$/.test(call.to ?? '')) return call;
  const remark = 'newer contracts take the zero address for the account itself';
  return { ...call, remark: call.remark ? `${call.remark}; ${remark}` : remark };
}

export function payloadIn(arg: Arg, path: string): Payload {
  return { kind: 'payload', data: arg.get(path) };
}

export function unread(at: Arg, message: string): Risk {
  return { code: 'NOT_DECODED', severity: 'caution', at, message };
}

/** The rule for a call that changes who or what controls a contract. Its sentence is its warning. */
export function control(
  say: (args: Arg, scene: Scene) => string,
  { severity = 'danger', ...more }: Pick<Rule, 'nests'> & { severity?: Risk['severity'] } = {},
): Rule {
  return {
    ...more,
    say,
    risks: (args, scene) => {
      const message = `it ${say(args, scene).replace(/^./, (first) => first.toLowerCase())}`;
      return [{ code: 'ACCOUNT_CONTROL', severity, at: args, message, onlyInReview: true }];
    },
  };
}
