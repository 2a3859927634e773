// Follows a contract's code from its entry points, to see where assembly puts things in storage.
import { SolwireError } from '../../../errors.js';
import { type AstIndex, isDeployable } from '../ast.js';
import { dig, type Json, records, textAt } from '../json.js';
import { convert, type Typed, typeIdOf } from './builtins.js';
import { Dispatch, isCallable, parametersOf } from './dispatch.js';
import { Frame } from './frame.js';
import { type Program, Walk } from './solidity.js';
import { derived, either, formula, type Term, wordTerm } from './term.js';
import { walkAssembly } from './yul.js';

/** An assignment to `pointer.slot`, for one value that it may take. */
export interface Assignment {
  /** The declaration of the pointer. */
  readonly pointer: Json;
  readonly slot: Term;
  /** The name of the function that holds it. */
  readonly site: string;
  /** Whether the function was handed the slot as an argument. */
  readonly isHanded: boolean;
  /** Whether a call to the contract can reach it. */
  readonly isLive: boolean;
}

export interface Trace {
  readonly assignments: Assignment[];
  /** The constant slots that reachable code gives to `sload` or `sstore`. */
  readonly words: Map<bigint, Term>;
  /** The named constants that go into the other slots that it gives them. */
  readonly seeds: Set<Term>;
  /** The IDs of the state variables and struct members that reachable code names. */
  readonly mentioned: Set<unknown>;
  /** The functions that reachable code calls and the ASTs lack. */
  readonly missing: Set<string>;
}

const MOST_STEPS = 5_000_000;
const DEEPEST = 800;
/** How many different lists of arguments one function is walked with. */
const MOST_CONTEXTS = 256;

/**
 * `others` are the functions that the contract could call, which are walked after those that it
 * does. `slots` has the slot of each state variable, by ID.
 */
export function traceCode(
  declarations: AstIndex,
  lineage: readonly Json[],
  others: readonly Json[],
  slots: ReadonlyMap<unknown, bigint>,
): Trace {
  const dispatch = new Dispatch(lineage);
  const tracer = new Tracer(declarations, dispatch, slots);
  const { finals } = dispatch;
  for (const node of lineage.flatMap(({ nodes }) => records(nodes))) {
    if (node.nodeType === 'VariableDeclaration')
      new Walk(tracer, new Frame(node)).value(node.value);
  }
  // Constructors come first, since they set the immutables.
  for (const node of finals) if (node.kind === 'constructor') tracer.run(node);
  // What cannot be deployed is there for its internal functions too.
  const main = lineage.at(-1);
  for (const node of main ? finals : others) {
    const isEntry = node.visibility === 'public' || node.visibility === 'external';
    if (isEntry || (!isDeployable(main) && !tracer.hasRun(node))) tracer.run(node);
  }
  tracer.isLive = false;
  for (const node of [...finals, ...others]) if (!tracer.hasRun(node)) tracer.run(node);
  return tracer.trace;
}

export function emptyTrace(): Trace {
  return {
    assignments: [],
    words: new Map(),
    seeds: new Set(),
    mentioned: new Set(),
    missing: new Set(),
  };
}

class Tracer implements Program {
  readonly trace = emptyTrace();
  isLive = true;
  /** What each function gave, by its ID and then its arguments. */
  readonly #results = new Map<unknown, Map<string, Term>>();
  readonly #running = new Set<unknown>();
  /** The values of constants and immutables. */
  readonly #fixed = new Map<unknown, Term>();
  /** The declarations of the local variables that point to storage. */
  readonly #pointers = new Map<unknown, Json>();
  readonly #accessors = new Map<Json, boolean>();
  #steps = 0;
  #depth = 0;

  constructor(
    private readonly declarations: AstIndex,
    private readonly dispatch: Dispatch,
    private readonly slots: ReadonlyMap<unknown, bigint>,
  ) {}

  step<Result>(walk: () => Result): Result {
    if (++this.#steps > MOST_STEPS || ++this.#depth > DEEPEST) {
      throw new SolwireError('LIMIT_EXCEEDED', 'the code is too long or too deep to follow');
    }
    const result = walk();
    this.#depth--;
    return result;
  }

  declare(variable: Json, term: Term, frame: Frame): void {
    if (variable.storageLocation === 'storage') this.#pointers.set(variable.id, variable);
    frame.declare(variable.id, term);
  }

  read(id: unknown, frame: Frame): Term | undefined {
    const local = frame.get(id);
    if (local) return local;
    if (this.isLive) this.trace.mentioned.add(id);
    const node = this.declarations.get(id);
    // A struct's member has no value apart from its struct.
    if (node?.nodeType !== 'VariableDeclaration') return undefined;
    const name = textAt(node, 'name');
    if (!node.constant && node.mutability !== 'immutable') return { text: 'state' };
    if (!this.#fixed.has(id)) {
      const unset = { text: name, unknown: `the immutable ${name}` };
      if (!node.value) return unset;
      this.#fixed.set(id, unset);
      const term = convert(new Walk(this, new Frame(node)).typed(node.value), typeIdOf(node));
      this.write(id, term, frame);
    }
    return this.#fixed.get(id);
  }

  write(id: unknown, term: Term, frame: Frame): void {
    const node = this.declarations.get(id);
    if (node?.constant || node?.mutability === 'immutable') {
      const name = textAt(node, 'name');
      const unknown = node.constant || isConstant(term) ? term.unknown : `the immutable ${name}`;
      const earlier = node.value ? undefined : this.#fixed.get(id);
      const isSettled = !earlier || earlier.text === term.text;
      const settled = isSettled
        ? { ...term, unknown }
        : { text: name, unknown: `the immutable ${name}` };
      this.#fixed.set(id, { ...settled, name, isSeeded: true });
    } else frame.assign(id, term);
  }

