export {
  type CallOptions,
  type LogOptions,
  readAbiFile,
  readCalls,
  readLogs,
  writeCalls,
  writeLogs,
} from './decode-files.js';
export type { Source } from './input/sources.js';
export { readLayoutFile } from './layout-files.js';
export type { Progress, WriteOptions } from './output/run.js';
export type { CallRecord, LogRecord } from './records/entry.js';
export type { Summary } from './records/tally.js';
