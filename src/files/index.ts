export { readLayoutFile } from './load/layout-files.js';
export type { CallRecord, LogRecord } from './records/decode/entry.js';
export type { Summary } from './records/decode/tally.js';
export {
  type CallOptions,
  type LogOptions,
  readAbiFile,
  readCalls,
  readLogs,
  writeCalls,
  writeLogs,
} from './records/decode-files.js';
export type { Source } from './records/read/sources.js';
export type { Progress, WriteOptions } from './records/write/run.js';
