import { Scanner } from '../scanner.js';
import {
  type Contract,
  type Declared,
  declare,
  type Member,
  type Names,
  type Scope,
  type Unit,
} from './model.js';
import type { Program } from './program.js';
import { takePath } from './tokens.js';

const USING_LIST = /\busing\s*\{([^{}]*)\}/g;

interface Code {
  readonly scope: Scope;
  readonly from: number;
  readonly end: number;
}

/**
 * Finds the errors and events that a contract raises but does not declare, which solc lists too.
 * With no types at hand, `x.add(…)` may be any helper named `add`, so it can find more than solc.
 */
export class RaisedItems {
  private readonly program: Program;
  /** The functions that run in their caller: the free ones, and the internal ones of libraries. */
  private readonly helpers: Names = new Map();
  /** The names of those that stand for an operator, and so are called by none. */
  private readonly operators: string[] = [];

  constructor(program: Program) {
    this.program = program;
  }

  learn(unit: Unit): void {
    const libraries = unit.contracts.filter(({ keyword }) => keyword === 'library');
    for (const member of [unit, ...libraries].flatMap(({ members }) => members)) {
      if (isHelper(member)) declare(this.helpers, member);
    }
    for (const [, list = ''] of unit.text.matchAll(USING_LIST)) {
      for (const [name = '', keyword] of list
        .split(',')
        .map((entry) => entry.trim().split(/\s+/))) {
        if (keyword === 'as') this.operators.push(name);
      }
    }
  }

  by(contracts: Iterable<Contract>): Member[] {
    const raised: Declared[] = [];
    const reached = new Set<Code>();
    const reach = (helpers: readonly Declared[] = []): void => {
      for (const helper of helpers) reached.add(helper as Member);
    };
    for (const contract of contracts) {
      reached.add({ ...contract, scope: { ...contract.scope, contract } });
    }
    for (const name of this.operators) reach(this.helpers.get(name));

    for (const code of reached) {
      const { mentioned, signalled } = namesIn(code);
      for (const name of signalled) raised.push(...this.program.find(name, code.scope, isRaised));
      for (const name of mentioned) {
        const last = name.slice(name.lastIndexOf('.') + 1);
        const namesakes = this.helpers.get(code.scope.unit.imports.get(last)?.original ?? last);
        if (!namesakes || namesakes.every((helper) => reached.has(helper as Member))) continue;
        const exact = this.program.find(name, code.scope, isHelper);
        reach(exact.length > 0 || name === last ? exact : namesakes);
      }
    }
    return raised as Member[];
  }
}

export function isRaised(declared: Declared): boolean {
  const keyword = declared.kind === 'member' && declared.heading?.keyword;
  return keyword === 'error' || keyword === 'event';
}

function isHelper(declared: Declared): boolean {
  const keyword = declared.scope.contract?.keyword ?? 'library';
  return declared.kind === 'member' && !declared.isPublic && keyword === 'library';
}

/** The names in some code, and those of them that stand where an error or an event can. */
function namesIn({ scope, from, end }: Code): Record<'mentioned' | 'signalled', Set<string>> {
  const names = { mentioned: new Set<string>(), signalled: new Set<string>() };
  const scanner = new Scanner(scope.unit.text, from);
  for (let previous = ''; scanner.at < end; ) {
    const name = scanner.atName() ? takePath(scanner) : scanner.take();
    names.mentioned.add(name);
    // The comma is that of `require(ok, Late())`.
    if (scanner.token === '(' && /^(?:emit|revert|,)$/.test(previous)) names.signalled.add(name);
    previous = name;
  }
  return names;
}
