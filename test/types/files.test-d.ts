import { expectTypeOf } from 'vitest';
import {
  type LogOptions,
  type LogRecord,
  readCalls,
  readLogs,
  writeLogs,
} from '../../src/files/index.js';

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

const abi = ['event Tipped(address indexed to, uint8 n)', 'function tip(uint256 n)'] as const;
for await (const log of readLogs('a.csv', { abi })) {
  if (log.name === 'Tipped') expectTypeOf(log.args.n).toEqualTypeOf<number>();
  if (log.name === 'Transfer') expectTypeOf(log.args).toEqualTypeOf<unknown>();
  if (log.error) expectTypeOf(log.args).toEqualTypeOf<undefined>();
}
for await (const log of readLogs('a.csv', { abi: ['event A(bool b)'], builtIn: false })) {
  if (!log.error) expectTypeOf(log.args).toEqualTypeOf<{ b: boolean }>();
}
for await (const log of readLogs('a.csv', { abi, abiByAddress: { '0x': ['event A(bool b)'] } })) {
  if (log.name === 'A') expectTypeOf(log.args.b).toEqualTypeOf<boolean>();
}
for await (const call of readCalls('a.csv', { abi })) {
  if (call.name === 'tip') expectTypeOf(call.args.n).toEqualTypeOf<bigint>();
}

declare const options: LogOptions;
expectTypeOf(readLogs('a.csv', options)).toEqualTypeOf<AsyncGenerator<LogRecord>>();
expectTypeOf(readLogs('a.csv')).toEqualTypeOf<AsyncGenerator<LogRecord>>();
expectTypeOf(readLogs('a.csv', { abi: JSON.parse('') })).toEqualTypeOf<AsyncGenerator<LogRecord>>();
export const untyped: AsyncGenerator<LogRecord> = readLogs('a.csv', { abi });
