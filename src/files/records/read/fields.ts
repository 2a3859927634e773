// One vocabulary for the keys and columns of nodes, explorers, libraries and data warehouses.
import { callTypeNamed } from './trace-values.js';

export type Kind = 'logs' | 'calls' | 'traces';

/** Each field's other names, in lower case and without spaces or punctuation. */
const SPELLINGS = {
  blockNumber: ['blockno', 'blocknum', 'blockheight'],
  blockHash: [],
  blockTimestamp: [],
  transactionHash: ['txhash', 'txnhash'],
  transactionIndex: ['txindex', 'txnindex', 'transactionposition'],
  logIndex: [],
  address: [],
  removed: [],
  topics: [],
  topic0: ['topics0'],
  topic1: ['topics1'],
  topic2: ['topics2'],
  topic3: ['topics3'],
  topic4: [],
  from: ['fromaddress', 'actionfrom'],
  to: ['toaddress', 'actionto'],
  value: ['actionvalue', 'valuebinary'],
  exactValue: ['valuestring', 'valuelossless'],
  nonce: [],
  input: ['inputdata', 'calldata', 'actioninput', 'rawinput'],
  // An export may give several of these, and they need not agree.
  success: [],
  status: [],
  isError: [],
  receiptStatus: ['txreceiptstatus'],
  transactionSuccess: ['txsuccess'],
  // The frames of traces.
  traceAddress: [],
  traceType: ['actiontype', 'typ'],
  callType: ['actioncalltype'],
  creationMethod: [],
  output: ['resultoutput'],
  code: ['resultcode'],
  error: [],
  revert: [],
  createdAddress: ['resultaddress', 'createdcontract'],
  selfDestructedAddress: ['actionaddress'],
  refundAddress: [],
  balance: ['refundbalance'],
  author: [],
  // What these mean depends on the kind of record, and they yield to the more exact names.
  data: [],
  hash: [],
  index: [],
  position: [],
  type: [],
  blockTime: [],
  timestamp: [],
  contractAddress: ['receiptcontractaddress'],
  tokenSymbol: [],
} as const;

export type FieldName = keyof typeof SPELLINGS;

/** A record's values by field. Undefined means that the record has no such key or column. */
export type Fields = { [Name in FieldName]?: unknown } & {
  /** Two keys or columns that name one field and disagree. */
  conflict?: FieldName;
  /** The columns that are carried through, by their own names. */
  kept?: Map<string, unknown>;
};

/** Bounds the memory that records with ever new keys can take. */
const MOST_KEYS = 4096;
const LONGEST_KEY = 64;

const knownKeys = new Map<string, FieldName | null>();

/** The field that a key or a column's heading names, if any. */
export function fieldNamed(key: string): FieldName | null {
  let field = knownKeys.get(key);
  if (field !== undefined) return field;
  if (key.length > LONGEST_KEY) return null;
  const plain = key.toLowerCase().replace(/[^a-z\d]/g, '');
  const isMeant = ([name, others]: [string, readonly string[]]): boolean =>
    name.toLowerCase() === plain || others.includes(plain);
  field = (Object.entries(SPELLINGS).find(isMeant)?.[0] ?? null) as FieldName | null;
  if (knownKeys.size >= MOST_KEYS) knownKeys.clear();
  knownKeys.set(key, field);
  return field;
}

export function fieldsOfObject(record: Record<string, unknown>): Fields {
  const fields: Fields = {};
  for (const key in record) assign(fields, fieldNamed(key), record[key]);
  return fields;
}

export function fieldsOfRow(
  columns: readonly (FieldName | null)[],
  cells: readonly unknown[],
): Fields {
  const fields: Fields = {};
  for (let i = 0; i < columns.length; i++) assign(fields, columns[i] ?? null, cells[i]);
  return fields;
}

function assign(fields: Fields, name: FieldName | null, value: unknown): void {
  if (name === null) return;
  const earlier = fields[name];
  if (earlier === undefined) fields[name] = value;
  else if (JSON.stringify(flat(earlier)) !== JSON.stringify(flat(value))) fields.conflict = name;
}

/** A value without what nests in it, which no field has and which could be too deep to compare. */
function flat(value: unknown): unknown {
  const leaf = (inner: unknown): unknown => (typeof inner === 'object' ? null : String(inner));
  return Array.isArray(value) ? value.map(leaf) : leaf(value);
}

/** Whether fields are those of a log, a transaction or a frame. Receipts and blocks are none. */
export function kindOf(fields: Fields): Kind | undefined {
  const { topics, topic0, topic1, data } = fields;
  if (topics !== undefined || topic0 !== undefined || topic1 !== undefined) return 'logs';
  if (isFrame(fields)) return 'traces';
  if (fields.input !== undefined) return 'calls';
  // A log that has lost its topics still has its data, and a reply may have its records there.
  const mayBeLog = fields.logIndex !== undefined || fields.address !== undefined;
  return data !== undefined && !mayBeLog && (data === null || typeof data !== 'object')
    ? 'calls'
    : undefined;
}

function isFrame({ traceAddress, traceType, callType, type, from, nonce }: Fields): boolean {
  if (traceAddress !== undefined || traceType !== undefined || callType !== undefined) return true;
  return from !== undefined && nonce === undefined && callTypeNamed(type) !== undefined;
}
