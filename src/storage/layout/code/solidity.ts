// Walks the statements and expressions of one function, and works out what it can of their values.
import { isRecord } from '../../../is-record.js';
import { dig, type Json, records, textAt } from '../json.js';
import {
  applyOperator,
  callBuiltin,
  convert,
  rationalOf,
  type Typed,
  typeIdOf,
} from './builtins.js';
import { parametersOf } from './dispatch.js';
import type { Frame } from './frame.js';
import { either, formula, literalTerm, type Term, wordTerm } from './term.js';

/** The contract around the function. */
export interface Program {
  /** Counts a step of the walk, and bounds its depth. */
  step<Result>(walk: () => Result): Result;
  declare(variable: Json, term: Term, frame: Frame): void;
  /** The value of a variable or constant, or undefined if the ID is of something else. */
  read(id: unknown, frame: Frame): Term | undefined;
  write(id: unknown, term: Term, frame: Frame): void;
  /** Walks the function that `callee` refers to. Without `args`, they may be anything. */
  call(callee: Json, frame: Frame, args?: readonly Typed[], names?: unknown): Term;
  assembly(block: Json, frame: Frame): void;
}

/** The kinds of function that run on the caller's storage. */
const SHARES_STORAGE = /^t_function_(?:internal|delegatecall)_/;

export class Walk {
  constructor(
    private readonly program: Program,
    private readonly frame: Frame,
  ) {}

  /** Walks a statement or an expression, and gives the latter's value. */
  value = (node: unknown): Term => {
    if (!isRecord(node)) return { text: '' };
    return this.program.step(() => rationalOf(typeIdOf(node)) ?? this.#visit(node));
  };

  typed = (node: unknown): Typed => [this.value(node), typeIdOf(node)];

  #visit(node: Json): Term {
    const { frame, program, value, typed } = this;
    switch (node.nodeType) {
      case 'Literal':
        return literal(node);
      case 'Identifier':
      case 'MemberAccess':
        return this.#reference(node);
      case 'FunctionCall':
        return this.#call(node);
      case 'TupleExpression': {
        const parts = listOf(node.components).map(value);
        if (node.isInlineArray) return formula('array', parts);
        return parts.length === 1 ? (parts[0] as Term) : { ...formula('', parts), parts };
      }
      case 'UnaryOperation':
      case 'BinaryOperation':
        return this.#operation(node);
      case 'Assignment': {
        const { leftHandSide: target, rightHandSide } = node;
        const [operator, type] = [textAt(node, 'operator').slice(0, -1), typeIdOf(target)];
        const [left, right] = [typed(target), typed(rightHandSide)];
        const term = operator ? applyOperator(operator, [left, right], type) : convert(right, type);
        return this.#assign(target, term);
      }
      case 'VariableDeclarationStatement': {
        const [whole, type] = node.initialValue ? typed(node.initialValue) : [wordTerm(0n), ''];
        const variables = listOf(node.declarations);
        for (const [i, variable] of variables.entries()) {
          if (!isRecord(variable)) continue;
          const term = variables.length > 1 ? partOf(whole, i) : whole;
          program.declare(variable, convert([term, type], typeIdOf(variable)), frame);
        }
        return whole;
      }
      case 'Return': {
        const [whole, type] = typed(node.expression);
        const results = parametersOf(frame.definition, 'returnParameters');
        frame.returned = results.map((result, i) => {
          const given = results.length > 1 ? partOf(whole, i) : whole;
          const term = node.expression
            ? convert([given, type], typeIdOf(result))
            : frame.get(result.id);
          return either(frame.returned?.[i], term ?? whole);
        });
        return whole;
      }
      case 'IfStatement':
        value(node.condition);
        frame.branch(() => [node.trueBody, node.falseBody].map(value));
        break;
      case 'ForStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
        value(node.initializationExpression);
        frame.loop(() => [node.condition, node.body, node.loopExpression].map(value));
        break;
      case 'TryCatchClause':
        for (const { id } of parametersOf(node)) frame.declare(id, { text: 'result' });
        frame.branch(() => value(node.block));
        break;
      case 'InlineAssembly':
        program.assembly(node, frame);
        break;
      case 'Block':
      case 'UncheckedBlock':
        for (const statement of records(node.statements)) value(statement);
        break;
      case 'ElementaryTypeNameExpression':
        return { text: textAt(node, 'typeDescriptions', 'typeString') };
      default:
        return formula(textAt(node, 'nodeType'), childrenOf(node).map(value));
    }
    return { text: '' };
  }

