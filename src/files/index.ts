export { readLayoutFile } from './load/layout-files.js';
export type { CallRecord, LogRecord, TraceRecord } from './records/decode/entry.js';
export type { Summary } from './records/decode/tally.js';
export {
  type CallOptions,
  type LogOptions,
  type ReadOptions,
  readAbiFile,
  readAbisByAddress,
  readCalls,
  readLogs,
  readTraces,
  writeCalls,
  writeLogs,
  writeTraces,
} from './records/decode-files.js';
export type { Source } from './records/read/sources.js';
export type { Progress, WriteOptions } from './records/write/run.js';
