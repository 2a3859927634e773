// Runs a file of records through the transcoder, and through the codec alone.
import { EntryReader } from '../../src/files/records/decode/entry-reader.js';
import { wantedBy } from '../../src/files/records/decode/kinds.js';
import { follows, START } from '../../src/files/records/decode/lineage.js';
import { planOf } from '../../src/files/records/decode/plan.js';
import { Totals } from '../../src/files/records/decode/tally.js';
import { Sources } from '../../src/files/records/read/sources.js';
import { textRenderer } from '../../src/files/records/write/renderer.js';
import { readAbi } from '../../src/schema/abi.js';
import { inChunks } from '../files/records/samples.js';

/** `abis` are `{ abi, address? }`. Each result has the files' texts and the summary, or an error. */
export async function bothPaths(content, { kind, format, chunk, abis = [], ...choices }) {
  const planned = abis.map(({ abi, address }) => ({ address, items: readAbi(abi) }));
  const plan = planOf(kind, { ...choices, abis: planned });
  const run = (isFast) => rendered(inChunks(content, chunk), plan, format, isFast);
  const slow = await run(false);
  const { read } = EntryReader.prototype;
  let declined = 0;
  EntryReader.prototype.read = function (...args) {
    declined++;
    return read.apply(this, args);
  };
  try {
    return { slow, fast: await run(true), declined };
  } finally {
    EntryReader.prototype.read = read;
  }
}

async function rendered(input, plan, format, isFast) {
  const render = textRenderer(plan, format, isFast);
  const [files, totals] = [{}, new Totals(plan)];
  const wanted = { ...wantedBy(plan), takesBlocks: isFast };
  let [after, spare] = [START, undefined];
  try {
    for await (const { name, batch } of (await Sources.open(input)).batches(wanted)) {
      // As on threads, a batch is first tried without knowing what came before it.
      let result = isFast ? render({ batch, spare }) : undefined;
      if (!result || !follows(result.tally.lineage, after))
        result = render({ batch, spare, after });
      const { memory, ranges, tally } = result;
      for (const { file, from, end } of ranges) {
        files[file] = (files[file] ?? '') + Buffer.from(memory).toString('latin1', from, end);
      }
      totals.add(name, tally);
      [after, spare] = [tally.lineage?.end ?? after, memory];
    }
    totals.checkComplete(plan.kind);
    return { files, summary: totals.summary() };
  } catch (error) {
    if (error.name !== 'SolwireError') throw error;
    return { files, error: error.message };
  }
}
