// Walks an `assembly` block, for the slots that it gives to storage pointers or uses itself.
import { utf8Bytes } from '../../../bytes/utf8.js';
import { dig, type Json, records, textAt } from '../json.js';
import { encodeWords } from './builtins.js';
import type { Frame } from './frame.js';
import {
  bytesTerm,
  derived,
  formula,
  hashTerm,
  leftAligned,
  literalTerm,
  operate,
  type Term,
  wordTerm,
} from './term.js';

/** The Solidity around the block. */
export interface Surroundings {
  /** Counts a step of the walk, and bounds its depth. */
  step<Result>(walk: () => Result): Result;
  valueOf(id: unknown): Term;
  slotOf(id: unknown): Term;
  /** Told of `pointer.slot := slot`. */
  place(pointer: unknown, slot: Term): void;
  /** Told of `sload` and `sstore`. */
  touch(slot: Term): void;
}

export function walkAssembly(block: Json, frame: Frame, outside: Surroundings): void {
  const references = new Map(records(block.externalReferences).map((one) => [one.src, one]));
  const functions = new Map<unknown, Json>();
  /** The offsets written to, by their text. The words are locals of the frame, under the same key. */
  const memory = new Map<string, Term>();
  /** Pointers to the contents of constant strings. */
  const contents = new Map<Term, Uint8Array>();

  function run(node: unknown): void {
    outside.step(() => {
      const kind = dig(node, 'nodeType');
      const statement = node as Json;
      if (kind === 'YulBlock') runBlock(records(statement.statements));
      else if (kind === 'YulExpressionStatement') evaluate(statement.expression);
      else if (kind === 'YulVariableDeclaration' || kind === 'YulAssignment') bind(statement);
      else if (kind === 'YulIf' || kind === 'YulSwitch') {
        evaluate(statement.condition ?? statement.expression);
        for (const { body } of [statement, ...records(statement.cases)])
          frame.branch(() => run(body));
      } else if (kind === 'YulForLoop') {
        run(statement.pre);
        frame.loop(() => {
          evaluate(statement.condition);
          run(statement.body);
          run(statement.post);
        });
      }
    });
  }

  function runBlock(statements: Json[]): void {
    for (const one of statements) {
      if (one.nodeType === 'YulFunctionDefinition') functions.set(one.name, one);
    }
    for (const one of statements) run(one);
  }

  function bind({ variables, variableNames, value }: Json): void {
    const whole = value ? evaluate(value) : wordTerm(0n);
    records(variables ?? variableNames).forEach(({ name, src }, i) => {
      const term = whole.parts?.[i] ?? whole;
      const reference = references.get(src);
      if (variables) frame.declare(name, term);
      else if (!reference) frame.assign(name, term);
      else if (reference.isSlot) outside.place(reference.declaration, term);
      else frame.assign(reference.declaration, term);
    });
  }

  function evaluate(node: unknown): Term {
    return outside.step(() => {
      const kind = dig(node, 'nodeType');
      if (kind === 'YulLiteral') return literal(node as Json);
      if (kind === 'YulFunctionCall') {
        return call(
          textAt(node, 'functionName', 'name'),
          records(dig(node, 'arguments')).map(evaluate),
        );
      }
      const reference = references.get(dig(node, 'src'));
      if (!reference) return frame.get(textAt(node, 'name')) ?? { text: '?' };
      if (reference.isSlot) return outside.slotOf(reference.declaration);
      const term = outside.valueOf(reference.declaration);
      const suffix = reference.isOffset ? 'offset' : textAt(reference, 'suffix');
      return suffix ? formula(suffix, [term]) : term;
    });
  }

  function call(name: string, args: Term[]): Term {
    const definition = functions.get(name);
    if (definition) return callFunction(definition, args);
    const [first, second] = args;
    if (!first) return formula(name, args);
    if (name === 'sload' || name === 'sstore') outside.touch(first);
    if (name === 'keccak256' && second) return hash(first, second);
    if (name === 'mload' && first.bytes) return wordTerm(BigInt(first.bytes.length));
    if (name === 'mload' && memory.has(first.text)) return formula(name, [first, ...written()]);
    if (name === 'mstore' && second) store(first, second);
    else if (/^mstore8$|copy$/.test(name)) store(formula(name, [first]), formula(name, args));
    const result = operate(name, args);
    if (name === 'add' && first.bytes && second?.word === 32n) contents.set(result, first.bytes);
    return result;
  }

  function callFunction(definition: Json, args: Term[]): Term {
    // While it runs, a call to itself is left as a formula.
    functions.delete(definition.name);
    const results = records(definition.returnVariables);
    for (const [i, { name }] of records(definition.parameters).entries()) {
      frame.declare(name, args[i] ?? wordTerm(0n));
    }
    for (const { name } of results) frame.declare(name, wordTerm(0n));
    run(definition.body);
    functions.set(definition.name, definition);
    const parts = results.map(({ name }) => frame.get(name) as Term);
    return parts.length === 1 ? (parts[0] as Term) : { ...formula('', parts), parts };
  }

  function store(offset: Term, word: Term): void {
    if (memory.has(offset.text)) frame.assign(`[${offset.text}]`, word);
    else frame.declare(`[${offset.text}]`, word);
    memory.set(offset.text, offset);
  }

  function written(): Term[] {
    return [...memory].map(([key, offset]) => {
      const word = outside.step(() => frame.get(`[${key}]`) as Term);
      return derived(`[${key}] = ${word.text}`, [offset, word]);
    });
  }

  function hash(start: Term, length: Term): Term {
    const bytes = contents.get(start);
    if (bytes && length.word === BigInt(bytes.length)) return hashTerm(bytesTerm(bytes));
    const isAligned = ({ word }: Term): boolean => word !== undefined && word % 32n === 0n;
    const count = Number(length.word) / 32;
    if ([start, length, ...memory.values()].every(isAligned) && count <= memory.size) {
      const keys = Array.from(
        { length: count },
        (_, i) => `${(start.word ?? 0n) + BigInt(32 * i)}`,
      );
      if (keys.every((key) => memory.has(key))) {
        return hashTerm(encodeWords(keys.map((key) => frame.get(`[${key}]`) as Term)));
      }
    }
    return formula('keccak256', [start, length, ...written()]);
  }

  run(block.AST);
}

function literal(node: Json): Term {
  const value = textAt(node, 'value');
  if (node.kind === 'bool') return wordTerm(value === 'true' ? 1n : 0n);
  if (node.kind !== 'string') {
    return /^(?:\d{1,78}|0x[\da-f]{1,99})$/i.test(value) ? wordTerm(BigInt(value)) : { text: '?' };
  }
  const digits = textAt(node, 'hexValue');
  const bytes = digits ? literalTerm(digits).bytes : utf8Bytes(value.replace(/\p{Cs}/gu, '?'));
  return leftAligned(bytes as Uint8Array);
}
