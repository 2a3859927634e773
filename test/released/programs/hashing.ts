import assert from 'node:assert';
import { encode, encodePacked, hashPacked, keccak256, padRight, textToHex } from 'solwire';
import { hashMessage } from 'solwire/signature';
import { holds } from '../holds.js';

const sender = '0x1111111111111111111111111111111111111111';
const inner = hashPacked('address, uint256', [sender, 5n]);
holds(inner, '0x6fb9615f32bbdba460ac59c7db4aee8fae27d2d594928a4a6b27ac5ce61460b1');

const digest = hashMessage({ raw: inner });
holds(digest, '0x7d702891cf0c10e34c9598158432ff0e90f56223accffe39ed67d91c60f0c218');

holds(encodePacked('string', ['0x1234']), '0x307831323334');
holds(encodePacked('bytes', ['0x1234']), '0x1234');

await assert.rejects(async () => keccak256('MINTER_ROLE' as never), { code: 'INVALID_HEX' });
holds(
  keccak256(textToHex('MINTER_ROLE')),
  '0x9f2df0fed2c77648de5860a4cc508cd0818c85b8b8a1ab4ceeef8d981c8956a6',
);

holds(hashMessage(inner) === hashMessage({ raw: inner }), false);

holds(
  encode('uint16', [0x6869]),
  '0x0000000000000000000000000000000000000000000000000000000000006869',
);
holds(
  encode('bytes2', ['0x6869']),
  '0x6869000000000000000000000000000000000000000000000000000000000000',
);

await assert.rejects(async () => encodePacked('bytes32', [textToHex('hi')]), {
  code: 'WRONG_LENGTH',
});
holds(
  encodePacked('bytes32', [padRight(textToHex('hi'))]),
  '0x6869000000000000000000000000000000000000000000000000000000000000',
);

holds(encodePacked('uint8', [1]), '0x01');
holds(
  encodePacked('uint8[]', [[1]]),
  '0x0000000000000000000000000000000000000000000000000000000000000001',
);

holds(encodePacked('uint16, uint32, bool', [1, 1, true]), '0x00010000000101');
holds(encodePacked('int16', [-1]), '0xffff');

holds(encode('(uint8, string)', [[1, 'a']]) === encode('uint8, string', [1, 'a']), false);

await assert.rejects(async () => hashPacked('uint256', [1e18]), { code: 'INVALID_VALUE' });

holds(
  hashPacked('string, string', ['a', 'bc']) === hashPacked('string, string', ['ab', 'c']),
  true,
);
