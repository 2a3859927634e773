import assert from 'node:assert';
import { compile, evaluate } from 'solwire/solidity';
import { holds } from '../holds.js';

holds(await evaluate('addmod(type(uint).max, 2, 10)'), { type: 'uint256', value: 7n });
await assert.rejects(async () => await evaluate('uint8(255) + 1'), { code: 'PANIC' });
holds(await evaluate('uint8(255) + 1', { unchecked: true }), { type: 'uint8', value: 0 });

const source = 'function half(uint x) pure returns (uint) { return x / 2; }';
holds(await evaluate('half(5)', { source }), { type: 'uint256', value: 2n });

const { contracts, warnings } = await compile('solidity/Market.sol');

holds(Object.keys(contracts), ['IMarket', 'Market']);
holds(Object.keys(contracts.Market), [
  'name',
  'file',
  'abi',
  'storageLayout',
  'bytecode',
  'sources',
]);
holds(warnings, []);

import { storage } from 'solwire/storage';

holds(storage(contracts.Market).locate('last').type, 'Price');
