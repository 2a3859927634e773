import assert from 'node:assert';
import { codec, decode, encode } from 'solwire';
import { holds } from '../holds.js';

const data = encode('int8 tilt, string note', [-1, 'hi']);
holds(data.slice(2).match(/.{64}/g), [
  'ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff',
  /* tilt */ '0000000000000000000000000000000000000000000000000000000000000040',
  /* offset of note */ '0000000000000000000000000000000000000000000000000000000000000002',
  /* its length */ '6869000000000000000000000000000000000000000000000000000000000000' /* its bytes */,
]);
holds(decode('int8, string', data), [-1, 'hi']);

const legs = codec('(uint8 side, uint256 size)[]');
holds(legs.decode(legs.encode([[{ side: 1, size: 5n }]])), [[{ side: 1, size: 5n }]]);

await assert.rejects(async () => encode('bool', ['false' as never]), { code: 'INVALID_VALUE' });
await assert.rejects(async () => encode('uint256', [1e23]), { code: 'INVALID_VALUE' });
await assert.rejects(async () => encode('bytes32', ['0x0102']), { code: 'WRONG_LENGTH' });
await assert.rejects(async () => encode('string', ['\ud800']), { code: 'INVALID_UTF8' });

import { padRight, textToHex } from 'solwire';

const oldSymbol = padRight(textToHex('MKR'));
await assert.rejects(async () => decode('string', oldSymbol), { code: 'BAD_OFFSET' });
holds(decode('string', oldSymbol, { mode: 'lenient' }), ['MKR']);

import { decodePacked, encodePacked } from 'solwire';

holds(encodePacked('int16, bytes1, string', [-2, '0x42', 'hi']), '0xfffe426869');
holds(decodePacked('int16, bytes1, string', '0xfffe426869'), [-2, '0x42', 'hi']);

await assert.rejects(async () => encodePacked('string[]', [['a']]), { code: 'NOT_PACKABLE' });
await assert.rejects(async () => decodePacked('string, bytes', '0x6869'), { code: 'AMBIGUOUS' });

import * as solwire from 'solwire';

holds(solwire.toHex(Uint8Array.of(1, 171)), '0x01ab');
holds(solwire.toBytes('0x01ab'), Uint8Array.of(1, 171));
holds(solwire.textToHex('é'), '0xc3a9');
holds(solwire.hexToText('0xc3a9'), 'é');
holds(solwire.integerToHex(-2, { size: 2, signed: true }), '0xfffe');
holds(solwire.hexToInteger('0xfffe', { signed: true }), -2n);
holds(solwire.concat(['0x01', '0x02']), '0x0102');
holds(solwire.padLeft('0x01', 3), '0x000001');

holds(solwire.parseUnits('1.5', 6), 1500000n);
await assert.rejects(async () => solwire.parseUnits('0.0000019', 6), { code: 'TOO_MANY_DECIMALS' });
holds(solwire.parseUnits('0.0000019', 6, 'floor'), 1n);
holds(solwire.formatUnits(-50000n, 6), '-0.05');

const deployer = '0x0000000000000000000000000000000000000000';
holds(solwire.isAddress(deployer), true);
holds(solwire.createAddress({ deployer, nonce: 0 }), '0xbd770416a3345f91e4b34576cb804a576fa48eb1');
const created = solwire.create2Address({
  deployer,
  salt: solwire.integerToHex(0),
  initCode: '0x00',
});
holds(solwire.checksumAddress(created), '0x4D1A2e2bB4F88F0250f26Ffff098B0b30B26BF38');
