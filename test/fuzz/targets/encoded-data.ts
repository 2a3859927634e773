// Sound and damaged encodings, against the reference codec.
import assert from 'node:assert';
import { encodeAbiParameters } from 'viem';
import {
  codec,
  contract,
  decode,
  decodePacked,
  encodePacked,
  keccak256,
} from '../../../src/index.js';
import { explain, guessTypes } from '../../../src/inspect/index.js';
import { asPlainArrays, checkExplanation, valuesIn } from '../../support/explanation.js';
import { damageData } from '../damage.js';
import { agree, outcomeOf } from '../outcome.js';
import { decodeList, encodeInPlace, encodeList, isDynamic } from '../reference-codec.js';
import { canonical, factsOf, parameterOf, randomFields, randomValues, shaped } from '../types.js';

const MODES = ['solidity', 'strict', 'lenient'];
const isWord = (type) => type.base !== undefined && !isDynamic(type);

function make(random) {
  const fields = randomFields(random);
  const values = randomValues(random, fields);
  const sound = encodeList(fields, values);
  const digits = random.oneIn(5) ? sound : damageData(random, sound);
  return { fields, values, sound, digits, mode: random.pick(MODES), choice: random.below(60) };
}

/** Checks an outcome against the reference decoder, unless the data is too much for that. */
function agreeOnData(outcome, fields, digits, mode, present = (values) => values) {
  const reference = decodeList(fields, digits, mode);
  return reference && agree(outcome, reference.values && present(reference.values));
}

/** Each case is decoded in all three modes. */
export const encodings = {
  make,
  check({ fields, values, sound, digits, choice }) {
    const types = fields.map(parameterOf);
    const data = [Buffer.from(digits, 'hex'), `0x${digits.toUpperCase()}`][choice % 6];
    const [accepted] = MODES.map((mode) => {
      const outcome = outcomeOf(() => codec(types, { mode }).decode(data ?? `0x${digits}`));
      assert(!(outcome.error?.offset > digits.length / 2), 'the offset is outside the data');
      return agreeOnData(outcome, fields, digits, mode);
    });
    if (digits !== sound) return accepted;
    assert.equal(codec(types).encode(values), `0x${sound}`);
    // viem keeps the reference honest, on the types that it has.
    if (choice < 6 && !/fixed|function|\[0\]|\(\)/.test(canonical({ fields }))) {
      assert.equal(encodeAbiParameters(types, values), `0x${sound}`);
    }
    return accepted;
  },
};

/** Packed data that is accepted must be exactly what its values pack to. */
export const packedData = {
  make(random) {
    const fields = randomFields(random, 1).filter((field) => !field.fields || random.oneIn(9));
    const values = randomValues(random, fields);
    const parts = fields.map((field, i) => {
      const digits = encodeInPlace(field, values[i]);
      if (!isWord(field)) return digits;
      const { size, left } = factsOf(field.base);
      return left ? digits.slice(0, 2 * size) : digits.slice(-2 * size);
    });
    const sound = parts.join('');
    return { fields, values, sound, digits: random.oneIn(3) ? sound : damageData(random, sound) };
  },
  check({ fields, values, sound, digits }) {
    const types = fields.map(canonical).join();
    const outcome = outcomeOf(() => decodePacked(types, `0x${digits}`, { mode: 'strict' }));
    const isPackable = fields.every(
      (type) => !type.fields && !isDynamic(type.element ?? { fields: [] }),
    );
    if (!isPackable || fields.filter(isDynamic).length > 1) return agree(outcome, undefined);
    if (digits === sound) agree(outcome, values);
    if (!outcome.error) assert.equal(encodePacked(types, outcome.value), `0x${digits}`);
    return !outcome.error;
  },
};

const asData = {
  decodeCall: { type: 'function', list: 'inputs' },
  decodeResult: { type: 'function', list: 'outputs' },
  decodeError: { type: 'error', list: 'inputs' },
  decodeDeploy: { type: 'constructor', list: 'inputs' },
};

