import { expectTypeOf } from 'vitest';
import { readCalls, readLogs, writeLogs } from '../../src/files/index.js';

for await (const log of readLogs(['a.csv', process.stdin], { events: ['Transfer'] })) {
  expectTypeOf(log.blockNumber).toEqualTypeOf<number | null>();
  if (log.error) expectTypeOf(log.name).toEqualTypeOf<undefined>();
  else expectTypeOf(log.signature).toEqualTypeOf<string>();
}

for await (const call of readCalls('a.csv')) {
  expectTypeOf(call.value).toEqualTypeOf<bigint | null>();
  if (call.name !== undefined) expectTypeOf(call.signature).toEqualTypeOf<string>();
}

// @ts-expect-error logs are filtered by event
readLogs('a.csv', { functions: ['transfer'] });
// @ts-expect-error there is no such format
writeLogs('a.csv', 'out', { format: 'xml' });
