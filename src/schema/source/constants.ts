// Array lengths, which may be constants and arithmetic on them, worked out as solc does.
import { show } from '../../text.js';
import type { Scanner } from '../scanner.js';
import type { Definition, Scope } from './model.js';
import type { Program } from './program.js';
import { literalValue, operate, type Rational, unitValue } from './rational.js';
import { agreed, once } from './resolving.js';
import { takePath } from './tokens.js';

/** From the loosest to the tightest. */
const OPERATORS = [['|'], ['^'], ['&'], ['<<', '>>'], ['+', '-'], ['*', '/', '%'], ['**']];
const MOST_NESTING = 200;
const LONGEST = 999_999_999_999_999n;

interface Constant {
  readonly value: Rational;
  /** Whether it has an integer type, as a named constant does. Division then rounds toward zero. */
  readonly isTyped: boolean;
}

/** Moves past an array's length. */
export function takeLength(scanner: Scanner, program: Program, scope: Scope): number {
  const { at } = scanner;
  const [length, denominator] = new Expression(scanner, program, scope).take(0, 0).value;
  if (denominator === 1n && length >= 0n && length <= LONGEST) return Number(length);
  throw scanner.error('a length must be a whole number of at most 15 digits', at);
}

class Expression {
  private readonly scanner: Scanner;
  private readonly program: Program;
  private readonly scope: Scope;

  constructor(scanner: Scanner, program: Program, scope: Scope) {
    this.scanner = scanner;
    this.program = program;
    this.scope = scope;
  }

  /** Moves past an operand and the operators after it that bind at least as tightly as `level`. */
  take(level: number, depth: number): Constant {
    const { scanner } = this;
    const { isOld } = this.scope.unit;
    let left = this.takeOperand(depth);
    for (;;) {
      const { at, token, text } = scanner;
      const operator = /^[*<>]$/.test(token) && text[at + 1] === token ? token + token : token;
      const binding = OPERATORS.findIndex((operators) => operators.includes(operator));
      if (binding < level) return left;
      for (const character of operator) scanner.expect(character);
      // Since 0.8, `a ** b ** c` is `a ** (b ** c)`, and a constant's type rounds a quotient.
      const right = this.take(operator === '**' && !isOld ? binding : binding + 1, depth + 1);
      const value = operate(operator, left.value, right.value);
      if (!value) throw scanner.error(`"${operator}" has no result here`, at);
      this.program.spend(value[0].toString(16).length * value[1].toString(16).length);
      const isTyped = !isOld && (left.isTyped || right.isTyped);
      left = { value: isTyped ? [value[0] / value[1], 1n] : value, isTyped };
    }
  }

  private takeOperand(depth: number): Constant {
    const { scanner } = this;
    if (depth > MOST_NESTING) {
      const problem = `a length nests more than ${MOST_NESTING} deep`;
      throw scanner.error(problem, scanner.at, 'LIMIT_EXCEEDED');
    }
    if (scanner.accept('(')) {
      const inner = this.take(0, depth + 1);
      scanner.expect(')');
      return inner;
    }
    if (scanner.token === '-' || scanner.token === '~') {
      const { at } = scanner;
      const operator = scanner.take() === '-' ? '*' : '^';
      const operand = this.takeOperand(depth + 1);
      const value = operate(operator, operand.value, [-1n, 1n]);
      if (value) return { ...operand, value };
      throw scanner.error('"~" has no result here', at);
    }
    return scanner.atName() ? this.takeNamed(depth) : this.takeLiteral();
  }

  private takeLiteral(): Constant {
    const { scanner } = this;
    const problem = scanner.token === '' ? 'the end' : show(scanner.token);
    const { at } = scanner;
    let written = scanner.take();
    if (/^[\d._]+e$/i.test(written) && scanner.accept('-')) written += `-${scanner.take()}`;
    let value = literalValue(written);
    const unit = unitValue(scanner.token);
    if (value && unit && scanner.take()) value = operate('*', value, unit);
    if (value) return { value, isTyped: false };
    throw scanner.error(`expected "]", a number or a constant, found ${problem}`, at);
  }

  private takeNamed(depth: number): Constant {
    const { scanner, program, scope } = this;
    const { at } = scanner;
    const name = takePath(scanner);
    if (scanner.token === '(') throw scanner.error('a length cannot hold a call or a cast', at);
    const found = program.find(name, scope, ({ kind }) => kind === 'constant') as Definition[];
    if (found.length === 0) {
      throw scanner.error(`unknown constant ${show(name)}${program.whereabouts(name, scope)}`, at);
    }
    const evaluate = (constant: Definition): Rational =>
      once(constant, program, (inner) => {
        const { value } = new Expression(inner, program, constant.scope).take(0, depth + 1);
        if (inner.token === ';') return value;
        throw inner.error(`${show(name)} is more than the arithmetic that a length can use`);
      });
    const value = agreed(found, evaluate, (a, b) => String(a) === String(b), name, scanner, at);
    return { value, isTyped: true };
  }
}
