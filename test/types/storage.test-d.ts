import { expectTypeOf } from 'vitest';
import type { Hex } from '../../src/index.js';
import { checkUpgrade, eip1967Slot, mappingSlot, storage } from '../../src/storage/index.js';

const vault = storage({}, { roots: { s: { type: 'AppStorage', slot: eip1967Slot('admin') } } });

expectTypeOf(vault.locate(['s', 'balances', 1n]).slot).toEqualTypeOf<Hex>();
expectTypeOf(vault.read('s', async (slot) => slot)).toEqualTypeOf<Promise<unknown>>();
expectTypeOf(mappingSlot(0n, 'uint8', [1])).toEqualTypeOf<Hex>();
expectTypeOf(checkUpgrade({}, {})[0]?.severity).toEqualTypeOf<'error' | 'warning' | undefined>();

// viem's getStorageAt has this type.
declare const getStorageAt: (slot: Hex) => Promise<Hex | undefined>;
vault.read('s', getStorageAt);

// @ts-expect-error EIP-1967 has no such slot
eip1967Slot('owner');
