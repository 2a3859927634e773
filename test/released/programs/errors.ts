import assert from 'node:assert';
import { encode, SolwireError } from 'solwire';
import { holds } from '../holds.js';

try {
  encode('((uint8 qty)[] legs) order', [{ legs: [{ qty: 1 }, { qty: 999 }] }]);
} catch (error) {
  if (!(error instanceof SolwireError)) throw error;
  holds(error.code, 'OUT_OF_RANGE');
  holds(error.path, 'order.legs[1].qty');
  holds(error.message, 'order.legs[1].qty: 999 does not fit uint8');
}

import { decode } from 'solwire';

const claim = encode('uint256, uint256', [32, 100_000]);
await assert.rejects(async () => decode('bool[0][]', claim), { code: 'LIMIT_EXCEEDED' });
holds(decode('bool[0][]', claim, { limits: { outputBytes: 4_000_000 } })[0].length, 100000);
