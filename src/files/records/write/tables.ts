// The CSV tables of a run: their file names, columns and rows.
import { utf8Bytes } from '../../../bytes/utf8.js';
import { keccakHex } from '../../../hash/keccak.js';
import { formatItem } from '../../../schema/format.js';
import type { Item } from '../../../schema/item.js';
import type { Field } from '../../../schema/model.js';
import type { CallIdentity, Entry, LogIdentity } from '../decode/entry.js';
import type { Kind, Plan } from '../decode/plan.js';
import { isHashed, jsonWriter } from './json-text.js';

const PLACE = ['blockNumber', 'blockHash', 'transactionHash', 'transactionIndex'] as const;

/** The columns with which every table starts. */
const IDENTITY_COLUMNS = {
  logs: [...PLACE, 'logIndex', 'address', 'removed'] satisfies (keyof LogIdentity)[],
  calls: [...PLACE, 'from', 'to', 'value'] satisfies (keyof CallIdentity)[],
} as const;

const FAILURE_COLUMNS = {
  logs: ['errorCode', 'errorMessage', 'topics', 'data', 'raw'],
  calls: ['errorCode', 'errorMessage', 'input', 'raw'],
} as const;

/** Names that Windows keeps for devices, with any extension. */
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d|con(?:in|out)\$)$/i;
const LONGEST_NAME = 100;

export interface OutputTable {
  readonly file: string;
  readonly header: string;
  readonly row: (entry: Entry) => string;
}

/** The tables that a plan can give. They depend on its ABIs alone, so all partitions agree. */
export class Tables {
  private readonly kind: Kind;
  private readonly ofItems = new Map<Item, OutputTable>();
  private readonly failures: OutputTable;
  private readonly transfers: OutputTable;
  private readonly creations: OutputTable;

  constructor({ kind, tied, shared }: Plan) {
    this.kind = kind;
    // No identifier holds a hyphen, so no name in an ABI can take these.
    this.failures = this.table(`undecoded-${kind}`, FAILURE_COLUMNS[kind], failureCells);
    this.transfers = this.table('plain-transfers', [], () => []);
    this.creations = this.table('contract-creations', [], () => []);
    const byLayout = new Map<string, OutputTable>();
    const taken = new Set<string>();
    for (const item of [...tied.values(), ...shared].flat()) {
      const layout = formatItem({ ...item, outputs: item.inputs, mutability: 'nonpayable' });
      const table = byLayout.get(layout) ?? this.tableOfItem(item, nameOf(item, layout, taken));
      byLayout.set(layout, table);
      this.ofItems.set(item, table);
    }
  }

  all(): OutputTable[] {
    return [this.failures, this.transfers, this.creations, ...new Set(this.ofItems.values())];
  }

  of({ identity, match, failure }: Entry): OutputTable {
    if (match) return this.ofItems.get(match.item) as OutputTable;
    if (failure) return this.failures;
    return (identity as CallIdentity).kind === 'creation' ? this.creations : this.transfers;
  }

  private tableOfItem({ inputs }: Item, name: string): OutputTable {
    const writers = inputs.fields.map(cellWriter);
    const columns = columnNames(inputs.fields, IDENTITY_COLUMNS[this.kind]);
    return this.table(name, columns, ({ match }) => {
      const args = match?.args as Record<string | number, unknown>;
      return writers.map((write, i) => write(args[inputs.keys?.[i] ?? i]));
    });
  }

  private table(
    name: string,
    columns: readonly string[],
    cells: (entry: Entry) => string[],
  ): OutputTable {
    const identityColumns: readonly string[] = IDENTITY_COLUMNS[this.kind];
    return {
      file: `${name}.csv`,
      header: `${[...identityColumns, ...columns.map(textCell)].join(',')}\n`,
      row(entry) {
        const identity = entry.identity as unknown as Record<string, unknown>;
        const start = identityColumns.map((column) => identity[column] ?? '');
        return `${[...start, ...cells(entry)].join(',')}\n`;
      },
    };
  }
}

/** The first item of a name gets the bare name. Case is ignored, as some file systems do. */
function nameOf({ name }: Item, layout: string, taken: Set<string>): string {
  const stem = name.replace(/[^\w$]/g, '_').slice(0, LONGEST_NAME);
  const digest = keccakHex(utf8Bytes(layout)).slice(2);
  let file = stem;
  for (let digits = 8; taken.has(file.toLowerCase()) || DEVICE.test(file); digits += 8) {
    file = `${stem}-${digest.slice(0, digits)}`;
  }
  taken.add(file.toLowerCase());
  return file;
}

/** Names that differ in more than case, as SQL needs. */
function columnNames(fields: readonly Field[], identity: readonly string[]): string[] {
  const taken = new Set(identity.map((name) => name.toLowerCase()));
  return fields.map(({ name }, i) => {
    let column = name === '' ? `arg_${i}` : name;
    if (taken.has(column.toLowerCase())) column = `arg_${column}`;
    while (taken.has(column.toLowerCase())) column += `_${i}`;
    taken.add(column.toLowerCase());
    return column;
  });
}

function cellWriter(field: Field): (value: unknown) => string {
  const { type } = field;
  if (isHashed(field)) return String;
  if (type.kind === 'string') return (text) => textCell(text as string);
  if (type.kind !== 'array' && type.kind !== 'tuple') return String;
  const write = jsonWriter(type);
  return (value) => quoted(write(value));
}

function failureCells({ identity, failure }: Entry): string[] {
  const { error, topics, data, input, raw } = failure as NonNullable<Entry['failure']> &
    Partial<{ topics: string[]; data: string; input: string; raw: string }>;
  const bytes = 'address' in identity ? [topics?.join(','), data] : [input];
  return [error.code, error.message, ...bytes, raw].map((text) => (text ? textCell(text) : ''));
}

/**
 * Text that a spreadsheet would run as a formula gets an apostrophe in front. So does text that
 * starts with one, so that taking one off always restores the text.
 */
function textCell(text: string): string {
  const mayRun = /^(?:['\t\r\n]|[\s\p{Cc}\p{Cf}"]*[=+\-@＝＋－＠])/u.test(text.slice(0, 1000));
  const safe = mayRun || /^[\s\p{Cc}\p{Cf}"]{1000}/u.test(text) ? `'${text}` : text;
  return /\W|^$/.test(safe) ? quoted(safe) : safe;
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
