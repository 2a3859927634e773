// Paths such as `s.positions[0xab…]["key"].tick`, as text or as an array of steps.
import { SolwireError, unexpected } from '../../errors.js';
import { shorten, show } from '../../text.js';

/** A path as it is written in Solidity, or an array of its names, keys and indexes. */
export type StoragePath = string | readonly unknown[];

/** `member` is `.name`; `bare` and `quoted` stand in brackets; `value` comes from an array. */
export type Step =
  | { readonly form: 'member' | 'bare' | 'quoted'; readonly value: string }
  | { readonly form: 'value'; readonly value: unknown };

/** No path of real use comes near this, and each step may cost a hash and a fetch. */
const MAX_STEPS = 1000;

export function stepsOf(path: unknown): Step[] {
  if (typeof path === 'string') return parsePath(path);
  if (!Array.isArray(path)) throw unexpected('a path', path, 'INVALID_PATH');
  checkSteps(path.length);
  return Array.from(path, (value) => ({ form: 'value', value }));
}

/** The path of a member, within a struct or the whole contract. */
export function memberPath(path: string, name: string): string {
  return path === '' ? name : `${path}.${name}`;
}

/** A path with one more step, for messages. */
export function extendPath(path: string, { form, value }: Step, isMember: boolean): string {
  if (isMember) return memberPath(path, String(value));
  const isBare =
    typeof value === 'string' && (form === 'bare' || (form === 'value' && /^0x\w*$/.test(value)));
  return `${path}[${isBare ? shorten(value) : show(value)}]`;
}

function parsePath(text: string): Step[] {
  const steps: Step[] = [];
  let at = 0;

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0];
    at += found?.length ?? 0;
    return found;
  }

  function fail(expected: string): never {
    const found = at < text.length ? show(text.slice(at, at + 20)) : 'the end';
    const problem = `expected ${expected} at character ${at} of the path, found ${found}`;
    throw new SolwireError('INVALID_PATH', problem, { offset: at });
  }

  function member(): Step {
    take(/\s*/y);
    return { form: 'member', value: take(/[a-z_$][\w$]*(?:#\d+)?/iy) ?? fail('a name') };
  }

  function key(): Step {
    take(/\s*/y);
    const quote = take(/["']/y);
    const step: Step = quote
      ? { form: 'quoted', value: quoted(quote) }
      : { form: 'bare', value: (take(/[^[\]"']+/y) ?? fail('a key or an index')).trimEnd() };
    take(/\s*/y);
    return take(/]/y) ? step : fail('"]"');
  }

  /** The rest of a string in either kind of quotes, with JSON's escapes and `\'`. */
  function quoted(quote: string): string {
    let value = '';
    for (;;) {
      value += take(quote === '"' ? /[^"\\]*/y : /[^'\\]*/y);
      if (take(/["']/y)) return value;
      if (at === text.length) fail('a closing quote');
      const escaped = take(/\\(?:["'\\/bfnrt]|u[\da-fA-F]{4})/y) ?? fail('an escape of JSON');
      value += escaped === "\\'" ? "'" : JSON.parse(`"${escaped}"`);
    }
  }

  for (take(/\s*/y); at < text.length; take(/\s*/y)) {
    if (steps.length === 0 || take(/\./y)) steps.push(member());
    else steps.push(take(/\[/y) ? key() : fail('"." or "["'));
    checkSteps(steps.length);
  }
  return steps;
}

function checkSteps(count: number): void {
  if (count > MAX_STEPS) {
    throw new SolwireError('LIMIT_EXCEEDED', `a path has at most ${MAX_STEPS} steps`);
  }
}
