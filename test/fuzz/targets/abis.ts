// Signatures, pasted Solidity and JSON ABIs. Sound ones must give what they were made from. Damaged
// ones, if accepted, must mean the same after each way of writing them out, and the same to viem.
import assert from 'node:assert';
import { formatAbiItem } from 'viem/utils';
import { readAbi } from '../../../src/schema/abi.js';
import { formatItem, itemToJson } from '../../../src/schema/format.js';
import { damageJson, damageText } from '../damage.js';
import { agree, outcomeOf } from '../outcome.js';
import { canonical, parameterOf, randomFields } from '../types.js';
import { pasteField, pasteFields, TYPE_WORDS } from './type-lists.js';

const SOURCE_WORDS = `event error constructor fallback receive struct enum type is contract library
  interface abstract modifier using import mapping( => public internal view returns anonymous
  override constant T0 T1 C.T0 "T0" { } ;`
  .split(/\s+/)
  .concat(TYPE_WORDS);
const JSON_WORDS = `type name inputs outputs components internalType indexed anonymous abi result
  stateMutability contracts status event error constructor receive view tuple[] L.Mode L.Mode[2]`
  .split(/\s+/)
  .concat(TYPE_WORDS, 'L.S storage', 'enum L.Mode', 'struct L.S', 'contract address', 'enum uint8');
const BODIES = [';', ';', ' {}', ' { if (a) { b("}\\"", \'{\'); } /* } */ }'];

export function randomItems(random) {
  return random.list(1, 2, (i) => {
    const kind = random.pick(['function', 'function', 'event', 'error']);
    const inputs = randomFields(random, 2);
    if (kind === 'event') for (const input of inputs) input.indexed = random.oneIn(2);
    const isFunction = kind === 'function';
    return {
      kind,
      name: `${random.pick(['f', '_$', 'error', 'uint'])}${i}`,
      inputs,
      outputs: isFunction && random.oneIn(2) ? randomFields(random, 1) : [],
      mutability: isFunction
        ? random.pick(['nonpayable', 'view', 'pure', 'payable'])
        : 'nonpayable',
      anonymous: kind === 'event' && random.oneIn(4),
    };
  });
}

/** All that an item means on the wire, from a made item or from a parsed one. */
export function meaningOf({ kind, name, signature, inputs, outputs, mutability, anonymous }) {
  const indexing = (inputs.fields ?? inputs).map(({ indexed }) => (indexed ? 'i' : '-')).join('');
  const types = [inputs, outputs].map((list) => list.text ?? canonical({ fields: list }));
  const detail = { event: [indexing, anonymous], error: [], function: [mutability, types[1]] };
  return [kind, signature ?? name + types[0], types[0], detail[kind] ?? mutability].join(' ');
}

const meaningsIn = (abi) => readAbi(abi).map(meaningOf);

function pasteItems(random, items) {
  const declarations = [];
  const spell = ({ base, fields }) => {
    if (!random.oneIn(fields ? 2 : 6) || base === 'bytes' || base === 'string') return undefined;
    const name = `T${declarations.push('') - 1}`;
    const members = fields?.map((field) => `${pasteField(random, field, spell)};`).join('');
    const special = { address: `interface ${name} {}`, uint8: `enum ${name} { A, B }` }[base];
    const declaration = fields ? `struct ${name} {${members}}` : `type ${name} is ${base};`;
    declarations[name.slice(1)] = special ?? declaration;
    return name;
  };
  const lines = items.map(({ kind, name, inputs, outputs, mutability, anonymous }) => {
    const heading = `${name}(${pasteFields(random, inputs, spell)})`;
    if (kind !== 'function') return `${kind} ${heading}${anonymous ? ' anonymous' : ''};`;
    const results = outputs.length > 0 ? ` returns (${pasteFields(random, outputs, spell)})` : '';
    if (random.oneIn(3)) return `${heading} ${mutability}${results};`;
    const modifiers = random.pick(['', '', ' virtual override(A, B)', ' only(1, ")")']);
    return `function ${heading} external ${mutability}${modifiers}${results}${random.pick(BODIES)}`;
  });
  if (random.oneIn(4)) lines.push('function hidden(Unknown u) internal {}');
  const extras = random.maybe('mapping(uint => Unknown) m; modifier only() { _; }');
  const body = random.oneIn(2) ? lines : ['contract C is A(1) {', extras, ...lines, '}'];
  return random.shuffled([body.join('\n'), ...declarations]).join('\n');
}

export function jsonOf({ kind, name, inputs, outputs, mutability, anonymous }) {
  const parameters = inputs.map((input) => ({ ...parameterOf(input), indexed: input.indexed }));
  const rest = kind === 'function' ? { outputs: outputs.map(parameterOf) } : { anonymous };
  return { type: kind, name, inputs: parameters, stateMutability: mutability, ...rest };
}

function check({ abi, expected }) {
  const { value: items, error } = outcomeOf(() => readAbi(abi));
  const meanings = items?.map(meaningOf);
  if (expected) return agree({ value: meanings, error }, expected);
  if (error) return false;
  const signatures = items.map(formatItem);
  assert.deepStrictEqual(meaningsIn(signatures), meanings);
  // Like solc's own, the JSON of a library does not show that its selectors name structs.
  const spelled = items.flatMap(({ inputs }) => inputs.fields.filter((field) => field.spelling));
  if (spelled.some(({ type }) => type.text.startsWith('('))) return true;
  const json = items.map(itemToJson);
  assert.deepStrictEqual(meaningsIn(json), meanings);
  json.forEach((item, i) => {
    const isPlain = item.name && !/ as "/.test(signatures[i]);
    if (isPlain) assert.equal(items[i].signature, formatAbiItem(item));
  });
  return true;
}

export const solidity = {
  make(random) {
    const items = randomItems(random);
    const abi = pasteItems(random, items);
    if (random.oneIn(5)) return { abi, expected: items.map(meaningOf) };
    const source = random.oneIn(4) ? abi.replace(/contract C|interface/, 'library C') : abi;
    return { abi: damageText(random, source, SOURCE_WORDS) };
  },
  check,
};

export const jsonAbis = {
  make(random) {
    const items = randomItems(random);
    const list = items.map(jsonOf);
    const abi = random.pick([list, list, list, { abi: list }, { contracts: { C: { abi: list } } }]);
    if (random.oneIn(5)) {
      const reply = random.oneIn(3) ? { status: '1', result: JSON.stringify(list) } : abi;
      return { abi: reply, expected: items.map(meaningOf) };
    }
    if (random.oneIn(5)) return { abi: damageText(random, JSON.stringify(abi), JSON_WORDS) };
    const input = random.oneIn(4) && list[0].inputs[0];
    if (input) {
      input.type = random.pick(['L.Mode', 'Token', input.type]) + random.maybe(' storage');
      input.internalType = `${random.pick(['enum', 'contract', 'struct'])} ${input.type}`;
    }
    return { abi: damageJson(random, abi, JSON_WORDS) };
  },
  check,
};