  call(callee: Json, frame: Frame, args?: readonly Typed[], names?: unknown): Term {
    const declared = this.declarations.get(callee.referencedDeclaration);
    if (!isCallable(declared)) {
      const name = textAt(callee, 'memberName') || textAt(callee, 'name') || 'an operator';
      if (!declared && this.isLive) this.trace.missing.add(name);
      return { text: name, unknown: `the function ${name}` };
    }
    const isSuper = textAt(callee, 'expression', 'name') === 'super';
    const isVirtual = isSuper || callee.nodeType !== 'MemberAccess';
    const definition = isVirtual
      ? this.dispatch.resolve(declared, isSuper ? frame.definition : undefined)
      : declared;
    const named: unknown[] = Array.isArray(names) ? names : [];
    const given = parametersOf(declared).map((parameter, i) => {
      const at = named.indexOf(parameter.name);
      const arg = args?.[at < 0 ? i : args.length - named.length + at];
      return arg && convert(arg, typeIdOf(parameter));
    });
    return this.run(definition, given);
  }

  hasRun(definition: Json): boolean {
    return this.#results.has(definition.id);
  }

  /** Walks a function or a modifier, once for each list of arguments that may matter to a slot. */
  run(definition: Json, given: readonly (Term | undefined)[] = []): Term {
    const { id } = definition;
    if (this.#running.has(id)) return { text: 'recursion', unknown: 'a recursive call' };
    const results = this.#results.get(id) ?? new Map<string, Term>();
    this.#results.set(id, results);
    const parameters = parametersOf(definition);
    const isAccessor = this.#isAccessor(definition);
    const args = parameters.map((_, i): Term => {
      const term = given[i] ?? { text: '' };
      if (isAccessor && !isConstant(term)) return { text: `arg${i}` };
      if (!isTelling(term)) return derived(`arg${i}`, [term]);
      return results.size < MOST_CONTEXTS ? term : { text: `arg${i}`, unknown: 'too many callers' };
    });
    const key = JSON.stringify(args.map((arg) => [arg.text, arg.isBorrowed, arg.unknown]));
    if (!results.has(key)) {
      this.#running.add(id);
      results.set(key, this.#walk(definition, new Frame(definition, args)));
      this.#running.delete(id);
    }
    return results.get(key) as Term;
  }

  /**
   * Whether its assembly starts from the slot of a pointer that it is given, as to reach an array's
   * element unchecked. What is not constant is then an index, however callers compute it.
   */
  #isAccessor(definition: Json): boolean {
    const known = this.#accessors.get(definition);
    if (known !== undefined) return known;
    const ids = parametersOf(definition).map(({ id }) => id);
    const isAccessor = records(dig(definition, 'body', 'statements'))
      .flatMap(({ externalReferences }) => records(externalReferences))
      .some(({ isSlot, declaration }) => isSlot === true && ids.includes(declaration));
    this.#accessors.set(definition, isAccessor);
    return isAccessor;
  }

  #walk(definition: Json, frame: Frame): Term {
    const walk = new Walk(this, frame);
    const outputs = parametersOf(definition, 'returnParameters');
    for (const [i, one] of parametersOf(definition).entries())
      this.declare(one, frame.args[i] as Term, frame);
    for (const one of outputs) this.declare(one, wordTerm(0n), frame);
    for (const modifier of records(definition.modifiers)) {
      const args = records(modifier.arguments).map(walk.typed);
      const [callee] = records([modifier.modifierName]);
      if (callee) this.step(() => this.call(callee, frame, args));
    }
    walk.value(definition.body);
    const last = records(dig(definition, 'body', 'statements')).at(-1);
    const parts = outputs.map(({ id }, i) => {
      const [returned, named] = [frame.returned?.[i], frame.get(id) as Term];
      // Unless it ends in `return`, it may also give what its named results hold.
      return returned && (last?.nodeType === 'Return' || named.word === 0n)
        ? returned
        : either(returned, named);
    });
    if (!definition.body) return { text: 'abstract' };
    return parts.length === 1 ? (parts[0] as Term) : { ...formula('', parts), parts };
  }

  assembly(block: Json, frame: Frame): void {
    const { isLive, trace } = this;
    // Before 0.6, the AST has only the text of a block.
    if (/_slot\s*:=/.test(textAt(block, 'operations'))) {
      throw new SolwireError('INVALID_LAYOUT', 'assembly from before solc 0.6 places a struct');
    }
    walkAssembly(block, frame, {
      step: (walk) => this.step(walk),
      valueOf: (id) =>
        this.read(id, frame) ?? { text: '?', unknown: 'a constant that the ASTs lack' },
      slotOf: (id) => {
        const slot = this.slots.get(id);
        return { ...(slot === undefined ? { text: 'pointer' } : wordTerm(slot)), isBorrowed: true };
      },
      place: (id, slot) => {
        const pointer = this.#pointers.get(id);
        const [site, isHanded] = [textAt(frame.definition, 'name'), frame.args.includes(slot)];
        if (pointer) trace.assignments.push({ pointer, slot, site, isHanded, isLive });
      },
      touch: (slot) => {
        if (!isLive || slot.isBorrowed) return;
        if (slot.word !== undefined) trace.words.set(slot.word, slot);
        else for (const seed of slot.seeds ?? []) trace.seeds.add(seed);
      },
    });
  }
}

function isConstant({ word, bytes }: Term): boolean {
  return word !== undefined || bytes !== undefined;
}

/** Any other argument is like the key of a mapping: how callers come by it is not a matter of layout. */
function isTelling(term: Term): boolean {
  return isConstant(term) || term.isSeeded === true;
}
