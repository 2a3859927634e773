import { expectTypeOf } from 'vitest';
import { erc4626, multicall3, seaport } from '../../src/abis/index.js';
import { contract } from '../../src/index.js';

expectTypeOf(contract(erc4626).decodeResult('totalAssets', '0x')[0]).toEqualTypeOf<bigint>();

const [results] = contract(multicall3).decodeResult('aggregate3', '0x');
expectTypeOf(results[0]?.success).toEqualTypeOf<boolean | undefined>();

const fulfilled = contract(seaport).decodeLog({ topics: [], data: '0x' }, 'OrderFulfilled');
expectTypeOf(fulfilled.args.offer[0]?.amount).toEqualTypeOf<bigint | undefined>();
