import { createItem, type Item } from '../item.js';
import { checkDepth } from '../limits.js';
import { type Field, valueType } from '../model.js';
import { parseField, parseType, type TypeScope } from '../parse-types.js';
import { type Scanner, skipGroup } from '../scanner.js';

/** The function that the compiler makes for the public state variable at the scanner. */
export function parseGetter(scanner: Scanner, scope: TypeScope): Item {
  const inputs: Field[] = [];
  while (scanner.accept('mapping')) {
    scanner.expect('(');
    checkDepth(inputs.push(parseField(scanner, scope, 0)), scope.depthLimit);
    scanner.expect('=');
    scanner.expect('>');
  }
  const mappings = inputs.length;
  let { type, internalType } = parseType(scanner, scope, 0);
  const valueName = mappings > 0 && scanner.atName() ? scanner.take() : '';
  for (let i = 0; i < mappings; i++) scanner.expect(')');

  for (; type.kind === 'array'; type = type.element) {
    inputs.push({ name: '', type: valueType('uint256', 'integer', 32) });
    internalType = internalType?.slice(0, internalType.lastIndexOf('['));
  }
  // A getter returns a struct's members one by one, and leaves out its arrays.
  const outputs =
    type.kind === 'tuple'
      ? type.fields.filter((field) => field.type.kind !== 'array')
      : [{ name: valueName, type, internalType }];

  let name = '';
  while (scanner.atName()) {
    name = scanner.take();
    if (scanner.token === '(') skipGroup(scanner, '(', ')');
  }
  if (name === '' || name === 'public') throw scanner.expected('the name of the variable');
  return createItem({ kind: 'function', name, inputs, outputs, mutability: 'view' });
}
