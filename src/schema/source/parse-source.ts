import { type PendingItem, scanItem } from '../parse-item.js';
import { Scanner, skipGroup } from '../scanner.js';
import type { Declarations } from './declarations.js';
import { parseGetter } from './getter.js';

/**
 * Finds the items in pasted Solidity, from one bare signature to whole contracts, and notes the
 * types that it declares. Inherited items appear only if their contracts are pasted too.
 */
export function scanSource(text: string, declarations: Declarations): PendingItem[] {
  const scanner = new Scanner(text);
  const items: PendingItem[] = [];
  let container = '';
  let library = false;

  while (scanner.token !== '') {
    const word = scanner.token;
    const next = new Scanner(text, scanner.at + word.length).token;
    const isKeyword = next !== '(';
    if (word === ';' || word === ',' || (word === 'abstract' && isKeyword)) {
      scanner.take();
    } else if (container !== '' && scanner.accept('}')) {
      [container, library] = ['', false];
    } else if (isKeyword && (word === 'struct' || word === 'enum' || word === 'type')) {
      scanner.take();
      declarations.add(word, scanner, container);
    } else if (isKeyword && /^(?:contract|interface|library)$/.test(word)) {
      scanner.take();
      declarations.add('contract', scanner, '');
      skipTo(scanner, '{');
      scanner.take();
      [container, library] = [next, word === 'library'];
    } else if (isKeyword && /^(?:pragma|import|using)$/.test(word)) {
      skipTo(scanner, ';');
    } else if (isKeyword && word === 'modifier') {
      skipTo(scanner, '{', ';');
      if (scanner.token === '{') skipGroup(scanner, '{', '}');
    } else if (/^(?:function|event|error)$/.test(word) || (!isKeyword && word !== 'mapping')) {
      const item = scanItem(scanner, declarations.scope(container), library);
      if (item) items.push(item);
    } else {
      const { at } = scanner;
      const scope = declarations.scope(container);
      if (scanVariable(scanner, container))
        items.push(() => parseGetter(new Scanner(text, at), scope));
    }
  }
  if (container !== '') throw scanner.expected('"}"');
  return items;
}

/** Moves past a state variable or a constant, and says whether it is public. */
function scanVariable(scanner: Scanner, container: string): boolean {
  const start = new Scanner(scanner.text, scanner.at);
  const words = new Set<string>();
  while (scanner.token !== ';' && scanner.token !== '') words.add(scanner.take());
  const isVariable = container !== '' || words.has('constant') || words.has('public');
  if (isVariable && scanner.token === ';') return words.has('public');
  throw start.expected('a signature, such as transfer(address,uint256)');
}

function skipTo(scanner: Scanner, ...ends: string[]): void {
  while (!ends.includes(scanner.token)) {
    if (scanner.take() === '') throw scanner.expected(`"${ends[0]}"`);
  }
}
