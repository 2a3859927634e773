// One vocabulary for the keys and columns of nodes, Etherscan, ethereum-etl, BigQuery and others.

/** Each field's other names, in lower case and without spaces or punctuation. */
const SPELLINGS = {
  blockNumber: ['blockno', 'blocknum', 'blockheight'],
  blockHash: [],
  transactionHash: ['txhash', 'txnhash'],
  transactionIndex: ['txindex', 'txnindex'],
  logIndex: [],
  address: [],
  removed: [],
  topics: [],
  topic0: ['topics0'],
  topic1: ['topics1'],
  topic2: ['topics2'],
  topic3: ['topics3'],
  topic4: [],
  from: ['fromaddress'],
  to: ['toaddress'],
  value: ['valuestring'],
  nonce: [],
  input: ['inputdata', 'calldata'],
  // What these mean depends on the kind of record, and they yield to the more exact names.
  data: [],
  hash: [],
  index: [],
  contractAddress: ['receiptcontractaddress'],
} as const;

export type FieldName = keyof typeof SPELLINGS;

/** A record's values by field. Undefined means that the record has no such key or column. */
export type Fields = { [Name in FieldName]?: unknown } & {
  /** Two keys or columns that name one field and disagree. */
  conflict?: FieldName;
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
  cells: readonly string[],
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

/** Whether fields are those of a log or of a transaction. Receipts and blocks are neither. */
export function kindOf(fields: Fields): 'logs' | 'calls' | undefined {
  if ((fields.topics ?? fields.topic0 ?? fields.topic1) !== undefined) return 'logs';
  if (fields.topics === null || fields.topic0 === null || fields.topic1 === null) return 'logs';
  if (fields.input !== undefined) return 'calls';
  // A log that has lost its topics still has its data.
  const mayBeLog = fields.logIndex !== undefined || fields.address !== undefined;
  return fields.data !== undefined && !mayBeLog ? 'calls' : undefined;
}
