import { type ErrorCode, SolwireError } from '../errors.js';
import { show } from '../text.js';

/** A name (dotted or not), a number, a string, or any other single character. */
const TOKEN = /[\w$.]+|"(?:[^"\\\n]+|\\.){0,9999}"?|'(?:[^'\\\n]+|\\.){0,9999}'?|./sy;

/** Reads Solidity text one token at a time, past white space and comments. */
export class Scanner {
  readonly text: string;
  /** The current token, which is empty at the end. */
  token = '';
  /** Where the current token starts. */
  at = 0;

  constructor(text: string, from = 0) {
    this.text = text;
    this.moveTo(from);
  }

  /** Moves on, and gives the token that was current. */
  take(): string {
    const { token } = this;
    this.moveTo(this.at + token.length);
    return token;
  }

  /** Moves on if the current token is this one. */
  accept(token: string): boolean {
    return this.token === token && this.take() === token;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.expected(`"${token}"`);
  }

  /** Whether the current token is a name. */
  atName(): boolean {
    return /^[a-z_$]/i.test(this.token);
  }

  expected(what: string): SolwireError {
    return this.error(`expected ${what}, found ${this.token ? show(this.token) : 'the end'}`);
  }

  /** An error with a caret under the character at fault. */
  error(problem: string, at = this.at, code: ErrorCode = 'INVALID_TYPE'): SolwireError {
    const excerpt = (from: number, end: number): string =>
      this.text
        .substring(from, end)
        .replace(/\s/g, ' ')
        .replace(/[^ -~]/g, '?');
    const before = excerpt(at - 30, at);
    const line = before + excerpt(at, at + 20);
    const caret = `${' '.repeat(before.length)}^`;
    return new SolwireError(code, `${problem}\n  ${line}\n  ${caret}`, { offset: at });
  }

  private moveTo(from: number): void {
    const { text } = this;
    let at = from;
    for (;;) {
      TOKEN.lastIndex = at;
      const token = TOKEN.exec(text)?.[0] ?? '';
      const closer = token === '/' && { '/': '\n', '*': '*/' }[text.charAt(at + 1)];
      if (closer) {
        const end = text.indexOf(closer, at + 2);
        if (end < 0 && closer !== '\n') throw this.error('this comment never ends', at);
        at = end < 0 ? text.length : end + closer.length;
      } else if (token !== '' && token.trim() === '') {
        at++;
      } else {
        this.at = at;
        this.token = token;
        return;
      }
    }
  }
}

/** Moves past an opening bracket, its closing one and all between. */
export function skipGroup(scanner: Scanner, open: string, close: string): void {
  scanner.expect(open);
  for (let level = 1; level > 0; scanner.take()) {
    if (scanner.token === '') throw scanner.expected(`"${close}"`);
    if (scanner.token === open) level++;
    if (scanner.token === close) level--;
  }
}
