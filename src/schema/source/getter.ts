import { createItem, type Item } from '../item.js';
import { checkDepth } from '../limits.js';
import { type Field, tupleType, valueType } from '../model.js';
import { parseBase, parseField } from '../parse-types.js';
import { Scanner } from '../scanner.js';
import {
  atDeclaredType,
  type DeclaredType,
  isSameType,
  structMembers,
  takeDeclared,
  typeOf,
  typeScope,
} from './declared-types.js';
import type { Definition, Member, Scope } from './model.js';
import type { Program } from './program.js';
import { fork, skipBase, skipDimensions, skipTo } from './tokens.js';

/** The function that the compiler makes for a public state variable. */
export function getterOf({ name, scope, from }: Member, program: Program): Item {
  const scanner = new Scanner(scope.unit.text, from);
  const keys: Field[] = [];
  while (scanner.accept('mapping')) {
    scanner.expect('(');
    checkDepth(keys.push(parseField(scanner, typeScope(program, scope), 0)), program.depthLimit);
    scanner.expect('=');
    scanner.expect('>');
  }
  const value = fork(scanner);
  skipBase(scanner);

  // Dimensions are written from the inside out, and the getter takes them from the outside in.
  const inputs: Field[] = [];
  const takeIndexes = (): void => {
    const count = skipDimensions(scanner);
    checkDepth(inputs.length + count, program.depthLimit);
    for (let i = 0; i < count; i++)
      inputs.push({ name: '', type: valueType('uint256', 'integer', 32) });
  };
  takeIndexes();
  const valueName = keys.length > 0 && scanner.atName() ? scanner.token : '';
  for (const key of keys.reverse()) {
    if (scanner.atName()) scanner.take();
    scanner.expect(')');
    inputs.push(key);
    takeIndexes();
  }
  const outputs = outputsOf(value, valueName, program, scope);
  return createItem({
    kind: 'function',
    name,
    inputs: inputs.reverse(),
    outputs,
    mutability: 'view',
  });
}

function outputsOf(scanner: Scanner, name: string, program: Program, scope: Scope): Field[] {
  if (!atDeclaredType(scanner))
    return [{ name, ...parseBase(scanner, typeScope(program, scope), 0) }];
  const convert = (declared: DeclaredType): Field[] =>
    declared.kind === 'struct'
      ? returnedMembers(declared, program)
      : [{ name, ...typeOf(declared, program, 0) }];
  const isSame = (a: Field[], b: Field[]): boolean =>
    isSameType({ type: tupleType(a) }, { type: tupleType(b) });
  return takeDeclared(scanner, program, scope, convert, isSame);
}

/** A getter returns a struct's members one by one, and leaves out its arrays and mappings. */
function returnedMembers({ scope, from, end }: Definition, program: Program): Field[] {
  program.spend(end - from);
  const scanner = new Scanner(scope.unit.text, from);
  return structMembers(scanner, () => {
    const ahead = fork(scanner);
    skipBase(ahead);
    if (scanner.token !== 'mapping' && ahead.token !== '[') {
      return parseField(scanner, typeScope(program, scope), 0);
    }
    skipTo(scanner, ';', '}');
    return undefined;
  });
}
