// What must hold of every protocol's rules.
import { expect, test } from 'vitest';
import { allAbis } from '../../../src/abis/index.js';
import { meaningOf, PROTOCOLS } from '../../../src/inspect/protocols/known.js';
import { readAbi } from '../../../src/schema/abi.js';
import { call, told } from '../../support/steps.js';

const declaredBy = ({ abis = [] }) => readAbi(abis);
const functions = new Map(
  PROTOCOLS.flatMap(declaredBy)
    .filter(({ kind, signature }) => kind === 'function' && meaningOf(signature)?.rule.say)
    .map((item) => [item.signature, item]),
);

/** What a sentence may leave to the arguments, as `function.argument`. */
const UNSAID = [
  /\.(?:nonce|saltNonce|prevOwner|prevModule|aggregator|\w*Gas\w*)$/,
  // These are told in other words: a percentage, a clause, and ETH for the wrapped token.
  /\.(?:feeBips|sqrtPriceLimitX96)$|ETH.*\.path$/,
  // The amount that moves is told, and not the most that was permitted.
  /TransferFrom\.amount$/,
  /^executeUserOp\.sender$|^(?:execute|cancel)Transaction\.eta$/,
];
const asTime = (seconds) => new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ');

test('every key of a rule names a declaration', () => {
  for (const protocol of PROTOCOLS) {
    const known = declaredBy(protocol).flatMap(({ name, signature }) => [name, signature]);
    const keys = Object.keys(protocol.rules ?? {}).flatMap((each) => each.split(' '));
    expect(keys.filter((key) => !known.includes(key))).toEqual([]);
  }
});

test('every function with a rule is built in', () => {
  const builtIn = new Set(readAbi(allAbis).map(({ signature }) => signature));
  expect([...functions.keys()].filter((signature) => !builtIn.has(signature))).toEqual([]);
});

/** A value whose addresses and large numbers all differ. It lists them in `leaves`. */
function distinct(type, name, leaves) {
  if (type.kind === 'tuple') return type.fields.map((f) => distinct(f.type, f.name, leaves));
  if (type.kind === 'array') return [0, 1].map(() => distinct(type.element, name, leaves));
  const serial = 101 + leaves.length;
  if (type.text === 'address' || /^uint(?:128|160|256)$/.test(type.text)) {
    const value = type.text === 'address' ? `0x${serial.toString(16).repeat(20)}` : `7${serial}7`;
    leaves.push({ name, value });
    return value;
  }
  if (/^bytes\d/.test(type.text)) return `0x${'00'.repeat(type.size)}`;
  return { bool: true, bytes: '0x', string: '' }[type.text] ?? 0;
}

test('a sentence leaves out no address or amount', () => {
  const missed = [...functions.values()].flatMap(({ signature, inputs }) => {
    const leaves = [];
    const data = call(signature, ...distinct(inputs, '', leaves));
    const { steps, text, warnings } = told(data);
    if (!steps[0].described) return [];
    const said = [text, ...warnings.map(({ message }) => message)].join('\n');
    expect(said).not.toMatch(/undefined|NaN|\[object| {2}| ,/);
    return leaves
      .filter(({ value }) => !said.includes(value))
      .filter(({ value }) => value.startsWith('0x') || !said.includes(asTime(value)))
      .map(({ name }) => `${signature.split('(')[0]}.${name}`)
      .filter((name) => !UNSAID.some((pattern) => pattern.test(name)));
  });
  expect(missed).toEqual([]);
});
