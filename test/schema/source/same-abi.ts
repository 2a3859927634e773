import { itemToJson } from '../../../src/schema/format.js';

const plain = ({ name, type, internalType, indexed, components }) => ({
  name,
  type,
  indexed,
  // Only a declared type has a name to keep.
  internalType: type.startsWith('function') || internalType === type ? undefined : internalType,
  components: components?.map(plain),
});

/** Items of JSON ABIs as sorted lines, with all that solwire must get right about them. */
export const linesOfJson = (abi) =>
  abi
    .map(({ type, name, inputs = [], outputs = [], stateMutability, anonymous }) =>
      JSON.stringify([
        name,
        type,
        inputs.map(plain),
        outputs.map(plain),
        stateMutability,
        anonymous,
      ]),
    )
    .sort();

export const linesOfItems = (items) => linesOfJson(items.map(itemToJson));
