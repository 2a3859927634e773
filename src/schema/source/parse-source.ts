import { Scanner, skipGroup } from '../scanner.js';
import { scanHeading } from './heading.js';
import { scanImport } from './imports.js';
import {
  type Contract,
  type Definition,
  declare,
  type Member,
  type Scope,
  type Unit,
} from './model.js';
import { fork, nextToken, skipTo, takePath } from './tokens.js';

/** A contract's name is part of the name of every type inside it. */
const LONGEST_NAME = 1000;
const ATTRIBUTE = /^(?:external|public|internal|payable|nonpayable|view|pure|constant|returns)$/;

/**
 * Notes what some Solidity declares, from one bare signature to whole files. Text without a `link`
 * was pasted, and in it each `pragma solidity` starts another file.
 */
export function scanSource(text: string, link?: Unit['link']): Unit[] {
  const scanner = new Scanner(text);
  let unit = emptyUnit(text, link);
  const units = [unit];
  let isFile = link !== undefined;

  while (scanner.token !== '') {
    const word = keywordAt(scanner);
    if (word === 'pragma') {
      const isVersion = nextToken(scanner) === 'solidity';
      if (isVersion && !link && unit.names.size > 0) {
        unit = emptyUnit(text);
        units.push(unit);
      }
      const { at } = scanner;
      skipTo(scanner, ';');
      if (isVersion) unit.isOld = rulesOutVersion8(text.slice(at, scanner.at));
    } else if (word === 'import') {
      scanImport(scanner, unit);
    } else if (/^(?:abstract|contract|interface|library)$/.test(word)) {
      scanContract(scanner, unit);
    } else {
      scanStatement(scanner, { unit });
      continue;
    }
    isFile = true;
  }

  // Alone, a free function may be a contract's, from before visibility had to be written.
  if (isFile) {
    for (const member of units.flatMap(({ members }) => members)) {
      const { keyword, hasBody, visibility } = member.heading ?? {};
      if (keyword === 'function' && hasBody && !visibility) member.isPublic = false;
    }
  }
  return units;
}

function emptyUnit(text: string, link?: Unit['link']): Unit {
  const lists = { wildcards: [], contracts: [], members: [] };
  return { text, link, names: new Map(), imports: new Map(), ...lists, isOld: false };
}

/** The last version that a pragma names is its highest. */
function rulesOutVersion8(pragma: string): boolean {
  const last = [...pragma.replace(/\s/g, '').matchAll(/([<>]?)(=?)0\.(\d+)(?:\.(\d+))?/g)].at(-1);
  const [, bound, orEqual, minor, patch = 0] = last ?? [];
  if (bound === '<' && !orEqual && Number(patch) === 0) return Number(minor) <= 8;
  return bound !== '>' && Number(minor) < 8;
}

/** A word that is called is the name of a bare signature, whatever it means in Solidity. */
function keywordAt(scanner: Scanner): string {
  return scanner.atName() && nextToken(scanner) !== '(' ? scanner.token : '';
}

function scanContract(scanner: Scanner, unit: Unit): void {
  const from = scanner.at;
  const keyword = scanner.take() as Contract['keyword'];
  if (keyword === 'abstract') scanner.expect('contract');
  const name = takeDeclaredName(scanner);
  const bases: string[] = [];
  // `layout at …` may stand before the bases or after them.
  skipTo(scanner, '{', 'is');
  while (scanner.accept('is') || scanner.accept(',')) {
    bases.push(takePath(scanner));
    skipTo(scanner, '{', ',');
  }
  const contract: Contract = {
    kind: 'contract',
    keyword,
    name,
    scope: { unit },
    bases,
    names: new Map(),
    members: [],
    from,
    end: from,
  };
  declare(unit.names, contract);
  unit.contracts.push(contract);

  scanner.expect('{');
  const scope = { unit, contract };
  while (!scanner.accept('}')) {
    if (scanner.token === '') throw scanner.expected('"}"');
    scanStatement(scanner, scope);
  }
  contract.end = scanner.at;
}

