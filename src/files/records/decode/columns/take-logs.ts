// The fast path for logs in Parquet. The codec gets their bytes as they lie in the columns.
import { checksumOf } from '../../../../address/address.js';
import type { Hex } from '../../../../bytes/hex.js';
import { orUndefined } from '../../../../contract/overloads.js';
import type { Columns } from '../../../io/parquet/read-columns.js';
import type { Entry, LogIdentity } from '../entry.js';
import { keepsAny, keptOf } from '../kept.js';
import type { Matcher } from '../matcher.js';
import type { Plan } from '../plan.js';
import type { Tally } from '../tally.js';
import { hexAt, type LogColumns, logColumnsOf } from './log-columns.js';
import { type ByteRanges, NONE } from './plain-values.js';
import { type Route, Routes } from './routes.js';

/** Takes the rows that it can, and leaves each other to `decode`, in order. */
export type RowTaker = (
  run: Columns,
  tally: Tally,
  emit: (entry: Entry) => void,
  decode: (row: number) => void,
) => void;

/** Puts a row straight into the output, with no entry made for it, or says that it cannot. */
export type RowWriter = (logs: LogColumns, row: number, route: Route) => boolean;

export const takeNoRows: RowTaker = ({ rows }, _tally, _emit, decode) => {
  for (let row = 0; row < rows; row++) decode(row);
};

export function rowTaker(plan: Plan, matcher: Matcher, write?: RowWriter): RowTaker {
  if (plan.kind !== 'logs' || plan.anonymous.size > 0) return takeNoRows;
  const routes = new Routes(plan, matcher);

  return (run, tally, emit, decode) => {
    const logs = logColumnsOf(plan, run);
    if (!logs) return takeNoRows(run, tally, emit, decode);
    const { declined, topicCounts, blockTimestamp } = logs;
    const { counts, selectors } = tally;
    const keepsTime = plan.keep.columns.includes('blockTimestamp');
    const take = (row: number, route: Route): boolean => {
      if (write?.(logs, row, route)) return true;
      const entry = entryOf(plan, matcher, logs, row, route);
      if (entry) emit(entry);
      return entry !== undefined;
    };
    let hasTaken = false;
    for (let row = 0; row < run.rows; row++) {
      const route = declined[row] || topicCounts[row] === 0 ? undefined : routes.of(logs, row);
      if (!route || !(route.outcome === 'filtered' || take(row, route))) {
        decode(row);
        continue;
      }
      const { outcome, topic } = route;
      if (outcome === 'known') counts.decoded++;
      else counts[outcome]++;
      if (outcome === 'unknown') selectors.set(topic, (selectors.get(topic) ?? 0) + 1);
      if (keepsTime && outcome !== 'filtered' && blockTimestamp[row] !== NONE) {
        tally.columns.add('blockTimestamp');
      }
      tally.ofOwnKind++;
      hasTaken = true;
    }
    if (hasTaken) for (const column of logs.kept.keys()) tally.columns.add(column);
  };
}

/** Undefined for a log that fails or is ambiguous. */
function entryOf(
  plan: Plan,
  matcher: Matcher,
  logs: LogColumns,
  row: number,
  { topic, error }: Route,
): Entry | undefined {
  const address = hexAt(logs.address, row);
  const entry: Entry = { identity: identityOf(plan, logs, row, address) };
  const topics = logs.topics.slice(0, logs.topicCounts[row]);
  if (error) {
    const hex = (column: ByteRanges) => hexAt(column, row) as Hex;
    entry.failure = { error: { ...error }, topics: topics.map(hex), data: hex(logs.data) };
  } else {
    const bytesOf = ({ bytes, starts, ends }: ByteRanges) => {
      const start = starts[row] as number;
      return new Uint8Array(bytes.buffer, bytes.byteOffset + start, (ends[row] as number) - start);
    };
    const log = { topics: topics.map(bytesOf), data: bytesOf(logs.data) };
    const match = orUndefined(() => matcher.log(address, topic, log));
    if (!match || match.alsoFits) return undefined;
    entry.match = match;
  }
  const seconds = numberAt(logs.blockTimestamp, row);
  if (seconds !== null) entry.blockTimestamp = seconds;
  if (keepsAny(plan)) {
    const cells = Array.from(logs.kept, ([name, read]): [string, unknown] => [name, read(row)]);
    entry.kept = keptOf(plan, cells);
  }
  return entry;
}

function identityOf(plan: Plan, logs: LogColumns, row: number, address: Hex | null): LogIdentity {
  const { bytes, starts } = logs.address;
  return {
    blockNumber: numberAt(logs.blockNumber, row),
    blockHash: hexAt(logs.blockHash, row),
    transactionHash: hexAt(logs.transactionHash, row),
    transactionIndex: numberAt(logs.transactionIndex, row),
    logIndex: numberAt(logs.logIndex, row),
    address: address && plan.settings.checksum ? checksumOf(bytes, starts[row] as number) : address,
    removed: logs.removed[row] === 1,
  };
}

function numberAt(numbers: Float64Array, row: number): number | null {
  return numbers[row] === NONE ? null : (numbers[row] as number);
}
