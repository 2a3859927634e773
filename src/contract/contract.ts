import type { Binary, Hex } from '../bytes/hex.js';
import { type DecodeOptions, type Settings, settingsOf } from '../codec/options.js';
import { type AbiSource, readAbi } from '../schema/abi.js';
import { cacheByAbi } from '../schema/abi-cache.js';
import type { ItemsOf, Loose } from '../schema/infer.js';
import type { Item } from '../schema/item.js';
import { decodeSelected, encodeSelected, refuseSelector } from './calls.js';
import { Catalog } from './catalog.js';
import { decodeDeploy, encodeDeploy } from './deploy.js';
import type {
  Arguments,
  DecodedDeploy,
  DecodedItem,
  DeployArguments,
  Filter,
  Name,
  Optional,
  Result,
  ResultInput,
  WithCompilerErrors,
} from './infer.js';
import { decodeLog, refuseLog } from './logs.js';
import { encodeArgumentsOf, encodeOverload, orUndefined } from './overloads.js';
import type { Log } from './read-log.js';
import { decodeResult, encodeResult } from './results.js';
import { compilerErrors, type DecodedError, decodeRevert } from './reverts.js';
import { encodeFilter, encodeLog, shapeOfFilter, type TopicFilter } from './topics.js';

/**
 * The encoders and decoders of an ABI. A `name` is a bare name, or a full signature for an
 * overload. Arguments are an array, or an object if all the parameters have distinct names.
 */
export interface Contract<Abi = AbiSource>
  extends Methods<AbiSource extends Abi ? Loose : ItemsOf<Abi>> {}

interface Methods<Items> {
  /** The calldata for a function. */
  encodeCall<N extends Name<Items, 'function'>>(
    name: N,
    ...args: Optional<Arguments<Items, 'function', N>>
  ): Hex;
  /** Decodes calldata. With a `name`, the call must be to that function. */
  decodeCall<N extends Name<Items, 'function'> | undefined = undefined>(
    data: Binary,
    name?: N,
  ): DecodedItem<Items, 'function', N>;
  /** Like `decodeCall`, but gives undefined for data that is unknown or malformed. */
  tryDecodeCall(data: Binary): DecodedItem<Items, 'function'> | undefined;
  /** The data that a function returns. */
  encodeResult<N extends Name<Items, 'function'>>(name: N, values: ResultInput<Items, N>): Hex;
  /** Decodes what a function returned, as an array with one value for each output. A known revert is refused. */
  decodeResult<N extends Name<Items, 'function'>>(name: N, data: Binary): Result<Items, N>;
  /** The log that an event emits. */
  encodeLog<N extends Name<Items, 'event'>>(
    name: N,
    ...args: Optional<Arguments<Items, 'event', N>>
  ): { topics: Hex[]; data: Hex };
  /** Decodes a log. An anonymous event needs its `name`. An indexed string, array or struct gives its hash. */
  decodeLog<N extends Name<Items, 'event'> | undefined = undefined>(
    log: Log,
    name?: N,
  ): DecodedItem<Items, 'event', N>;
  /** Like `decodeLog`, but gives undefined for a log that is unknown or malformed. */
  tryDecodeLog(log: Log): DecodedItem<Items, 'event'> | undefined;
  /** A log filter from indexed values, by position or name. Null matches any, and an array any of its values. */
  topics<N extends Name<Items, 'event'>>(name: N, filter?: Filter<Items, N>): TopicFilter;
  /** The revert data for a custom error, `Error` or `Panic`. */
  encodeError<N extends Name<WithCompilerErrors<Items>, 'error'>>(
    name: N,
    ...args: Optional<Arguments<WithCompilerErrors<Items>, 'error', N>>
  ): Hex;
  /**
   * Decodes revert data: a custom error, `Error`, `Panic`, or no data at all. It also takes the
   * error that a node, a wallet or a library raised, and finds the data in it.
   */
  decodeError(
    dataOrCaught: unknown,
  ): (DecodedItem<WithCompilerErrors<Items>, 'error'> & DecodedError) | DecodedError<'', [], ''>;
  /** The data of a deployment: creation code and the constructor's arguments. */
  encodeDeploy(bytecode: Binary, ...args: Optional<DeployArguments<Items>>): Hex;
  /**
   * The constructor's arguments in the data of a deployment: behind `bytecode`, whose metadata may
   * differ, or without that, the one suffix that encodes back to itself.
   */
  decodeDeploy(data: Binary, bytecode?: Binary): DecodedDeploy<Items>;
}

/**
 * Encodes and decodes the calls, results, logs, reverts and deployments of an ABI.
 *
 * @example
 * const counter = contract(['function add(uint8 step)']);
 * counter.decodeCall(counter.encodeCall('add', [3])); // => { name: 'add', signature: 'add(uint8)', args: { step: 3 } }
 */
export function contract<const Abi extends AbiSource>(
  abi: Abi,
  options?: DecodeOptions,
): Contract<Abi> {
  // A copy, since a caller may replace a method of theirs.
  return { ...cachedContract([abi, settingsOf(options)]) } as Contract<Abi>;
}

const cachedContract = /* @__PURE__ */ cacheByAbi(
  ([abi, { depthLimit }]: [AbiSource, Settings]) => readAbi(abi, depthLimit),
  (items, [, settings]) => contractOf(items, settings),
);

/** Like `contract`, for items that are already parsed. */
export function contractOf(items: readonly Item[], settings: Settings): Contract {
  const functions = new Catalog('function', items, settings);
  const events = new Catalog('event', items, settings);
  const errors = new Catalog('error', [...compilerErrors(), ...items], settings);
  const constructors = new Catalog('constructor', items, settings);

  const methods = {
    encodeCall: (name: string, args: unknown = []) => encodeSelected(functions, name, args),
    decodeCall: (data: Binary, name?: unknown) =>
      decodeSelected(functions, data, nameIn(name)) ??
      refuseSelector(functions, data, nameIn(name)),
    tryDecodeCall: (data: Binary) => orUndefined(() => decodeSelected(functions, data)),
    encodeResult: (name: string, values: unknown) => encodeResult(functions, name, values),
    decodeResult: (name: string, data: Binary) => decodeResult(functions, errors, name, data),
    encodeLog: (name: string, args: unknown = []) =>
      encodeArgumentsOf(events.named(name), args, (event) => encodeLog(event, args)),
    decodeLog: (log: Log, name?: unknown) =>
      decodeLog(events, log, nameIn(name)) ?? refuseLog(events, log, nameIn(name)),
    tryDecodeLog: (log: Log) => orUndefined(() => decodeLog(events, log)),
    topics: (name: string, filter: unknown = []) =>
      encodeOverload(
        events.named(name),
        (event) => shapeOfFilter(event, filter),
        (event) => encodeFilter(event, filter),
      ),
    encodeError: (name: string, args: unknown = []) => encodeSelected(errors, name, args),
    decodeError: (dataOrCaught: unknown) => decodeRevert(errors, dataOrCaught),
    encodeDeploy: (bytecode: Binary, args: unknown = []) =>
      encodeDeploy(constructors, bytecode, args),
    decodeDeploy: (data: Binary, bytecode?: Binary) => decodeDeploy(constructors, data, bytecode),
  } satisfies Record<keyof Contract, unknown>;
  return methods as unknown as Contract;
}

/** `logs.map(token.decodeLog)` passes an index where the name goes, and that is no name. */
function nameIn(argument: unknown): string | undefined {
  return typeof argument === 'number' ? undefined : (argument as string | undefined);
}
