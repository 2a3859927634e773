// The columns of the tables, whatever format they are written in.
import type { Item } from '../../../schema/item.js';
import type { AbiType } from '../../../schema/model.js';
import type { Entry, LogIdentity, TraceIdentity } from '../decode/entry.js';
import type { Kind, Plan } from '../decode/plan.js';
import { isHashed, resultJson, revertJson } from './json-text.js';

/**
 * What a column holds: an argument's type, or a `number`, `hex`, a `boolean`, a bigint of `wei`, a
 * `word` of letters, any `text`, `json` as text, a `path` of numbers, or any value that is `kept`.
 */
export type ColumnType =
  AbiType | 'number' | 'hex' | 'boolean' | 'wei' | 'word' | 'text' | 'json' | 'path' | 'kept';

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  /** Where its value comes from: a field of the line, the index of an argument, or a kept column. */
  readonly source: string | number | { readonly kept: string };
  /** Null or undefined for an empty cell. */
  readonly read: (entry: Entry) => unknown;
}

/** What a table's records have beyond their identity. */
export type Contents = Item | 'failures' | 'plain';

type Identity = LogIdentity & TraceIdentity;
type Failure = Partial<{ topics: string[]; data: string; input: string; raw: string }>;

function column(name: string, type: ColumnType, read: Column['read']): Column {
  return { name, type, source: name, read };
}

function identity(name: keyof Identity, type: ColumnType): Column {
  return column(name, type, (entry) => (entry.identity as Identity)[name]);
}

function rawData(name: keyof Failure): Column {
  return column(name, 'text', ({ failure }) => (failure as Failure)[name]?.toString());
}

const PLACE = [
  identity('blockNumber', 'number'),
  identity('blockHash', 'hex'),
  identity('transactionHash', 'hex'),
  identity('transactionIndex', 'number'),
];
const CALL = [...PLACE, identity('from', 'hex'), identity('to', 'hex'), identity('value', 'wei')];

/** The columns with which every table starts. */
const FIRST: Readonly<Record<Kind, readonly Column[]>> = {
  logs: [
    ...PLACE,
    identity('logIndex', 'number'),
    identity('address', 'hex'),
    identity('removed', 'boolean'),
  ],
  calls: CALL,
  traces: [...CALL, identity('traceAddress', 'path'), identity('callType', 'word')],
};

/** The columns with which every table ends, but for those that are kept. */
const LAST: Readonly<Record<Kind, readonly Column[]>> = {
  logs: [],
  calls: [column('success', 'boolean', (entry) => entry.success)],
  traces: [
    column('result', 'json', (entry) => entry.reply?.result && resultJson(entry)),
    column('revert', 'json', ({ reply }) => reply?.revert && revertJson(reply.revert)),
    column('output', 'hex', ({ reply }) => reply?.output),
    identity('success', 'boolean'),
  ],
};

const ERROR = [
  column('errorCode', 'text', ({ failure }) => failure?.error.code),
  column('errorMessage', 'text', ({ failure }) => failure?.error.message),
];

/** The columns of a table, with names that differ in more than case, as SQL needs. */
export function columnsOf({ kind, keep }: Plan, contents: Contents): Column[] {
  const [first, last] = [FIRST[kind], LAST[kind]];
  // An argument of a transaction keeps the name `success`, which tables have had since before that column.
  const reserved = kind === 'traces' ? [...first, ...last] : first;
  const taken = new Set(reserved.map(({ name }) => name.toLowerCase()));
  const named = (each: Column, prefix: string, i: number): Column => {
    let { name } = each;
    if (taken.has(name.toLowerCase())) name = `${prefix}_${name}`;
    while (taken.has(name.toLowerCase())) name += `_${i}`;
    taken.add(name.toLowerCase());
    return { ...each, name };
  };
  const own = [
    ...first,
    ...ownColumns(kind, contents).map((each, i) => named(each, 'arg', i)),
    ...(kind === 'traces' ? last : last.map((each, i) => named(each, 'call', i))),
  ];
  const isNew = (name: string) =>
    !own.some(
      (each) => each.source === name && !/^(?:result|revert|output|raw|error.*)$/.test(name),
    );
  return [
    ...own,
    ...keep.columns.filter(isNew).map((name, i) => named(keptColumn(name), 'kept', i)),
  ];
}

function ownColumns(kind: Kind, contents: Contents): Column[] {
  if (contents === 'plain') return [];
  if (contents === 'failures') {
    const data =
      kind === 'logs' ? (['topics', 'data', 'raw'] as const) : (['input', 'raw'] as const);
    return [...ERROR, ...data.map(rawData)];
  }
  const { fields, keys } = contents.inputs;
  return fields.map((field, i) => ({
    name: field.name === '' ? `arg_${i}` : field.name,
    type: isHashed(field) ? 'hex' : field.type,
    source: i,
    read: ({ match }) =>
      (match?.args as Record<string | number, unknown> | undefined)?.[keys?.[i] ?? i],
  }));
}

/** As in lines, `blockTimestamp` is in seconds, whatever the input calls it. */
function keptColumn(name: string): Column {
  if (name === 'blockTimestamp') return column(name, 'number', (entry) => entry.blockTimestamp);
  return { name, type: 'kept', source: { kept: name }, read: ({ kept }) => kept?.get(name) };
}
