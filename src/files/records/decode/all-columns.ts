// A table needs its columns before its first row, and `all` does not name them.
import type { Batch } from '../read/batch.js';
import { BatchDecoder } from './batch-decoder.js';
import type { Plan } from './plan.js';

/** How many records are searched for columns, since JSON may leave out those that are null. */
const SAMPLE_SIZE = 1000;

/** The plan with the columns of the first records in place of `all`, and all the batches again. */
export async function withAllColumns<Item extends { batch: Batch }>(
  plan: Plan,
  batches: AsyncGenerator<Item>,
): Promise<[Plan, AsyncGenerator<Item>]> {
  if (!plan.keep.all) return [plan, batches];
  const decoder = new BatchDecoder({ ...plan, addresses: undefined, keys: undefined });
  const columns = new Set(plan.keep.columns);
  const first: Item[] = [];
  for (let count = 0; count < SAMPLE_SIZE && first.length < SAMPLE_SIZE; ) {
    const { done, value } = await batches.next();
    if (done) break;
    first.push(value);
    decoder.decode(value.batch, ({ kept }) => {
      if (count++ < SAMPLE_SIZE) for (const column of kept?.keys() ?? []) columns.add(column);
    });
  }
  async function* again(): AsyncGenerator<Item> {
    try {
      yield* first.splice(0);
      yield* batches;
    } finally {
      await batches.return(undefined);
    }
  }
  return [{ ...plan, keep: { columns: [...columns], all: true, isFixed: true } }, again()];
}
