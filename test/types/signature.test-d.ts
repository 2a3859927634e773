import { expectTypeOf } from 'vitest';
import { hashMessage, hashTypedData, recover, splitSignature } from '../../src/signature/index.js';

const types = { Vote: [{ name: 'id', type: 'uint256' }] } as const;
const hash = hashTypedData({ domain: { chainId: 1 }, types, message: { id: 1n } });
expectTypeOf(recover(hash, splitSignature('0x'))).toEqualTypeOf<`0x${string}`>();
hashMessage({ raw: hash }, { prefix: '\x19Klaytn Signed Message:\n' });

// @ts-expect-error: bytes must be marked as raw
hashMessage(new Uint8Array(32));
// @ts-expect-error: a signature needs v or yParity
recover(hash, { r: 1n, s: 1n });
