import { readTypes } from '../../src/schema/types.js';

/**
 * How arrays, tuples and byte strings nest in a list of types, with `w` for a word. What leaves no
 * trace in the encoding is left out: a static tuple or fixed array is its words, and a fixed array
 * of dynamic elements is a tuple.
 */
export const nestingOf = (types) => membersOf(readTypes(types));

const membersOf = (type) =>
  type.kind === 'tuple'
    ? type.fields.map((field) => nesting(field.type)).join('')
    : nesting(type.element).repeat(type.length);

function nesting(type) {
  if (!type.dynamic) return 'w'.repeat(type.headSize / 32);
  if (type.depth === 0) return 'b';
  const isList = type.kind === 'array' && type.length === undefined;
  return isList ? `[${nesting(type.element)}]` : `(${membersOf(type)})`;
}
