// On mainnet's records the transcoder gives what the codec gives, and leaves it few of them.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readAbiFile } from '../../src/files/index.js';
import { bothPaths } from '../support/both-paths.js';
import { corpusPath } from '../support/corpus.js';

const abis = [{ abi: await readAbiFile(corpusPath('data/abis')) }];

describe.each([
  ['logs', 'logs.jsonl.gz', 8196],
  ['logs', 'logs-block-15537394.jsonl.gz', 10_041],
  ['calls', 'transactions.jsonl.gz', 4199],
])('%s in %s', (kind, name, count) => {
  const content = gunzipSync(readFileSync(corpusPath(`data/mainnet/${name}`)));

  test.each([
    { format: 'jsonl' },
    { format: 'csv' },
    { format: 'jsonl', mode: 'lenient', keep: ['type', 'data'] },
    { format: 'csv', mode: 'strict', checksum: true },
  ])('%j', async (options) => {
    const choices = { kind, abis, chunk: 1 << 18, ...options };
    const { slow, fast, declined } = await bothPaths(content, choices);
    expect(fast).toEqual(slow);
    const { decoded, unknown, failed, transfers, creations } = fast.summary;
    expect(decoded + unknown + failed + transfers + creations).toBe(count);
    expect(declined).toBeLessThan(count / 20);
  });
});
