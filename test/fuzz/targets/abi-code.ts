// ABIs in JavaScript and Python, and whole Solidity programs. Sound ones must give what they were
// made from. Damaged ones may give only items that can be written out and read back.
import assert from 'node:assert';
import { inspect } from 'node:util';
import { readAbiText } from '../../../src/intake/abi-text.js';
import { readAbi } from '../../../src/schema/abi.js';
import { formatItem } from '../../../src/schema/format.js';
import { randomProgram } from '../../schema/source/random-program.js';
import { damageText } from '../damage.js';
import { agree, outcomeOf, refusal } from '../outcome.js';
import { jsonOf, meaningOf, randomItems } from './abis.js';

const CODE_WORDS = `const let export abi = as satisfies ... ...abi * + !0 True None null r' f" '''
  \` \${ // /* # => .push( inputs type name components [ ] { } ( )`.split(/\s+/);
const PROGRAM_WORDS = `import from as is contract library struct enum type constant public private
  pragma solidity mapping( function( => ** << - ~ 1e77 0x ether . "b.sol" { } ;`.split(/\s+/);

const asJavaScript = (list) => inspect(list, { depth: null, maxArrayLength: null });
const SPELLINGS = [
  (list) => `export const abi = ${asJavaScript(list)} as const;`,
  (list) => `module.exports = { abi: ${asJavaScript(list).replaceAll(': true', ': !0')} }`,
  (list) => `const abi = JSON.parse(${JSON.stringify(JSON.stringify(list))})`,
  (list) => `ABI = ${JSON.stringify(list).replaceAll(':true', ':True').replaceAll('"', "'")}`,
  ([first, ...rest]) =>
    `const a = ${asJavaScript([first])}\nconst abi = [...a, ${rest.map(asJavaScript)}]`,
];

function check({ text, expected }) {
  const onSkip = (_, error) => refusal(error);
  const { value: items, error } = outcomeOf(() => readAbiText(text, onSkip));
  const meanings = items?.map(meaningOf);
  if (expected) return agree({ value: meanings, error }, expected);
  if (error) return false;
  assert.deepStrictEqual(readAbi(items.map(formatItem)).map(meaningOf), meanings);
  return true;
}

export const abisInCode = {
  make(random) {
    const items = randomItems(random);
    const text = random.pick(SPELLINGS)(items.map(jsonOf));
    if (random.oneIn(5)) return { text, expected: items.map(meaningOf) };
    return { text: damageText(random, text, CODE_WORDS) };
  },
  check,
};

export const solidityPrograms = {
  make(random) {
    const text = Object.values(randomProgram(random, 'p')).join('\n');
    return { text: damageText(random, text, PROGRAM_WORDS) };
  },
  check,
};
