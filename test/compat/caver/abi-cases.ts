// Types and values for the tests of `abi`, with caver's encodings.
import { parameter, sample, typedValues } from '../../support/arbitrary.js';
import { Caver } from './original.js';

const withNames = (types) => types.map((type, i) => ({ name: `p${i}`, ...type }));
export const cases = sample(typedValues(parameter(2)), 200, 5)
  .filter(({ types }) => !JSON.stringify(types).includes('function'))
  .map(({ types, values }) => ({ types: withNames(types), values }))
  .map((one) => ({ ...one, data: Caver.abi.encodeParameters(one.types, one.values) }));
export const functionOf = (inputs) => ({ type: 'function', name: 'f', inputs });

export const PAIR = {
  name: 'pair',
  type: 'tuple',
  components: [
    { name: 'a', type: 'uint8' },
    { name: 'b', type: 'bytes2' },
  ],
};
export const SHORT_FORM = { Outer: { a: 'uint8', Inner: { x: 'uint8', y: 'bool' } } };
