// Small moves over Solidity text that several parts of the parser share.
import { Scanner, skipGroup } from '../scanner.js';

/** A scanner at the same place, for looking ahead. */
export function fork({ text, at }: Scanner): Scanner {
  return new Scanner(text, at);
}

export function nextToken({ text, at, token }: Scanner): string {
  return new Scanner(text, at + token.length).token;
}

/** Takes a name such as `Pool.Key`, which may have spaces around its dots. */
export function takePath(scanner: Scanner): string {
  if (!scanner.atName()) throw scanner.expected('a name');
  let last = scanner.take();
  let path = last;
  while (last.endsWith('.') ? scanner.atName() : scanner.token.startsWith('.')) {
    last = scanner.take();
    path += last;
  }
  return path;
}

/** Moves to the first of some tokens that is not in parentheses. */
export function skipTo(scanner: Scanner, ...ends: string[]): void {
  while (!ends.includes(scanner.token)) {
    if (scanner.token === '(') skipGroup(scanner, '(', ')');
    else if (scanner.take() === '') throw scanner.expected(`"${ends[0]}"`);
  }
}

/** Moves past what follows `function` in a type. */
export function skipFunctionType(scanner: Scanner): void {
  if (scanner.token !== '(') return;
  skipGroup(scanner, '(', ')');
  while (/^(?:external|payable|view|pure)$/.test(scanner.token)) scanner.take();
  if (scanner.accept('returns')) skipGroup(scanner, '(', ')');
}

/** Moves past a type up to its dimensions, without looking up any name in it. */
export function skipBase(scanner: Scanner): void {
  if (scanner.accept('function')) {
    skipFunctionType(scanner);
  } else if (scanner.accept('mapping') || scanner.accept('tuple') || scanner.token === '(') {
    skipGroup(scanner, '(', ')');
  } else {
    if (!scanner.atName()) throw scanner.expected('a type');
    scanner.accept('contract');
    if (takePath(scanner) === 'address') scanner.accept('payable');
  }
}

/** Moves past array dimensions, and counts them. */
export function skipDimensions(scanner: Scanner): number {
  let count = 0;
  for (; scanner.token === '['; count++) skipGroup(scanner, '[', ']');
  return count;
}
