import { expectTypeOf } from 'vitest';
import type * as oldAbi from 'web3-eth-abi';
import type * as oldUtils from 'web3-utils';
import type * as abi from '../../src/compat/web3-eth-abi/index.js';
import type * as utils from '../../src/compat/web3-utils/index.js';

/** The exports of ours that cannot stand where the original's are expected. */
type Misfits<Ours, Theirs> = {
  [Name in keyof Ours & keyof Theirs]: Ours[Name] extends Theirs[Name] ? never : Name;
}[keyof Ours & keyof Theirs];

/** Classes with private members, and web3's enums, match only themselves. */
type Nominal =
  'EventEmitter' | 'Web3DeferredPromise' | 'ChunkResponseParser' | 'isDataFormat' | 'format';

/** Two generic type guards do not compare, so test/compat/programs calls them instead. */
type GenericGuards = 'jsonRpc' | 'isResponseWithResult' | 'isBatchResponse';

expectTypeOf<Misfits<typeof abi, typeof oldAbi>>().toBeNever();
expectTypeOf<
  Exclude<Misfits<typeof utils, typeof oldUtils>, Nominal | GenericGuards>
>().toBeNever();
expectTypeOf<utils.EtherUnits>().toEqualTypeOf<oldUtils.EtherUnits>();
expectTypeOf<oldUtils.AbiItem>().toExtend<utils.AbiItem>();
expectTypeOf<utils.AbiItem>().toExtend<oldUtils.AbiItem>();
