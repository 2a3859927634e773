// Lists of types as people paste them, against a grammar written as rewriting rules.
import assert from 'node:assert';
import { readTypes } from '../../../src/schema/types.js';
import { damageText } from '../damage.js';
import { agree, outcomeOf } from '../outcome.js';
import { canonical, randomFields } from '../types.js';

const ALIASES = new Map([
  ['uint', 'uint256'],
  ['int', 'int256'],
  ['byte', 'bytes1'],
  ['fixed', 'fixed128x18'],
  ['ufixed', 'ufixed128x18'],
]);
const ALIAS_OF = new Map([...ALIASES].map(([alias, name]) => [name, alias]));
const GAPS = ['', '', '', '', '', ' ', ' ', '\r\n\t', '\u00a0', ' /* (, */ ', ' // ]"\n'];

export const TYPE_WORDS = `uint uint7 uint264 uint08 bytes0 bytes33 byte fixed8x81 ufixed tuple
  function address payable indexed memory calldata storage as a.b () [] [0] [01] [1e3]
  [999999999999999] /* */ //`.split(/\s+/);

/** Fields as a parameter list. `spell` may give a declared name for a type. */
export function pasteFields(random, fields, spell) {
  return fields.map((field) => pasteField(random, field, spell)).join(`${random.pick(GAPS)},`);
}

export function pasteField(random, field, spell) {
  const location = field.base ? '' : random.pick(['', '', ' memory', ' calldata']);
  const type = pasteType(random, field, spell);
  return `${random.pick(GAPS)}${type}${field.indexed ? ' indexed' : ''}${location} ${field.name}`;
}

function pasteType(random, type, spell) {
  const { base, element, length, fields } = type;
  if (element) return `${pasteType(random, element, spell)}${random.pick(GAPS)}[${length ?? ''}]`;
  const declared = spell?.(type);
  if (declared) return declared;
  if (fields) return `${random.maybe('tuple')}(${pasteFields(random, fields, spell)})`;
  if (base === 'address') return base + random.maybe(' payable');
  return random.oneIn(2) ? (ALIAS_OF.get(base) ?? base) : base;
}

const WIDTHS = Array.from({ length: 32 }, (_, i) => 8 * (i + 1)).join('|');
const ELEMENTARY = new RegExp(
  `^(address|bool|string|function|bytes([1-9]|[12]\\d|3[0-2])?|u?int(${WIDTHS})|u?fixed(${WIDTHS})x([1-9]|[1-7]\\d|80))$`,
);
const FIELD =
  /^(?:#(\d+)|(address) payable|([\w$]+))((?: \[(?: 0| [1-9]\d{0,14})? \])*)(?: indexed)?(?: storage| memory| calldata)?(?: [a-z_$A-Z][\w$]*)?$/;

/** The canonical form of a list, or undefined. Innermost tuples are replaced by `#n` until none is left. */
function referenceTypes(text) {
  const bare = text.replace(/\/\/[^\n]*|\/\*.*?\*\//gs, ' ');
  if (/[^\s\w$()[\],]/.test(bare)) return undefined;
  const tuples = [];
  const fieldOf = (field) => {
    const [, tuple, address, word, dimensions] = FIELD.exec(field.trim()) ?? [];
    const name = address ?? ALIASES.get(word) ?? word;
    const base = tuple ? tuples[tuple] : ELEMENTARY.test(name) && name;
    return base ? base + dimensions.replaceAll(' ', '') : '?';
  };
  const tupleOf = (list) => `(${list.trim() === '' ? '' : list.split(',').map(fieldOf)})`;
  let rest = (bare.match(/[\w$]+|\S/g) ?? []).join(' ');
  for (let before; before !== rest; ) {
    before = rest;
    rest = rest.replace(
      /(?:(?<![\w$])tuple )?\(([^()]*)\)/g,
      (_, list) => `#${tuples.push(tupleOf(list)) - 1}`,
    );
  }
  const result = tupleOf(rest);
  return result.includes('?') ? undefined : result;
}

export const typeLists = {
  make(random) {
    const fields = randomFields(random);
    const text = pasteFields(random, fields);
    if (random.oneIn(4)) return { text, expected: canonical({ fields }) };
    return { text: damageText(random, text, TYPE_WORDS) };
  },
  check({ text, expected }) {
    const outcome = outcomeOf(() => readTypes(text).text);
    assert(!(outcome.error?.offset > text.length), 'the offset is outside the text');
    // The parameters of a function type are skipped unread, which the reference does not know.
    if (!expected && /function[\s/][^,]*\(|function\s*[(/]/.test(text)) return !outcome.error;
    return agree(outcome, expected ?? referenceTypes(text));
  },
};