function scanStatement(scanner: Scanner, scope: Scope): void {
  if (scanner.accept(';') || scanner.accept(',')) return;
  const word = keywordAt(scanner);
  if (word === 'struct' || word === 'enum' || word === 'type') {
    scanDefinition(scanner, scope);
  } else if (word === 'using') {
    skipTo(scanner, ';');
  } else if (word === 'modifier') {
    const [from, name] = [scanner.at, nextToken(scanner)];
    skipTo(scanner, '{', ';');
    if (scanner.token === '{') skipGroup(scanner, '{', '}');
    add({ kind: 'member', name, scope, from, end: scanner.at, isPublic: false });
  } else if (atVariable(scanner, word)) {
    scanVariable(scanner, scope);
  } else {
    const from = scanner.at;
    const heading = scanHeading(scanner);
    const isPublic = heading.visibility !== 'internal' && heading.visibility !== 'private';
    add({ kind: 'member', name: heading.name, scope, heading, from, end: scanner.at, isPublic });
  }
}

function scanDefinition(scanner: Scanner, scope: Scope): void {
  const kind = scanner.take() as Definition['kind'];
  const name = takeDeclaredName(scanner);
  if (kind === 'type') scanner.expect('is');
  const from = scanner.at;
  if (kind !== 'type') skipGroup(scanner, '{', '}');
  else if (scanner.take() === 'address') scanner.accept('payable');
  add({ kind, name, scope, from, end: scanner.at });
}

function atVariable(scanner: Scanner, keyword: string): boolean {
  if (keyword !== '') return !/^(?:function|event|error)$/.test(keyword);
  if (scanner.token !== 'function') return scanner.token === 'mapping' || !scanner.atName();
  // `function (…)` starts a type if a name ends the statement, and otherwise an old fallback.
  const ahead = fork(scanner);
  ahead.take();
  let isNamed = false;
  while (!/^(?:[;={}]|function|)$/.test(ahead.token)) {
    isNamed = ahead.atName() && !ATTRIBUTE.test(ahead.token);
    if (ahead.token === '(') skipGroup(ahead, '(', ')');
    else ahead.take();
  }
  return isNamed && (ahead.token === ';' || ahead.token === '=');
}

/** Moves past a state variable or a constant. */
function scanVariable(scanner: Scanner, scope: Scope): void {
  const start = fork(scanner);
  const words = new Set<string>();
  let name = '';
  while (!/^[;={}]?$/.test(scanner.token)) {
    name = scanner.atName() ? scanner.token : '';
    if (scanner.token === '(') skipGroup(scanner, '(', ')');
    else words.add(scanner.take());
  }
  const hasValue = scanner.accept('=');
  const valueAt = scanner.at;
  while (hasValue && scanner.token !== ';' && scanner.token !== '') scanner.take();

  const isVariable = scope.contract || words.has('constant') || words.has('public');
  if (!isVariable || scanner.token !== ';') {
    throw start.expected('a signature, such as transfer(address,uint256)');
  }
  const place = { name, scope, end: scanner.at };
  if (words.has('constant') && hasValue) {
    add({ kind: 'constant', ...place, from: valueAt, isPrivate: words.has('private') });
  }
  if (!words.has('public')) return;
  if (!/^[\w$]+$/.test(name) || ATTRIBUTE.test(name)) {
    throw scanner.expected('the name of the variable');
  }
  add({ kind: 'member', ...place, from: start.at, isPublic: true });
}

function add(declared: Definition | Member): void {
  const owner = declared.scope.contract ?? declared.scope.unit;
  declare(owner.names, declared);
  if (declared.kind === 'member') owner.members.push(declared);
}

function takeDeclaredName(scanner: Scanner): string {
  if (!scanner.atName()) throw scanner.expected('a name');
  if (scanner.token.length <= LONGEST_NAME) return scanner.take();
  const problem = `a declared name has at most ${LONGEST_NAME} characters`;
  throw scanner.error(problem, scanner.at, 'LIMIT_EXCEEDED');
}
