import type { DecodeOptions } from '../../codec/options.js';
import { unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { optionsOf } from '../../options.js';
import { type AbiSource, readAbi } from '../../schema/abi.js';
import { itemToJson } from '../../schema/format.js';
import type { Item } from '../../schema/item.js';
import type { AbiItem } from '../../schema/json-item.js';
import { depthLimit } from '../../schema/limits.js';
import { jsonTextOf } from '../io/json-text-of.js';
import { loadBoundAbi } from '../load/bound-abis.js';
import { KnownTexts } from '../load/known-texts.js';
import { BatchDecoder } from './decode/batch-decoder.js';
import {
  type CallRecord,
  type Entry,
  type LogRecord,
  recordOf,
  type TraceRecord,
} from './decode/entry.js';
import { wantedBy } from './decode/kinds.js';
import { START } from './decode/lineage.js';
import { type Kind, type Plan, planOf } from './decode/plan.js';
import { type Summary, Totals } from './decode/tally.js';
import type { Warning } from './decode/warnings.js';
import type { AbiChoice, Found } from './infer.js';
import { type Source, Sources } from './read/sources.js';
import { runPlan, type WriteOptions } from './write/run.js';

interface RecordOptions extends DecodeOptions {
  /** The ABIs for any address. They come before the built-in ones. */
  readonly abi?: AbiSource | undefined;
  /** ABIs that are each for one address. They come before all others. */
  readonly abiByAddress?: Readonly<Record<string, AbiSource>> | undefined;
  /** Whether to fall back on the built-in signatures: true by default. */
  readonly builtIn?: boolean | undefined;
  /** Keeps only logs from these addresses, or transactions to them. */
  readonly addresses?: readonly string[] | undefined;
  /** Columns of the input to carry through under their own names, or `all`. */
  readonly keep?: readonly string[] | 'all' | undefined;
}

/** Options for the readers, which give no summary. */
export interface ReadOptions {
  /** Called at the end of the input for each of the summary's warnings. */
  readonly onWarning?: ((warning: Warning) => void) | undefined;
}

/** Options for files of logs. */
export interface LogOptions extends RecordOptions {
  /** Keeps only these events, each given by its name, signature or topic. */
  readonly events?: readonly string[] | undefined;
}

/** Options for files of transactions or traces. */
export interface CallOptions extends RecordOptions {
  /** Keeps only calls of these functions, each given by its name, signature or selector. */
  readonly functions?: readonly string[] | undefined;
}

type Choosing<Options, Abi, Tied, BuiltIn> = Options & ReadOptions & AbiChoice<Abi, Tied, BuiltIn>;

type Input = Source | readonly Source[];

/**
 * Gives a record for each log in some files, in order. One that cannot be decoded has an `error`.
 * With a constant `abi`, testing `name` or `signature` gives `args` its type.
 *
 * @example
 * const names = [];
 * for await (const log of readLogs('files/logs.jsonl')) names.push(log.name ?? log.error.code);
 * names; // => ['Transfer', 'UNKNOWN_SELECTOR', 'Transfer']
 */
export function readLogs<
  const Abi extends AbiSource = never,
  const Tied = unknown,
  BuiltIn extends boolean = true,
>(
  input: Input,
  options?: Choosing<LogOptions, Abi, Tied, BuiltIn>,
): AsyncGenerator<LogRecord<Found<'event', Abi, Tied, BuiltIn>>> {
  return readRecords('logs', input, options) as AsyncGenerator<never>;
}

/** Like `readLogs`, for transactions. */
export function readCalls<
  const Abi extends AbiSource = never,
  const Tied = unknown,
  BuiltIn extends boolean = true,
>(
  input: Input,
  options?: Choosing<CallOptions, Abi, Tied, BuiltIn>,
): AsyncGenerator<CallRecord<Found<'function', Abi, Tied, BuiltIn>>> {
  return readRecords('calls', input, options) as AsyncGenerator<never>;
}

/**
 * Like `readCalls`, with a record for each frame of some traces.
 *
 * @example
 * const frames = [];
 * for await (const frame of readTraces('files/trace.json')) frames.push(frame.callType);
 * frames; // => ['call', 'call']
 */
export function readTraces<
  const Abi extends AbiSource = never,
  const Tied = unknown,
  BuiltIn extends boolean = true,
>(
  input: Input,
  options?: Choosing<CallOptions, Abi, Tied, BuiltIn>,
): AsyncGenerator<TraceRecord<Found<'function', Abi, Tied, BuiltIn>>> {
  return readRecords('traces', input, options) as AsyncGenerator<never>;
}

/** Decodes files of logs into a file or a folder of tables, as `solwire logs --out` does. */
export function writeLogs(
  input: Input,
  out: string,
  options?: LogOptions & WriteOptions,
): Promise<Summary> {
  return writeRecords('logs', input, out, options);
}

/** Like `writeLogs`, for transactions. */
export function writeCalls(
  input: Input,
  out: string,
  options?: CallOptions & WriteOptions,
): Promise<Summary> {
  return writeRecords('calls', input, out, options);
}

/** Like `writeLogs`, for the frames of traces. */
export function writeTraces(
  input: Input,
  out: string,
  options?: CallOptions & WriteOptions,
): Promise<Summary> {
  return writeRecords('traces', input, out, options);
}

/**
 * Reads a JSON ABI from a file or a folder of artifacts, as `--abi` does.
 *
 * @example
 * (await readAbiFile('files/tips.abi')).map((item) => item.name); // => ['Tipped', 'tip']
 */
export async function readAbiFile(path: string): Promise<AbiItem[]> {
  return (await loadBoundAbi(checkedPath(path))).items.map(itemToJson);
}

/**
 * Reads the ABIs that a file or a folder binds to addresses, as `--abi` does, for `abiByAddress`.
 * Addresses with equal ABIs share one array.
 *
 * @example
 * await readAbisByAddress('files/tips.abi'); // => {}
 */
export async function readAbisByAddress(path: string): Promise<Record<string, AbiItem[]>> {
  const { bound } = await loadBoundAbi(checkedPath(path));
  const asJson = new Map([...new Set(bound.values())].map((abi) => [abi, abi.map(itemToJson)]));
  return Object.fromEntries([...bound].map(([address, abi]) => [address, asJson.get(abi) ?? []]));
}

async function* readRecords(
  kind: Kind,
  input: Input,
  options: (RecordOptions & ReadOptions) | undefined,
): AsyncGenerator<LogRecord | CallRecord | TraceRecord> {
  const { onWarning = () => {} } = optionsOf(options, 'onWarning');
  if (typeof onWarning !== 'function') {
    throw unexpected('onWarning to be a function', onWarning, 'INVALID_OPTION');
  }
  const plan = planFor(kind, options);
  const decoder = new BatchDecoder(plan);
  const totals = new Totals(plan);
  let trail = START;
  for await (const { name, batch } of (await Sources.open(input)).batches(wantedBy(plan))) {
    // Values are cut from the text, so without a copy a record that is kept would hold on to it all.
    const copy = structuredClone(batch);
    const entries: Entry[] = [];
    const tally = decoder.decode(copy, (entry) => entries.push(entry), trail);
    totals.add(name, tally);
    trail = tally.lineage?.end ?? trail;
    for (const entry of entries) yield recordOf(entry);
  }
  totals.checkComplete(kind);
  for (const warning of totals.summary().warnings) onWarning(warning);
}

async function writeRecords(
  kind: Kind,
  input: Input,
  out: string,
  options: (RecordOptions & WriteOptions) | undefined,
): Promise<Summary> {
  return runPlan(
    planFor(kind, options),
    input,
    checkedPath(out),
    optionsOf(options, 'format', 'threads', 'onProgress'),
  );
}

function planFor(kind: Kind, options: (LogOptions & CallOptions) | undefined): Plan {
  const { abi = [], abiByAddress = {} } = optionsOf(options, 'abi', 'abiByAddress');
  const { events, functions } = optionsOf(options, 'events', 'functions');
  const choices = optionsOf(options, 'builtIn', 'addresses', 'keep', 'limits');
  if (!isRecord(abiByAddress) || abiByAddress instanceof Map) {
    throw unexpected('abiByAddress to be a plain object', abiByAddress, 'INVALID_OPTION');
  }
  const itemsOf = (source: AbiSource) => readAbi(source, depthLimit(choices.limits));
  const readOnce = sharing(itemsOf);
  const tied = Object.entries(abiByAddress).map(([address, source]) => ({
    address,
    items: readOnce(source),
  }));
  const names = kind === 'logs' ? events : functions;
  return planOf(kind, { ...choices, abis: [...tied, { items: itemsOf(abi) }], names });
}

/** Reads equal ABIs once, since thousands of addresses may have a copy each. */
function sharing(read: (source: AbiSource) => Item[]): (source: AbiSource) => Item[] {
  const byIdentity = new Map<AbiSource, Item[]>();
  const byText = new KnownTexts<Item[]>();
  return (source) => {
    let items = byIdentity.get(source);
    if (items) return items;
    // An ABI that contains itself has no text.
    const text = jsonTextOf(source);
    items = text ? byText.get(Buffer.from(text), () => read(source)) : read(source);
    byIdentity.set(source, items);
    return items;
  };
}

function checkedPath(path: unknown): string {
  if (typeof path === 'string' && path !== '') return path;
  throw unexpected('a path', path);
}