/** Calls, results, reverts and deployments. */
export const contractData = {
  make: (random) => ({ ...make(random), method: random.pick(Object.keys(asData)) }),
  check({ fields, digits, mode, method }) {
    const { type, list } = asData[method];
    const abi = contract([{ type, name: 'f', [list]: fields.map(parameterOf) }], { mode });
    if (method === 'decodeResult') {
      const outcome = outcomeOf(() => abi.decodeResult('f', `0x${digits}`));
      return agreeOnData(outcome, fields, digits, mode);
    }
    const prefix = keccak256(Buffer.from(`f${canonical({ fields })}`)).slice(0, 10);
    const rest = method === 'decodeDeploy' ? [prefix] : [];
    const outcome = outcomeOf(() => abi[method](prefix + digits, ...rest).args);
    return agreeOnData(outcome, fields, digits, mode, (values) => shaped(fields, values));
  },
};

export const logs = {
  make(random) {
    const fields = randomFields(random, 2).map((type) => ({ ...type, indexed: random.oneIn(2) }));
    const values = randomValues(random, fields);
    const topics = fields.flatMap((field, i) => {
      if (!field.indexed) return [];
      const digits = encodeInPlace(field, values[i]);
      return isWord(field) ? digits : keccak256(`0x${digits}`).slice(2);
    });
    const inData = (_, i) => !fields[i].indexed;
    const sound = [encodeList(fields.filter(inData), values.filter(inData)), ...topics];
    const parts = sound.map((digits) => (random.oneIn(3) ? damageData(random, digits) : digits));
    if (random.oneIn(20)) parts.splice(1, random.below(2), ...random.list(0, 1, () => '00'));
    return { fields, values, sound, parts, mode: random.pick(MODES), anonymous: random.oneIn(4) };
  },
  check({ fields, values, sound, parts, mode, anonymous }) {
    const inputs = fields.map((field) => ({ ...parameterOf(field), indexed: field.indexed }));
    const abi = contract([{ type: 'event', name: 'E', inputs, anonymous }], { mode });
    const first = anonymous ? [] : [keccak256(Buffer.from(`E${canonical({ fields })}`))];
    const logOf = ([data, ...topics]) => ({
      topics: [...first, ...topics.map((digits) => `0x${digits}`)],
      data: `0x${data}`,
    });
    assert.deepStrictEqual(abi.encodeLog('E', values), logOf(sound));

    const outcome = outcomeOf(() => abi.decodeLog(logOf(parts), anonymous ? 'E' : undefined).args);
    const [digits, ...topics] = parts;
    if (mode === 'lenient' && !anonymous && topics.length === 0 && sound.length > 1) {
      return agreeOnData(outcome, fields, digits, mode, (args) => shaped(fields, args));
    }
    if (parts.length !== sound.length || topics.some(({ length }) => length !== 64)) {
      return agree(outcome, undefined);
    }
    const dataFields = fields.filter(({ indexed }) => !indexed);
    return agreeOnData(outcome, dataFields, digits, mode, (rest) => {
      const args = fields.map((field) => {
        if (!field.indexed) return rest.shift();
        return decodeList([isWord(field) ? field : { base: 'bytes32' }], topics.shift(), mode)
          .values?.[0];
      });
      return args.includes(undefined) ? undefined : shaped(fields, args);
    });
  },
};

/** An explanation accounts for every byte, and fails or succeeds with the decoder. */
export const explanations = {
  make,
  check({ fields, digits, mode, choice }) {
    if (choice < 10) checkExplanation(explain(`0x12345678${digits}`));
    const explanation = explain(`0x${digits}`, { types: fields.map(parameterOf), mode, depth: 0 });
    checkExplanation(explanation);
    const outcome = explanation.error ? explanation : { value: valuesIn(explanation) };
    return agreeOnData(outcome, fields, digits, mode, asPlainArrays);
  },
};

/** Every guess decodes the data. */
export const guesses = {
  make,
  check({ digits }) {
    const found = guessTypes(`0x${digits}`);
    assert(found.length >= 1 && found.length <= 5, `${found.length} guesses`);
    for (const types of found) decode(types, `0x${digits}`);
    return found.length > 1;
  },
};
