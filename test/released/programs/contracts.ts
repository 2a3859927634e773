import assert from 'node:assert';
import { contract } from 'solwire';
import { holds } from '../holds.js';

const vault = contract([
  'struct Leg { uint8 side; uint256 size; }',
  'constructor(address owner)',
  'function open(Leg[] legs) returns (uint256 id)',
  'function pay(uint8 amount)',
  'function pay(uint256 amount)',
  'event Opened(address indexed owner, string indexed tag, uint256 id)',
  'error Short(uint256 need)',
]);
const owner = '0x000000000000000000000000000000000000dead';

const data = vault.encodeCall('open', [[{ side: 1, size: 5n }]]);
holds(vault.decodeCall(data), {
  name: 'open',
  signature: 'open((uint8,uint256)[])',
  args: { legs: [{ side: 1, size: 5n }] },
});
holds(vault.tryDecodeCall('0xdeadbeef'), undefined);

holds(vault.decodeResult('open', vault.encodeResult('open', [7n])), [7n]);

await assert.rejects(async () => vault.encodeCall('pay', [7]), { code: 'AMBIGUOUS' });
holds(vault.encodeCall('pay(uint256)', [7]).slice(0, 10), '0xc290d691');

import { encodeCall, encodeWithSelector, encodeWithSignature } from 'solwire';

const call = encodeCall('function pay(uint256 amount)', { amount: 7 });
holds(encodeWithSignature('pay(uint)', [7]), call);
holds(encodeWithSelector('0xc290d691', 'uint256', [7]), call);

import { keccak256, padLeft, textToHex, topic } from 'solwire';

const log = vault.encodeLog('Opened', { owner, tag: 'spot', id: 7n });
const tag = keccak256(textToHex('spot'));
holds(vault.decodeLog(log).args, { owner, tag, id: 7n });

const opened = topic('Opened(address,string,uint256)');
holds(vault.topics('Opened', { tag: 'spot' }), [opened, null, tag]);
holds(vault.topics('Opened', [[owner, owner]]), [opened, [padLeft(owner), padLeft(owner)]]);

holds(vault.decodeError(vault.encodeError('Short', [8n])).args, { need: 8n });
holds(vault.decodeError(vault.encodeError('Error', ['not yet'])).reason, 'not yet');
holds(
  vault.decodeError(vault.encodeError('Panic', [0x12])).reason,
  'division or modulo by zero (panic 0x12)',
);
holds(vault.decodeError('0x'), {
  name: '',
  signature: '',
  args: [],
  reason: 'reverted with no data',
});

const bytecode = '0x6080604052';
holds(vault.decodeDeploy(vault.encodeDeploy(bytecode, [owner]), bytecode).args, { owner });

import { formatAbi, interfaceId, parseAbi, selector } from 'solwire';

const source =
  'type Price is uint128; enum Side { Buy, Sell } function quote(Side s) returns (Price)';
holds(formatAbi(source), ['function quote(uint8 s) returns (uint128)']);
holds(parseAbi(source)[0].inputs, [{ name: 's', type: 'uint8', internalType: 'enum Side' }]);

holds(selector('function transfer(address to, uint amount)'), '0xa9059cbb');
holds(interfaceId(['supportsInterface(bytes4)']), '0x01ffc9a7');
