// EIP-712 data as objects and as JSON text, against the standard's own definition.
import assert from 'node:assert';
import { hashTypedData as viemHash } from 'viem';
import { keccak256 } from '../../../src/index.js';
import { hashTypedData } from '../../../src/signature/index.js';
import { damageJson, damageText } from '../damage.js';
import { agree, outcomeOf } from '../outcome.js';
import { encodeInPlace } from '../reference-codec.js';
import { factsOf, randomBase, randomValue } from '../types.js';

const STRUCTS = ['Order', 'Asset', 'a:b'];
const WORDS = `${STRUCTS.join(' ')} EIP712Domain uint string bytes32 int8 [] [0] [2] m0 name type
  1.5 1.0 1e3 1.00000000000000000001 9007199254740993 null`.split(/\s+/);
const DOMAIN = [
  { name: 'name', type: 'string' },
  { name: 'chainId', type: 'uint256' },
];

function randomTypedData(random) {
  const names = STRUCTS.slice(0, 1 + random.below(3));
  const membersOf = (index) =>
    random.list(0, 3, (i) => {
      const other = random.oneIn(3) ? random.below(names.length) : undefined;
      const base = names[other] ?? randomBase(random, false);
      const dimensions = other <= index ? '[]' : random.pick(['', '', '', '[]', '[2]', '[1][]']);
      return { name: `m${i}`, type: base + dimensions };
    });
  const types = Object.fromEntries(names.map((name, index) => [name, membersOf(index)]));
  const valueFor = (type, depth) => {
    const [, element, length] = /^(.*)\[(\d*)\]$/.exec(type) ?? [];
    const most = length ? Number(length) : Math.max(0, 2 - depth);
    if (element) return random.list(Number(length), most, () => valueFor(element, depth + 1));
    if (!types[type]) return randomValue(random, { base: type });
    return Object.fromEntries(types[type].map((each) => [each.name, valueFor(each.type, depth)]));
  };
  const domain = { name: 'Exchange', chainId: 1 + random.below(9) };
  const message = valueFor('Order', 0);
  return { domain, types: { ...types, EIP712Domain: DOMAIN }, primaryType: 'Order', message };
}

const hashOf = (digits) => keccak256(`0x${digits}`).slice(2);

function typeHash(types, name) {
  const used = new Set([name]);
  for (const struct of used) {
    for (const { type } of types[struct]) {
      const [base] = type.split('[');
      if (Object.hasOwn(types, base)) used.add(base);
    }
  }
  const declare = (struct) => `${struct}(${types[struct].map((m) => `${m.type} ${m.name}`)})`;
  const text = [name, ...[...used].slice(1).sort()].map(declare).join('');
  return hashOf(Buffer.from(text).toString('hex'));
}

/** The word for a value. It throws unless the value is exactly of its type. */
function wordFor(types, type, value) {
  const [, element, length] = /^(.*)\[(\d*)\]$/s.exec(type) ?? [];
  if (element) {
    assert(length === '' || value.length === Number(length));
    return hashOf(value.map((each) => wordFor(types, element, each)).join(''));
  }
  if (Object.hasOwn(types, type)) {
    const words = types[type].map((member) => wordFor(types, member.type, value[member.name]));
    return hashOf(typeHash(types, type) + words.join(''));
  }
  const { numeric, signed, size } = factsOf(type);
  if (!numeric) assert.equal(typeof value, type === 'bool' ? 'boolean' : 'string');
  else {
    const integer = /^-/.test(value) ? -BigInt(String(value).slice(1)) : BigInt(value);
    assert.equal((signed ? BigInt.asIntN : BigInt.asUintN)(8 * size, integer), integer);
    return encodeInPlace({ base: type }, integer);
  }
  const digits = encodeInPlace({ base: type }, value);
  return type === 'string' || type === 'bytes' ? hashOf(digits) : digits;
}

function referenceHash({ domain, types, primaryType, message }) {
  const struct = primaryType === 'EIP712Domain' ? '' : wordFor(types, primaryType, message);
  return `0x${hashOf(`1901${wordFor(types, 'EIP712Domain', domain)}${struct}`)}`;
}

/** JSON with every integer bare, however large. */
const toJson = (data) =>
  JSON.stringify(data, (_, value) => (typeof value === 'bigint' ? `<${value}>` : value)).replace(
    /"<(-?\d+)>"/g,
    '$1',
  );

/** The reverse. A long fraction, which `JSON.parse` might round to an integer, becomes null. */
const fromJson = (text) =>
  JSON.parse(
    text.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (token) => {
      if (/^-?\d+$/.test(token)) return `{"integer":"${token}"}`;
      return /^-?\d+\.\d{12,}[1-9]0*$/.test(token) ? 'null' : token;
    }),
    (_, value) => (value?.integer ? BigInt(value.integer) : value),
  );

export const typedData = {
  make(random) {
    const data = randomTypedData(random);
    const asGiven = (value) => (random.oneIn(2) ? toJson(value) : value);
    if (random.oneIn(5)) return { given: asGiven(data), sound: data, askViem: random.oneIn(20) };
    if (random.oneIn(4)) return { given: damageText(random, toJson(data), WORDS) };
    const damaged = damageJson(random, data, WORDS);
    return { given: typeof damaged === 'string' ? damaged : asGiven(damaged) };
  },
  check({ given, sound, askViem }) {
    const outcome = outcomeOf(() => hashTypedData(given));
    if (askViem && !sound.types['a:b']) agree(outcome, viemHash(sound));
    if (sound) return agree(outcome, referenceHash(sound));
    if (outcome.error) return false;
    const data = typeof given === 'string' ? fromJson(given) : given;
    // The reference infers nothing.
    if (!data.primaryType || !data.types.EIP712Domain) return true;
    return agree(outcome, referenceHash(data));
  },
};
