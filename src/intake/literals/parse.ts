// Finds the literals in JavaScript, TypeScript or Python. Nothing is run: whatever would need
// running is marked as unread, so that it can be reported.
import { SolwireError } from '../../errors.js';
import { type Token, tokensOf } from './tokens.js';

const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '{': '}', '(': ')' };
const WORDS = new Map<string, unknown>([
  ...Object.entries({ true: true, false: false, null: null, undefined }),
  ...Object.entries({ True: true, False: false, None: null }),
]);
const DEEPEST = 1100;
/** The most entries that `...` may copy in all, since each use can double a list. */
const MOST_COPIES = 1_000_000;

/** A token, or brackets with all that is in them. */
export interface Literal extends Omit<Token, 'value'> {
  readonly value?: unknown;
  /** The first part of it that only running the code could give. */
  readonly unread?: Token | undefined;
  /** For brackets: all that stands in them, and the value of each entry of a list. */
  readonly inside?: readonly Literal[];
  readonly entries?: readonly Literal[];
  /** For brackets: whether they never close. */
  readonly isOpen?: boolean;
}

/** All that stands at the top level of some code. */
export function parseLiterals(code: string): readonly Literal[] {
  return new Parser(code).sequence(0).inside;
}

class Parser {
  private readonly tokens: Generator<Token>;
  /** What each name was set to. One that is set twice could mean either, and so is unread. */
  private readonly names = new Map<string, Literal | undefined>();
  private copies = 0;

  constructor(code: string) {
    this.tokens = tokensOf(code);
  }

  /** Reads up to a closing bracket. At the top level, a stray one is passed over. */
  sequence(depth: number): { inside: Literal[]; closer?: string } {
    if (depth > DEEPEST) throw tooMuch(`brackets nest more than ${DEEPEST} deep`);
    const inside: Literal[] = [];
    for (let next = this.tokens.next(); !next.done; next = this.tokens.next()) {
      const token = next.value;
      if (depth > 0 && /^[\]})]$/.test(token.text)) return { inside, closer: token.text };
      const literal = Object.hasOwn(CLOSERS, token.text) ? this.group(token, depth) : leaf(token);
      const last = inside.at(-1);
      // A long string is written in pieces: with `+`, or in Python side by side.
      const first = last?.text === '+' ? inside.at(-2) : last;
      if (isString(literal) && first && isString(first) && (first !== last || depth > 0)) {
        inside.length -= first === last ? 1 : 2;
        inside.push({ ...first, value: `${first.value}${literal.value}` });
        continue;
      }
      inside.push(literal);
      this.noteNames(inside);
    }
    return { inside };
  }

  /** Notes what the newest part of a sequence does to a name. */
  private noteNames(inside: readonly Literal[]): void {
    const textAt = (back: number): string => inside[inside.length - back]?.text ?? '';
    const newest = inside.at(-1) as Literal;
    // `list.push(…)` or `list += …` makes it another list than the one that was written.
    if (/^(?:\.(?:push|append|extend|unshift|splice)|\+=)$/.test(textAt(2) + newest.text)) {
      this.names.set(textAt(3), undefined);
    }
    // In `name = […].slice(1)` the dot sets the name a second time.
    const equals = textAt(2) === '=' ? 2 : /^[.+]$/.test(newest.text) && textAt(3) === '=' ? 3 : 0;
    if (equals === 0) return;
    // The name may have a type after it.
    const before = inside.slice(-equals - 12, -equals).map(({ text }) => text);
    const start = before.findLastIndex((text) => /^(?:const|let|var|[;=])$/.test(text));
    const name = (before[start + 2] === ':' ? before[start + 1] : before.at(-1)) ?? '';
    this.names.set(name, this.names.has(name) || !newest.inside ? undefined : newest);
  }

  private group(opener: Token, depth: number): Literal {
    const { inside, closer } = this.sequence(depth + 1);
    const group = { ...opener, inside, isOpen: closer !== CLOSERS[opener.text] };
    const parts = splitAtCommas(inside);
    if (opener.text === '{') return { ...group, ...this.record(parts) };
    const entries = parts.flatMap((part) => this.listEntries(part));
    if (opener.text === '(' && inside.every(({ text }) => text !== ',')) {
      return { ...entries[0], ...group };
    }
    const unread = entries.find((entry) => entry.unread)?.unread;
    return { ...group, entries, value: entries.map(({ value }) => value), unread };
  }

  private listEntries(part: Literal[]): readonly Literal[] {
    if (part[0]?.text !== '...' && part[0]?.text !== '*') return [this.valueOf(part)];
    const { entries } = this.valueOf(part.slice(1));
    if (!entries) return [unreadOf(part)];
    this.copies += entries.length;
    if (this.copies > MOST_COPIES) throw tooMuch(`"..." copies more than ${MOST_COPIES} entries`);
    return entries;
  }

  private record(parts: Literal[][]): Pick<Literal, 'value' | 'unread'> {
    const value: Record<string, unknown> = Object.create(null);
    let unread: Token | undefined;
    for (const part of parts) {
      const [key, colon] = part as [Literal, Literal?];
      const name = isString(key) ? (key.value as string) : /^[\w$]+$/.exec(key.text)?.[0];
      const hasValue = name !== undefined && (colon === undefined || colon.text === ':');
      const member = hasValue ? this.valueOf(colon ? part.slice(2) : part) : unreadOf(part);
      if (hasValue) value[name] = member.value;
      unread ??= member.unread;
    }
    return { value, unread };
  }

  /** The value of an expression, if it is one literal or the name of one. */
  private valueOf(part: Literal[]): Literal {
    const [first, second] = part;
    if (!first) return unreadOf(part);
    // Minifiers write true as `!0`.
    if (first.text === '!' && part.length === 2 && /^[01]$/.test(second?.text ?? '')) {
      return { text: first.text, at: first.at, value: second?.text === '0' };
    }
    if (second && second.text !== 'as' && second.text !== 'satisfies') return unreadOf(part);
    return this.names.get(first.text) ?? first;
  }
}

function leaf(token: Token): Literal {
  if (token.value !== undefined) return token;
  if (WORDS.has(token.text)) return { ...token, value: WORDS.get(token.text) };
  if (/^\d[\d_]*n?$/.test(token.text))
    return { ...token, value: Number(token.text.replace(/\D/g, '')) };
  return { ...token, unread: token };
}

function isString(literal: Literal): boolean {
  return typeof literal.value === 'string' && !literal.inside;
}

function splitAtCommas(inside: readonly Literal[]): Literal[][] {
  const parts: Literal[][] = [[]];
  for (const literal of inside) {
    if (literal.text === ',') parts.push([]);
    else parts.at(-1)?.push(literal);
  }
  return parts.filter((part) => part.length > 0);
}

function unreadOf(part: readonly Literal[]): Literal {
  const words = part
    .slice(0, 6)
    .map(({ text, inside }) => (inside ? `${text}…${CLOSERS[text]}` : text));
  const token = { text: words.join(''), at: part[0]?.at ?? 0 };
  return { ...token, unread: token, inside: part };
}

function tooMuch(problem: string): SolwireError {
  return new SolwireError('LIMIT_EXCEEDED', problem);
}
