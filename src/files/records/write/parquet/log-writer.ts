// Writes logs from the columns of the input into those of their tables, bytes to bytes. It takes
// unknown logs, and events whose arguments are a word each, if the data is exactly those and clean.
import { isFilled } from '../../../../codec/read-value.js';
import { typeInLog } from '../../../../contract/read-log.js';
import type { Item } from '../../../../schema/item.js';
import { type AbiValueType, isValueType, WORD } from '../../../../schema/model.js';
import type { ColumnBuffer } from '../../../io/parquet/column-buffer.js';
import { type LogColumns, MOST_TOPICS } from '../../decode/columns/log-columns.js';
import type { Route } from '../../decode/columns/routes.js';
import type { RowWriter } from '../../decode/columns/take-logs.js';
import type { Plan } from '../../decode/plan.js';
import type { OutputTable, Tables } from '../tables.js';
import { DATA, type Filler, fillerOf, sourceOf, type Word } from './log-cells.js';
import type { OpenTables } from './open-tables.js';

/** The rows of a table that wait to be written, which is then done a column at a time. */
interface Queue {
  readonly words: readonly Word[];
  /** Undefined for the table of unknown logs. */
  readonly dataSize: number | undefined;
  readonly fillers: readonly Filler[];
  readonly rows: number[];
  readonly routes: Route[];
}

export class LogWriter {
  private readonly plan: Plan;
  private readonly tables: Tables;
  private readonly open: OpenTables;
  /** By event. Null for one that needs the codec. */
  private readonly queues = new Map<Item | undefined, Queue | null>();
  private readonly ofTables = new Map<OutputTable, Queue>();
  private logs: LogColumns | undefined;

  constructor(plan: Plan, tables: Tables, open: OpenTables) {
    this.plan = plan;
    this.tables = tables;
    this.open = open;
  }

  readonly write: RowWriter = (logs, row, route) => {
    const { event, error } = route;
    if (!event && !error) return false;
    let queue = this.queues.get(event);
    if (queue === undefined) {
      queue = this.queueFor(event);
      this.queues.set(event, queue);
    }
    if (!queue || !fits(queue, logs, row)) return false;
    this.logs = logs;
    queue.rows.push(row);
    if (error) queue.routes.push(route);
    return true;
  };

  /** Must come before any other row is added to a table, or without one at the end of a batch. */
  flush(table?: OutputTable): void {
    for (const queue of table ? [this.ofTables.get(table)] : this.ofTables.values()) {
      if (!queue?.rows.length) continue;
      for (const fill of queue.fillers) fill(this.logs as LogColumns, queue.rows, queue.routes);
      queue.rows.length = queue.routes.length = 0;
    }
  }

  private queueFor(event: Item | undefined): Queue | null {
    const table = event ? this.tables.ofItem(event) : this.tables.failures;
    const words = event ? wordsOf(event) : [];
    if (!table || !words || this.plan.settings.outputLimit !== undefined) return null;
    const { buffers } = this.open.of(table);
    const queue = this.ofTables.get(table) ?? {
      words,
      dataSize: event && WORD * words.filter(({ topic }) => topic === DATA).length,
      fillers: table.columns.map((column, i) =>
        fillerOf(column, buffers[i] as ColumnBuffer, words, this.plan.settings.checksum),
      ),
      rows: [],
      routes: [],
    };
    this.ofTables.set(table, queue);
    return queue;
  }
}

function wordsOf({ inputs }: Item): Word[] | undefined {
  const words: Word[] = [];
  let [topics, size] = [0, 0];
  for (const field of inputs.fields) {
    const type = typeInLog(field);
    if (!isValueType(type) || type.kind === 'decimal') return undefined;
    words.push(
      field.indexed ? { type, topic: ++topics, offset: 0 } : { type, topic: DATA, offset: size },
    );
    if (!field.indexed) size += WORD;
  }
  return topics < MOST_TOPICS ? words : undefined;
}

function fits({ words, dataSize }: Queue, logs: LogColumns, row: number): boolean {
  if (dataSize === undefined) return true;
  if ((logs.data.ends[row] as number) - (logs.data.starts[row] as number) !== dataSize)
    return false;
  for (const word of words) {
    if (word.type.size === WORD) continue;
    const { view, starts } = sourceOf(logs, word);
    if (!isClean(word.type, view, (starts[row] as number) + word.offset)) return false;
  }
  return true;
}

function isClean({ kind, size, signed }: AbiValueType, view: DataView, word: number): boolean {
  const from = kind === 'fixedBytes' ? word + size : word;
  const end = from + WORD - size;
  const fill = signed ? view.getInt8(end) >> 7 : 0;
  return isFilled(view, from, end, fill) && (kind !== 'bool' || view.getUint8(end) <= 1);
}
