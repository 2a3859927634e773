import { decode, encode, encodePacked } from 'solwire';
import { findPackedCollision, guessTypes } from 'solwire/inspect';
import { holds } from '../holds.js';

const token = '0x5aaeb6053f3e94c9b9a09f33669435e7ef1beaed';
const data = encode('(address, uint96)[], string', [[[token, 5n]], 'rent']);

const [types] = guessTypes(data);
holds(types, '(address,uint256)[],string');
holds(decode(types, data), [[[token, 5n]], 'rent']);

holds(findPackedCollision('string, string'), [
  ['a', 'bc'],
  ['ab', 'c'],
]);
holds(findPackedCollision('uint8[], uint8[]'), [
  [[1], [2, 3]],
  [[1, 2], [3]],
]);
holds(findPackedCollision('address, string, uint256'), undefined);

// A fixed-size value in between does not help: it slides along with the boundary.
const separated = 'string, bytes1, string';
const [first, second] = findPackedCollision(separated) ?? [[], []];
holds(first, ['a', '0x62', 'cd']);
holds(second, ['ab', '0x63', 'd']);
holds(encodePacked(separated, first as never), encodePacked(separated, second as never));