  #reference(node: Json): Term {
    const type = typeIdOf(node);
    const base = node.expression ? [this.value(node.expression)] : [];
    const term = this.program.read(node.referencedDeclaration, this.frame);
    if (term && !type.startsWith('t_function_external')) return term;
    // A function that is passed around may be called from anywhere.
    if (this.#isFunction(node)) this.program.call(node, this.frame);
    const name = textAt(node, 'memberName') || textAt(node, 'name');
    if (name === 'max' && /^t_uint\d+$/.test(type)) return convert([wordTerm(-1n), type], type);
    // Only a constant from a file whose AST is missing gets this far with a value's type.
    const isMember = typeIdOf(node.expression).startsWith('t_struct');
    if (
      !isMember &&
      /^t_(?:u?int|bytes|string)/.test(type) &&
      node.referencedDeclaration &&
      name !== 'now'
    ) {
      return { text: name, unknown: `the constant ${name}` };
    }
    return base.length > 0 ? formula(name, base) : { text: name };
  }

  /** Whether an expression names a function that runs on the caller's storage, not a variable. */
  #isFunction(node: Json): boolean {
    const [id, type] = [node.referencedDeclaration, typeIdOf(node)];
    if (!id || !SHARES_STORAGE.test(type) || this.program.read(id, this.frame)) return false;
    return isBound(type) || !typeIdOf(node.expression).startsWith('t_struct');
  }

  #call(node: Json): Term {
    const args = records(node.arguments).map(this.typed);
    if (node.kind === 'typeConversion' && args[0]) return convert(args[0], typeIdOf(node));
    const callee = isRecord(node.expression) ? node.expression : {};
    const type = typeIdOf(callee);
    if (this.#isFunction(callee)) {
      // `using L for T` makes what stands before the dot the first argument.
      const bound = isBound(type) ? [this.typed(callee.expression)] : [];
      return this.program.call(callee, this.frame, [...bound, ...args], node.names);
    }
    const target = this.value(callee);
    const kind = /^t_function_([a-z\d]+)_/.exec(type)?.[1] ?? 'new';
    const isBuiltin = !/^(?:internal|external|new)$/.test(kind);
    return isBuiltin
      ? callBuiltin(kind, args)
      : formula('call', [target, ...args.map(([term]) => term)]);
  }

  #operation(node: Json): Term {
    const { subExpression, leftExpression, rightExpression } = node;
    const operands = records([subExpression, leftExpression, rightExpression]).map(this.typed);
    const operator = textAt(node, 'operator');
    if (typeof node.function === 'number') {
      return this.program.call({ referencedDeclaration: node.function }, this.frame, operands);
    }
    const result = applyOperator(operator, operands, typeIdOf(node));
    return /^(?:\+\+|--|delete)$/.test(operator) ? this.#assign(subExpression, result) : result;
  }

  #assign(target: unknown, term: Term): Term {
    return this.program.step(() => {
      const kind = dig(target, 'nodeType');
      const holder = dig(target, 'expression') ?? dig(target, 'baseExpression');
      if (kind === 'Identifier') {
        this.program.write(dig(target, 'referencedDeclaration'), term, this.frame);
      } else if (kind === 'TupleExpression') {
        const parts = listOf(dig(target, 'components'));
        for (const [i, part] of parts.entries())
          this.#assign(part, parts.length > 1 ? partOf(term, i) : term);
      } else if (/_memory_ptr$/.test(typeIdOf(holder))) {
        this.#assign(holder, formula('with', [this.value(holder), term]));
      }
      return term;
    });
  }
}

function isBound(type: string): boolean {
  return /\$(?:bound|attached)_to\$/.test(type);
}

function literal(node: Json): Term {
  const value = textAt(node, 'value');
  if (node.kind === 'bool') return wordTerm(value === 'true' ? 1n : 0n);
  if (node.kind !== 'number') return literalTerm(textAt(node, 'hexValue'));
  return /^0x[\da-f]{40}$/i.test(value) ? wordTerm(BigInt(value)) : { text: value };
}

function partOf(whole: Term, index: number): Term {
  return whole.parts?.[index] ?? formula(`part${index}`, [whole]);
}

/** A tuple's members, with null for those that are left out. */
function listOf(list: unknown): unknown[] {
  return Array.isArray(list) ? list : [];
}

function childrenOf(node: Json): Json[] {
  return records(Object.values(node).flat()).filter((child) => 'nodeType' in child);
}
