import { loadZstd } from '../../../io/zstd.js';
import { BatchDecoder } from '../../decode/batch-decoder.js';
import type { Entry } from '../../decode/entry.js';
import type { Plan } from '../../decode/plan.js';
import type { Renderer } from '../renderer.js';
import { Tables } from '../tables.js';
import { OpenTables } from './open-tables.js';

export async function parquetRenderer(plan: Plan): Promise<Renderer> {
  const decoder = new BatchDecoder(plan);
  const tables = new Tables(plan);
  const open = new OpenTables(await loadZstd());
  const emit = (entry: Entry): void => open.of(tables.of(entry)).add(entry);
  return ({ batch, spare, after }) => {
    const tally = decoder.decode(batch, emit, after);
    return { ...open.finish(spare), tally };
  };
}
