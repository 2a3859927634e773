import { createItem, type Item } from '../item.js';
import { checkDepth } from '../limits.js';
import { checkParts, type Field, valueType } from '../model.js';
import { parseBase, parseDimensions, parseField } from '../parse-types.js';
import { Scanner } from '../scanner.js';
import { atDeclaredType, takeDeclared, typeScope } from './declared-types.js';
import { getterOf } from './getter.js';
import { fullName, type Member, type Scope } from './model.js';
import type { Program } from './program.js';
import { fork, skipBase, skipDimensions } from './tokens.js';

/** The ABI's item for a function, an event, an error or a public variable. */
export function itemOf(member: Member, program: Program): Item {
  const { heading, scope } = member;
  if (!heading) return getterOf(member, program);
  const { keyword, name, inputsAt, outputsAt, mutability, anonymous } = heading;
  const inputs = parametersAt(inputsAt, program, scope);
  const outputs = outputsAt === undefined ? [] : parametersAt(outputsAt, program, scope);
  const isEvent = anonymous || inputs.some((field) => field.indexed);
  const kind = keyword ?? (isEvent ? 'event' : 'function');
  if (isEvent && kind !== 'event') {
    const scanner = new Scanner(scope.unit.text, inputsAt);
    throw scanner.error('only an event can be indexed or anonymous', inputsAt, 'INVALID_ABI');
  }
  // Before Solidity 0.5 a constructor had the name of its contract.
  if (kind === 'function' && name === scope.contract?.name && heading.hasBody) {
    return createItem({ kind: 'constructor', name: 'constructor', inputs, mutability });
  }
  const library = scope.contract?.keyword === 'library';
  return createItem({ kind, name, inputs, outputs, library, mutability, anonymous });
}

function parametersAt(at: number, program: Program, scope: Scope): Field[] {
  const scanner = new Scanner(scope.unit.text, at + 1);
  const types = typeScope(program, scope);
  const fields: Field[] = [];
  if (scanner.token === ')') return fields;
  do {
    // Docs often put `indexed` before the type, and Etherscan puts `index_topic_1` there.
    const isTopic = /^index(?:ed|_topic_\d)$/.test(scanner.token) && scanner.take() !== '';
    const field = atStoragePointer(scanner, scope)
      ? takeStoragePointer(scanner, program, scope)
      : parseField(scanner, types, 0);
    checkParts(fields.push(isTopic ? { ...field, indexed: true } : field));
  } while (scanner.accept(','));
  if (scanner.token !== ')') throw scanner.expected('"," or ")"');
  return fields;
}

function atStoragePointer(scanner: Scanner, { contract }: Scope): boolean {
  if (contract?.keyword !== 'library' || !scanner.atName() || scanner.token === 'tuple')
    return false;
  const ahead = fork(scanner);
  skipBase(ahead);
  skipDimensions(ahead);
  return ahead.token === 'storage';
}

/** A library takes storage as a slot number, so the type is only named, and may hold mappings. */
function takeStoragePointer(scanner: Scanner, program: Program, scope: Scope): Field {
  const spelling = `${spell(scanner, program, scope, 0)} ${scanner.take()}`;
  const name = scanner.atName() && !scanner.token.includes('.') ? scanner.take() : '';
  return { name, type: valueType('uint256', 'integer', 32), spelling };
}

/** Moves past a type, and gives it as a library's selector spells it. */
function spell(scanner: Scanner, program: Program, scope: Scope, depth: number): string {
  checkDepth(depth, program.depthLimit);
  const types = typeScope(program, scope);
  let base: string;
  if (scanner.accept('mapping')) {
    const side = (before: string): string => {
      for (const character of before) scanner.expect(character);
      const text = spell(scanner, program, scope, depth + 1);
      if (scanner.atName()) scanner.take();
      return text;
    };
    base = `mapping(${side('(')} => ${side('=>')})`;
    scanner.expect(')');
  } else if (atDeclaredType(scanner)) {
    base = takeDeclared(scanner, program, scope, fullName, Object.is);
  } else {
    base = parseBase(scanner, types, depth).type.text;
  }
  program.spend(base.length);
  const standIn = { type: valueType('', 'integer', 32) };
  return base + parseDimensions(scanner, types, depth, standIn).type.text;
}
