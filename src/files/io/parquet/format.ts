// The numbers by which parquet.thrift, in apache/parquet-format, names things.

export const MAGIC = 'PAR1';

/** Whether a file's first bytes are those of Parquet, encrypted or not. */
export function isParquet(start: Uint8Array): boolean {
  return /^PAR[1E]$/.test(String.fromCharCode(...start.subarray(0, MAGIC.length)));
}

export const TYPES = [
  'BOOLEAN',
  'INT32',
  'INT64',
  'INT96',
  'FLOAT',
  'DOUBLE',
  'BYTE_ARRAY',
  'FIXED_LEN_BYTE_ARRAY',
] as const;

export type PhysicalType = (typeof TYPES)[number];

export const REPETITION = { required: 0, optional: 1, repeated: 2 } as const;

export const PAGE = { data: 0, index: 1, dictionary: 2, dataV2: 3 } as const;

export const ENCODING = {
  plain: 0,
  plainDictionary: 2,
  runs: 3,
  deltas: 5,
  deltaLengths: 6,
  deltaPrefixes: 7,
  dictionary: 8,
  byteStreams: 9,
} as const;

export const CODECS = [
  'UNCOMPRESSED',
  'SNAPPY',
  'GZIP',
  'LZO',
  'BROTLI',
  'LZ4',
  'ZSTD',
  'LZ4_RAW',
] as const;

/** The older annotations of types, which every writer still gives beside the newer ones. */
export const CONVERTED = {
  text: 0,
  map: 1,
  mapEntry: 2,
  list: 3,
  enum: 4,
  decimal: 5,
  date: 6,
  timeMillis: 7,
  timeMicros: 8,
  timestampMillis: 9,
  timestampMicros: 10,
  uint8: 11,
  uint64: 14,
  json: 19,
} as const;

/** The fields of the union `LogicalType`. */
export const LOGICAL = {
  text: 1,
  list: 3,
  enum: 4,
  decimal: 5,
  date: 6,
  time: 7,
  timestamp: 8,
  integer: 10,
  json: 12,
  uuid: 14,
} as const;
