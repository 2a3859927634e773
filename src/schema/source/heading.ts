import type { ItemKind, Mutability } from '../item.js';
import { type Scanner, skipGroup } from '../scanner.js';
import { fork, nextToken } from './tokens.js';

const STATEMENT =
  /^(?:function|event|error|constructor|fallback|receive|struct|enum|type|modifier|using|abstract|contract|interface|library)$/;

interface Attributes {
  mutability: Mutability;
  anonymous: boolean;
  visibility?: 'external' | 'public' | 'internal' | 'private';
  outputsAt?: number;
}

/** A signature whose types are not parsed yet, since their declarations may come later in the text. */
export interface Heading extends Readonly<Attributes> {
  /** A bare signature has none. */
  readonly keyword?: ItemKind;
  readonly name: string;
  readonly inputsAt: number;
  readonly hasBody: boolean;
}

/** Moves past a signature or a whole function. */
export function scanHeading(scanner: Scanner): Heading {
  const start = scanStart(scanner);
  const inputsAt = scanner.at;
  skipGroup(scanner, '(', ')');
  const attributes = scanAttributes(scanner, start.keyword !== undefined);
  // ethers ends a signature with the gas that Vyper's ABI gives it: `@2250`.
  if (scanner.accept('@') && !/^\d+$/.test(scanner.take())) {
    throw scanner.error('expected an amount of gas after "@"');
  }
  const hasBody = scanner.token === '{';
  if (hasBody) skipGroup(scanner, '{', '}');
  return { ...start, ...attributes, inputsAt, hasBody };
}

function scanStart(scanner: Scanner): { keyword?: ItemKind; name: string } {
  const first = scanName(scanner);
  if (first === 'constructor' || first === 'fallback' || first === 'receive') {
    return { keyword: first, name: first };
  }
  // Before Solidity 0.6 the fallback function was the one without a name.
  if (first === 'function' && scanner.token === '(')
    return { keyword: 'fallback', name: 'fallback' };
  if (first === 'function' || first === 'event' || (first === 'error' && scanner.token !== '(')) {
    return { keyword: first, name: scanName(scanner) };
  }
  return { name: first };
}

function scanName(scanner: Scanner): string {
  if (scanner.atName() && !scanner.token.includes('.')) return scanner.take();
  throw scanner.expected('a signature, such as transfer(address,uint256)');
}

function scanAttributes(scanner: Scanner, mayHaveModifiers: boolean): Attributes {
  const attributes: Attributes = { mutability: 'nonpayable', anonymous: false };
  let hasBody: boolean | undefined;
  for (;;) {
    const word = scanner.token;
    // Foundry's cast writes the outputs without the word: balanceOf(address)(uint256).
    if (attributes.outputsAt === undefined && (scanner.accept('returns') || word === '(')) {
      attributes.outputsAt = scanner.at;
      skipGroup(scanner, '(', ')');
      continue;
    }
    if (word === 'pure' || word === 'view' || word === 'payable' || word === 'nonpayable') {
      attributes.mutability = word;
    } else if (word === 'constant') {
      attributes.mutability = 'view';
    } else if (word === 'anonymous') {
      attributes.anonymous = true;
    } else if (
      word === 'external' ||
      word === 'public' ||
      word === 'internal' ||
      word === 'private'
    ) {
      attributes.visibility = word;
    } else {
      if (!mayHaveModifiers || !atModifier(scanner)) return attributes;
      // `name(…)` is a modifier if a body follows. Otherwise it is the next signature of a list.
      if (word !== 'override' && nextToken(scanner) === '(') {
        hasBody ??= bodyFollows(scanner);
        if (!hasBody && startsLine(scanner)) return attributes;
      }
      skipModifier(scanner);
      continue;
    }
    scanner.take();
  }
}

function atModifier(scanner: Scanner): boolean {
  return scanner.atName() && !STATEMENT.test(scanner.token);
}

function skipModifier(scanner: Scanner): void {
  scanner.take();
  if (scanner.token === '(') skipGroup(scanner, '(', ')');
}

function bodyFollows(scanner: Scanner): boolean {
  const ahead = fork(scanner);
  while (atModifier(ahead)) skipModifier(ahead);
  return ahead.token === '{';
}

function startsLine({ text, at }: Scanner): boolean {
  let before = at - 1;
  while (text[before] === ' ' || text[before] === '\t') before--;
  return text[before] === '\n' || text[before] === '\r';
}
