// Values as people type them on the command line.
import assert from 'node:assert';
import { parseUnits } from 'viem';
import { integerFromText, valueFromText } from '../../../src/codec/from-text.js';
import { encode } from '../../../src/index.js';
import { readTypes } from '../../../src/schema/types.js';
import { damageText } from '../damage.js';
import { agree, outcomeOf } from '../outcome.js';
import { encodeList } from '../reference-codec.js';
import { parameterOf, randomType, randomValue } from '../types.js';

const WORDS = 'true null 1e18 1e999 1.5 -0 0x -0x1 1_0 ether gwei "" [] () {} a: \\u00 \\'.split(
  ' ',
);

export function typeInteger(random, value) {
  const [sign, digits] = value < 0 ? ['-', String(-value)] : ['', String(value)];
  const inEther = digits.padStart(19, '0').replace(/\d{18}$/, '.$&');
  const forms = [
    `0x${BigInt(digits).toString(16)}`,
    digits.replace(/\B(?=\d{3}$)/, '_'),
    `${inEther}${random.pick(['ether', ' Ether', 'e18', 'e+9gwei'])}`,
    `${digits}00e-2`,
  ];
  return sign + (forms[random.below(8)] ?? digits);
}

function typeValue(random, { base, element, fields }, value) {
  if (base === 'string') {
    if (/^\w[\w ]*\w$/.test(value) && random.oneIn(2)) return value;
    return value.includes("'") || random.oneIn(2) ? JSON.stringify(value) : `'${value}'`;
  }
  if (base) {
    const text = base.includes('int') ? typeInteger(random, value) : String(value);
    return random.oneIn(4) ? `"${text}"` : text;
  }
  const comma = random.pick([',', ', ', ' ,\n']);
  const parts = Object.values(value).map((each, i) =>
    typeValue(random, element ?? fields[i], each),
  );
  if (!Array.isArray(value) && random.oneIn(2)) {
    const entries = parts.map((part, i) => `"${fields[i].name}": ${part}`);
    return `{${random.shuffled(entries).join(comma)}}`;
  }
  return element || random.oneIn(2) ? `[${parts.join(comma)}]` : `( ${parts.join(comma)} )`;
}

/** Damaged text that is accepted, and is still JSON, must mean what `JSON.parse` says. */
function checkAgainstJson(read, json) {
  if (typeof read === 'object') {
    assert.deepStrictEqual(Object.keys(read), Object.keys(json));
    for (const key of Object.keys(read)) checkAgainstJson(read[key], json[key]);
  } else if (typeof json === 'number') {
    assert(Number(read) === json, `${read} is not ${json}`);
  } else if (typeof read !== 'bigint') {
    assert.equal(String(read), String(json));
  }
}

export const commandLineValues = {
  make(random) {
    const type = { element: randomType(random, 2), length: 1, name: '' };
    const value = randomValue(random, type);
    const text = typeValue(random, type, value);
    if (random.oneIn(3)) return { type, text, expected: `0x${encodeList([type], [value])}` };
    return { type, text: damageText(random, text, WORDS) };
  },
  check({ type, text, expected }) {
    const types = [parameterOf(type)];
    const read = outcomeOf(() => valueFromText(readTypes(types).fields[0].type, text));
    const outcome = read.error ? read : outcomeOf(() => encode(types, [read.value]));
    if (expected) return agree(outcome, expected);
    if (outcome.error) return false;
    try {
      checkAgainstJson(read.value, JSON.parse(text));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
    return true;
  },
};

/** An integer in any notation must be the one that viem gets by moving the point. */
export const commandLineIntegers = {
  make(random) {
    const value = randomValue(random, { base: 'int256' });
    return damageText(random, typeInteger(random, value), WORDS);
  },
  check(text) {
    const { value, error } = outcomeOf(() => integerFromText(text));
    // Hex is left for the codec to read.
    if (error || /^-?0x/i.test(text)) return false;
    const [, number, exponent = 0, unit] = /^(-?[\d.]+)(?:e([+-]?\d+))? ?(|g?wei|ether)$/i.exec(
      text.replaceAll('_', ''),
    );
    const decimals = Number(exponent) + ({ gwei: 9, ether: 18 }[unit.toLowerCase()] ?? 0);
    const spare = text.length + Math.abs(decimals);
    assert.equal(value * 10n ** BigInt(spare), parseUnits(number, decimals + spare));
    return true;
  },
};
