import { bytesOf } from '../../bytes/convert.js';
import { type Binary, isBytes } from '../../bytes/hex.js';
import { type DecodeOptions, settingsOf } from '../../codec/options.js';
import { SELECTOR_SIZE } from '../../contract/calls.js';
import { type Catalog, listSignatures } from '../../contract/catalog.js';
import type { CompiledItem } from '../../contract/compiled-item.js';
import { isSignature } from '../../contract/from-text.js';
import { orUndefined } from '../../contract/overloads.js';
import type { Log } from '../../contract/read-log.js';
import { refuseRevert } from '../../contract/reverts.js';
import { SolwireError, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { flag, optionsOf, wholeNumber } from '../../options.js';
import { type AbiSource, readAbi } from '../../schema/abi.js';
import type { Item } from '../../schema/item.js';
import { WORD } from '../../schema/model.js';
import { readTypes, type Types } from '../../schema/types.js';
import { startsAsTransaction } from '../../transaction/envelope.js';
import { annotate } from './annotate.js';
import { assemble } from './assemble.js';
import type { Explanation, TypeSource } from './explanation.js';
import { type Library, libraryOf, type Shelf } from './library.js';
import { readNested } from './nested.js';
import { readKnown } from './read-call.js';
import { joinLog, readEvent } from './read-event.js';
import { readTransaction } from './read-transaction.js';
import { readUnknown, readUnknownLog } from './read-unknown.js';
import { bestReading, Reading, type Region, wholeRegion } from './reading.js';
import { walkList } from './walk.js';
import { walkPacked } from './walk-packed.js';

/** How to explain data. By default it is a call, a revert or a log, as its selector or topic says. */
export interface ExplainOptions extends DecodeOptions {
  /** Signatures to try before the built-in ones. */
  readonly abi?: AbiSource | undefined;
  /** Whether to use the built-in signatures: true by default. */
  readonly builtIn?: boolean | undefined;
  /** The data is bare values of these types. */
  readonly types?: Types | undefined;
  /** With `types`: the data is packed. */
  readonly packed?: boolean | undefined;
  /** The data is what this function returned: its name, or a signature. */
  readonly result?: string | undefined;
  /** The data is a revert, even if a function has the same selector. */
  readonly error?: boolean | undefined;
  /** The event of a log, which an anonymous one needs. */
  readonly event?: string | undefined;
  /** How many levels of nested calls to read: 8 by default, and at most 32. */
  readonly depth?: number | undefined;
}

interface Subject {
  readonly kind: Explanation['kind'];
  readonly reading: Reading;
}

const DEFAULT_CALL_DEPTH = 8;
const DEEPEST_CALL = 32;

/**
 * Says what every byte of a call, revert, result, log, raw transaction or list of values means, and
 * what a signer should know about it.
 * Broken data does not throw: it gives what could be read, and an `error`.
 *
 * @example
 * const data = encodeWithSignature('approve(address,uint256)', [`0x${'11'.repeat(20)}`, 2n ** 256n - 1n]);
 * explain(data).spans.map((span) => span.role); // => ['selector', 'value', 'value']
 * explain(data).warnings[0].code; // => 'UNLIMITED_APPROVAL'
 */
export function explain(data: Binary | Log, options?: ExplainOptions): Explanation {
  const given = optionsOf(
    options,
    'abi',
    'builtIn',
    'types',
    'packed',
    'result',
    'error',
    'event',
    'depth',
    'limits',
  );
  const items = given.abi === undefined ? [] : readAbi(given.abi, settingsOf(given).depthLimit);
  return explainWith(items, data, given);
}

/** Like `explain`, with an ABI that is already read. */
export function explainWith(
  items: readonly Item[],
  data: Binary | Log,
  options: Omit<ExplainOptions, 'abi'>,
): Explanation {
  const settings = settingsOf(options);
  const depth = wholeNumber('depth', options.depth ?? DEFAULT_CALL_DEPTH, 0, DEEPEST_CALL);
  const log = isRecord(data) && !isBytes(data) ? (data as Log) : undefined;
  checkChoice(options, log !== undefined);
  const bytes = log ? joinLog(log) : bytesOf(data);
  const region = wholeRegion(bytes, settings);
  const { result = '', event, builtIn } = options;
  // A signature with its outputs needs no ABI beside it.
  const described = isSignature(result)
    ? readAbi(result, settings.depthLimit).filter(({ outputs }) => outputs.fields.length > 0)
    : [];
  const known = described.length > 0 ? [...described, ...items] : items;
  const library = libraryOf(known, flag('builtIn', builtIn ?? true));
  const { kind, reading } = log
    ? readLog(region, library, log, event)
    : readData(region, library, options);
  const readings = readNested(reading, library, depth);
  annotate(readings);
  return { kind, ...(log && { topicCount: log.topics.length }), ...assemble(reading, readings) };
}

/** Refuses options that disagree on what the data is. */
function checkChoice(options: ExplainOptions, isLog: boolean): void {
  const { types, packed, result, error, event } = options;
  for (const [name, value] of Object.entries({ result, event })) {
    if (value !== undefined && typeof value !== 'string') {
      throw unexpected(`${name} to be a name or a signature`, value, 'INVALID_OPTION');
    }
  }
  const choices = [isLog, types !== undefined, result !== undefined, flag('error', error)];
  const rules: [broken: boolean, problem: string][] = [
    [choices.filter(Boolean).length > 1, 'give only one of a log, types, result and error'],
    [flag('packed', packed) && types === undefined, 'packed needs types'],
    [event !== undefined && !isLog, 'event needs a log, with topics and data'],
  ];
  for (const [broken, problem] of rules) {
    if (broken) throw new SolwireError('INVALID_OPTION', problem);
  }
}

function readData(region: Region, library: Library, options: ExplainOptions): Subject {
  const { types, packed, result, error = false } = options;
  if (types !== undefined) {
    const list = readTypes(types, region.settings.depthLimit);
    const reading = new Reading(region, list.text, 'types', (trial) =>
      packed ? walkPacked(trial, list) : walkList(trial, list, 0),
    );
    return { kind: packed ? 'packed' : 'values', reading };
  }
  if (result !== undefined) return readResult(region, library, result);
  const known = readKnown(region, library, error ? 'revert' : undefined);
  if (known) return known;
  if (!error && startsAsTransaction(region.job.bytes)) {
    return { kind: 'transaction', reading: readTransaction(region) };
  }
  const hasSelector = region.end >= SELECTOR_SIZE && (error || region.end % WORD !== 0);
  const kind = error ? 'revert' : hasSelector ? 'call' : 'values';
  return { kind, reading: readUnknown(region, hasSelector) };
}

function readResult(region: Region, library: Library, name: string): Subject {
  const { source, overloads } = findNamed(library, (shelf) => shelf.functions, name);
  const revert = readRevertForResult(region, library);
  if (revert) return revert;
  const reading = bestReading(
    overloads,
    ({ item }) =>
      new Reading(region, item.signature, source, (trial) => walkList(trial, item.outputs, 0)),
  ) as Reading;
  const rivals = overloads.filter(({ item }) => item.signature !== reading.signature);
  if (new Set(overloads.map(({ item }) => item.outputs.text)).size > 1 && rivals.length > 0) {
    const message = `it may also be the result of ${listSignatures(rivals)}; give a full signature`;
    reading.warn('AMBIGUOUS_SELECTOR', region.owner, 0, 0, message);
  }
  return { kind: 'result', reading };
}

/** A known revert where a result is due is shown as what it is, and fails as in the decoder. */
function readRevertForResult(region: Region, library: Library): Subject | undefined {
  try {
    for (const { errors } of library) refuseRevert(errors, region.job.bytes);
    return undefined;
  } catch (error) {
    if (!(error instanceof SolwireError)) throw error;
    const revert = readKnown(region, library, 'revert');
    revert?.reading.failures.unshift({ node: region.owner, error });
    return revert;
  }
}

function readLog(region: Region, library: Library, log: Log, name: string | undefined): Subject {
  // A misspelt name is the caller's mistake, which a guess would hide.
  if (name !== undefined) findNamed(library, (shelf) => shelf.events, name);
  const known = readEvent(region, library, log, name);
  return { kind: 'log', reading: known ?? readUnknownLog(region, log.topics.length) };
}

function findNamed(
  library: Library,
  catalogOf: (shelf: Shelf) => Catalog,
  name: string,
): { source: TypeSource; overloads: readonly CompiledItem[] } {
  const shelf =
    library.find((each) => orUndefined(() => catalogOf(each).named(name))) ?? (library[0] as Shelf);
  return { source: shelf.source, overloads: catalogOf(shelf).named(name) };
}
