import { SolwireError } from '../../errors.js';
import { show } from '../../text.js';
import { elementaryType } from '../elementary.js';
import { canSpell } from '../item.js';
import { checkDepth } from '../limits.js';
import {
  type AbiType,
  type AbiValueType,
  type Field,
  isValueType,
  tupleType,
  valueType,
} from '../model.js';
import { type NamedType, parseField, parseType, type TypeScope } from '../parse-types.js';
import { Scanner, skipGroup } from '../scanner.js';

/** A contract's name is part of every look-up inside it. */
const LONGEST_NAME = 1000;
/** The most characters that all uses of declared names may stand for, which is quadratic in the text. */
const MOST_EXPANSION = 20_000_000;

interface Declared {
  readonly kind: 'struct' | 'enum' | 'type' | 'contract';
  /** With its contract in front, if it is declared in one. */
  readonly name: string;
  readonly container: string;
  readonly text: string;
  /** Where its body starts and ends in `text`. */
  readonly from: number;
  readonly end: number;
  /** Its tokens, to compare with those of a namesake. */
  body?: string;
  resolved?: NamedType;
  /** How many characters it stands for, with those of the declarations that it uses. */
  expansion?: number;
  resolving?: boolean;
}

/** The structs, enums, value types and contracts in pasted Solidity. They are parsed when first used. */
export class Declarations {
  private readonly byName = new Map<string, Declared[]>();
  private readonly byBareName = new Map<string, Declared[]>();
  private readonly depthLimit: number;
  private expansion = 0;

  constructor(depthLimit: number) {
    this.depthLimit = depthLimit;
  }

  /** Notes the declaration whose name the scanner is at, and moves past it (a contract: its name). */
  add(kind: Declared['kind'], scanner: Scanner, container: string): void {
    if (!scanner.atName()) throw scanner.expected('a name');
    if (scanner.token.length > LONGEST_NAME) {
      const problem = `a declared name has at most ${LONGEST_NAME} characters`;
      throw scanner.error(problem, scanner.at, 'LIMIT_EXCEEDED');
    }
    const bareName = scanner.take();
    if (kind === 'type') scanner.expect('is');
    const from = scanner.at;
    if (kind === 'type') scanner.take();
    else if (kind !== 'contract') skipGroup(scanner, '{', '}');

    const name = container ? `${container}.${bareName}` : bareName;
    const declared = { kind, name, container, text: scanner.text, from, end: scanner.at };
    addVariant(this.byName, name, declared);
    addVariant(this.byBareName, bareName, declared);
  }

  /** How names resolve inside a contract, or at file level if `container` is empty. */
  scope(container: string): TypeScope {
    return {
      depthLimit: this.depthLimit,
      takeSpelling,
      resolve: (scanner, depth) => this.resolve(scanner, container, depth),
    };
  }

  private resolve(scanner: Scanner, container: string, depth: number): NamedType | undefined {
    if (scanner.accept('function')) return takeFunctionType(scanner);
    // Generated documentation writes `contract IERC20 token`, which needs no declaration.
    if (scanner.accept('contract')) {
      if (!scanner.atName()) throw scanner.expected('the name of a contract');
      return contractType(scanner.take());
    }
    if (!scanner.atName() || elementaryType(scanner.token)) return undefined;
    const type = this.expand(this.find(scanner, container), scanner, depth);
    scanner.take();
    return type;
  }

  private expand(declared: Declared, scanner: Scanner, depth: number): NamedType {
    const before = this.expansion;
    if (!declared.resolved) {
      if (declared.resolving) throw scanner.error(`${show(declared.name)} contains itself`);
      declared.resolving = true;
      declared.resolved = this.parse(declared, depth);
    }
    // On first use, parsing has just counted the declarations inside it.
    declared.expansion ??= this.expansion - before + declared.name.length + bodyOf(declared).length;
    this.expansion = before + declared.expansion;
    if (this.expansion <= MOST_EXPANSION) return declared.resolved;
    const problem = `written out, the declared types take more than ${MOST_EXPANSION} characters`;
    throw new SolwireError('LIMIT_EXCEEDED', problem);
  }

  private find(scanner: Scanner, container: string): Declared {
    const name = scanner.token;
    const bareName = name.slice(name.lastIndexOf('.') + 1);
    // The last look-up serves inherited names, and `Pool.Key` where only `Key` was pasted.
    const [declared, rival] =
      this.byName.get(`${container}.${name}`) ??
      this.byName.get(name) ??
      (bareName === name ? this.byBareName : this.byName).get(bareName) ??
      [];
    if (rival) throw scanner.error(`${show(name)} has two different declarations`);
    if (declared) return declared;
    throw scanner.error(
      `unknown type ${show(name)}; paste its declaration too, or write a contract as address`,
    );
  }

  private parse(declared: Declared, depth: number): NamedType {
    const { kind, name } = declared;
    const internalType = `${kind} ${name}`;
    if (kind === 'contract') return contractType(name);
    if (kind === 'enum') return { type: valueType('uint8', 'integer', 1), internalType };

    const scanner = new Scanner(declared.text, declared.from);
    if (kind === 'type') {
      const { type } = parseType(scanner, { depthLimit: this.depthLimit }, depth);
      if (isValueType(type)) return { type, internalType: name };
      throw scanner.error(`${show(name)} must wrap a value type`, declared.from);
    }
    checkDepth(depth + 1, this.depthLimit);
    const scope = this.scope(declared.container);
    const fields: Field[] = [];
    scanner.expect('{');
    while (scanner.token !== '}') {
      fields.push(parseField(scanner, scope, depth + 1));
      if (scanner.token !== '}') scanner.expect(';');
    }
    return { type: tupleType(fields), internalType };
  }
}

function contractType(name: string): NamedType {
  return { type: valueType('address', 'address', 20), internalType: `contract ${name}` };
}

/** The ABI has one `function` type, whatever the function takes and returns. */
function takeFunctionType(scanner: Scanner): NamedType {
  if (scanner.token === '(') {
    skipGroup(scanner, '(', ')');
    while (/^(?:external|payable|view|pure)$/.test(scanner.token)) scanner.take();
    if (scanner.accept('returns')) skipGroup(scanner, '(', ')');
  }
  return { type: elementaryType('function') as AbiValueType };
}

/** `formatAbi` writes a library's parameter as `uint8 as "L.Mode"`, which keeps its selector. */
function takeSpelling(scanner: Scanner, type: AbiType): string | undefined {
  if (scanner.token !== 'as') return undefined;
  if (!/^"[\w$.[\] ]+"$/.test(new Scanner(scanner.text, scanner.at + 2).token)) return undefined;
  scanner.take();
  const spelling = scanner.token.slice(1, -1);
  if (!canSpell(spelling, type)) {
    throw scanner.error(`no library spells ${show(type.text)} as ${show(spelling)}`);
  }
  scanner.take();
  return spelling;
}

/** Keeps up to two different declarations of a name, which is enough to call it ambiguous. */
function addVariant(index: Map<string, Declared[]>, name: string, declared: Declared): void {
  const variants = index.get(name) ?? [];
  const first = variants[0];
  if (first === undefined || (variants.length === 1 && bodyOf(first) !== bodyOf(declared))) {
    index.set(name, [...variants, declared]);
  }
}

function bodyOf(declared: Declared): string {
  if (declared.body === undefined) {
    const tokens: string[] = [declared.kind];
    const scanner = new Scanner(declared.text, declared.from);
    while (scanner.at < declared.end) tokens.push(scanner.take());
    declared.body = tokens.join(' ');
  }
  return declared.body;
}
