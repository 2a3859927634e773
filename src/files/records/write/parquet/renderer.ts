import { loadZstd } from '../../../io/zstd.js';
import { BatchDecoder } from '../../decode/batch-decoder.js';
import { rowTaker, takeNoRows } from '../../decode/columns/take-logs.js';
import type { Entry } from '../../decode/entry.js';
import type { Plan } from '../../decode/plan.js';
import type { Renderer } from '../renderer.js';
import { Tables } from '../tables.js';
import { LogWriter } from './log-writer.js';
import { OpenTables } from './open-tables.js';

/** Without the work on columns it gives the same bytes, more slowly. */
export async function parquetRenderer(plan: Plan, usesColumns = true): Promise<Renderer> {
  const decoder = new BatchDecoder(plan);
  const tables = new Tables(plan);
  const open = new OpenTables(await loadZstd());
  const logs = new LogWriter(plan, tables, open);
  const takeRows = usesColumns ? rowTaker(plan, decoder.reader.matcher, logs.write) : takeNoRows;
  function emit(entry: Entry): void {
    const table = tables.of(entry);
    logs.flush(table);
    open.of(table).add(entry);
  }
  return ({ batch, spare, after }) => {
    const tally = decoder.decode(batch, emit, after, takeRows);
    logs.flush();
    return { ...open.finish(spare), tally };
  };
}
