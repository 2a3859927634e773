import assert from 'node:assert';
import { decode, encode } from 'solwire';
import { holds } from '../holds.js';

const data = encode('address', ['0x000000000000000000000000000000000000dead']);
holds(decode('address', data), ['0x000000000000000000000000000000000000dead']);
holds(decode('address', data, { checksum: true }), ['0x000000000000000000000000000000000000dEaD']);

const dirty = encode('uint256', [263]);
await assert.rejects(async () => decode('uint8', dirty), { code: 'DIRTY_BITS' });
holds(decode('uint8', dirty, { mode: 'lenient' }), [7]);
