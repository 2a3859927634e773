import { createItem, type Item, type ItemKind, type Mutability } from './item.js';
import type { Field } from './model.js';
import { parseFields, type TypeScope } from './parse-types.js';
import { Scanner, skipGroup } from './scanner.js';

/** An item whose types are not parsed yet, since their declarations may come later in the text. */
export type PendingItem = () => Item;

const STATEMENT =
  /^(?:function|event|error|constructor|fallback|receive|struct|enum|type|modifier|using|abstract|contract|interface|library)$/;

interface Attributes {
  mutability: Mutability;
  anonymous: boolean;
  hidden: boolean;
  outputsAt?: number;
}

/** Moves past a signature or a whole function. Gives nothing for an internal or private one. */
export function scanItem(
  scanner: Scanner,
  scope: TypeScope,
  library: boolean,
): PendingItem | undefined {
  const { keyword, name } = scanHeading(scanner);
  const inputsAt = scanner.at;
  skipGroup(scanner, '(', ')');
  const { hidden, outputsAt, ...attributes } = scanAttributes(scanner, keyword !== undefined);
  if (scanner.token === '{') skipGroup(scanner, '{', '}');
  if (hidden) return undefined;

  const fieldsAt = (at: number): Field[] =>
    parseFields(new Scanner(scanner.text, at + 1), scope, 0, ')');
  return () => {
    const inputs = fieldsAt(inputsAt);
    const outputs = outputsAt === undefined ? [] : fieldsAt(outputsAt);
    const isEvent = attributes.anonymous || inputs.some((field) => field.indexed);
    const kind = keyword ?? (isEvent ? 'event' : 'function');
    if (isEvent && kind !== 'event') {
      throw scanner.error('only an event can be indexed or anonymous', inputsAt, 'INVALID_ABI');
    }
    return createItem({ kind, name, inputs, outputs, library, ...attributes });
  };
}

function scanHeading(scanner: Scanner): { keyword?: ItemKind; name: string } {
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
  const attributes: Attributes = { mutability: 'nonpayable', anonymous: false, hidden: false };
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
    } else if (word === 'internal' || word === 'private') {
      attributes.hidden = true;
    } else if (word !== 'external' && word !== 'public') {
      if (!mayHaveModifiers || !atModifier(scanner)) return attributes;
      // `name(…)` is a modifier if a body follows. Otherwise it is the next signature of a list.
      if (word !== 'override' && isCalled(scanner)) {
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

function isCalled({ text, at, token }: Scanner): boolean {
  return new Scanner(text, at + token.length).token === '(';
}

function bodyFollows({ text, at }: Scanner): boolean {
  const ahead = new Scanner(text, at);
  while (atModifier(ahead)) skipModifier(ahead);
  return ahead.token === '{';
}

function startsLine({ text, at }: Scanner): boolean {
  let before = at - 1;
  while (text[before] === ' ' || text[before] === '\t') before--;
  return text[before] === '\n' || text[before] === '\r';
}
