// The CSV tables of a run: their file names, columns and rows.
import { utf8Bytes } from '../../../bytes/utf8.js';
import { CompiledItem } from '../../../contract/compiled-item.js';
import { groupBy } from '../../../group-by.js';
import { keccakHex } from '../../../hash/keccak.js';
import { formatItem } from '../../../schema/format.js';
import type { Item } from '../../../schema/item.js';
import type { Entry } from '../decode/entry.js';
import type { Plan } from '../decode/plan.js';
import { plainCountOf } from '../decode/tally.js';
import { type Column, type Contents, columnsOf } from './columns.js';
import { anyJson, isHashed, jsonWriter } from './json-text.js';

/** Names that Windows keeps for devices, with any extension. */
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d|con(?:in|out)\$)$/i;
const LONGEST_NAME = 100;

export interface OutputTable {
  /** The name of its file, without an extension. */
  readonly name: string;
  readonly columns: readonly Column[];
  readonly file: string;
  readonly header: string;
  readonly row: (entry: Entry) => string;
}

/** The tables that a plan can give. They depend on its ABIs and options alone, so all partitions agree. */
export class Tables {
  readonly failures: OutputTable;
  /** The tables of records that have nothing to decode. */
  readonly plain: Readonly<Record<ReturnType<typeof plainCountOf>, OutputTable>>;
  private readonly plan: Plan;
  /** Only items of one stem compete for a name, so each stem's tables are made when one is needed. */
  private readonly unmade: Map<string, Item[]>;
  private readonly byItem = new Map<Item, OutputTable>();
  private readonly byLayout = new Map<string, OutputTable>();
  private readonly byName = new Map<string, OutputTable>();

  constructor(plan: Plan) {
    this.plan = plan;
    // No identifier holds a hyphen, so no name in an ABI can take these.
    this.failures = this.add(`undecoded-${plan.kind}`, 'failures');
    this.plain = {
      transfers: this.add('plain-transfers', 'plain'),
      creations: this.add('contract-creations', 'plain'),
      otherFrames: this.add('other-frames', 'plain'),
    };
    this.unmade = groupBy(plan.items, (item) => stemOf(item).toLowerCase());
  }

  /** The table that a file's name stands for, if the plan can give one. */
  inFile(file: string, extension: string): OutputTable | undefined {
    if (!file.endsWith(extension)) return undefined;
    const name = file.slice(0, -extension.length);
    this.make(name.split('-', 1)[0] as string);
    return this.byName.get(name);
  }

  of(entry: Entry): OutputTable {
    const item = entry.match?.item;
    if (item) return this.ofItem(item) ?? (this.byLayout.get(layoutOf(item)) as OutputTable);
    return entry.failure ? this.failures : this.plain[plainCountOf(entry)];
  }

  /** Undefined for what the plan does not declare, such as an event read with nothing indexed. */
  ofItem(item: Item): OutputTable | undefined {
    if (!this.byItem.has(item)) this.make(stemOf(item));
    return this.byItem.get(item);
  }

  private make(stem: string): void {
    const { kind, settings } = this.plan;
    const items = this.unmade.get(stem.toLowerCase()) ?? [];
    this.unmade.delete(stem.toLowerCase());
    const taken = new Set<string>();
    const tableFor = (item: Item): OutputTable => {
      const layout = layoutOf(item);
      const table = this.byLayout.get(layout) ?? this.add(nameOf(item, layout, taken), item);
      this.byLayout.set(layout, table);
      return table;
    };
    for (const item of items) this.byItem.set(item, tableFor(item));
    if (kind !== 'logs' || settings.mode !== 'lenient') return;
    // A log with nothing indexed goes in its event's table, unless it has a value in place of a hash.
    for (const item of items) {
      const { unindexed } = new CompiledItem(item, settings);
      const layout = layoutOf(unindexed.item);
      if (item.inputs.fields.some(isHashed)) tableFor(unindexed.item);
      else if (!this.byLayout.has(layout)) this.byLayout.set(layout, tableFor(item));
    }
  }

  private add(name: string, contents: Contents): OutputTable {
    const table = tableOf(this.plan, name, contents);
    this.byName.set(name, table);
    return table;
  }
}

function stemOf({ name }: Item): string {
  return name.replace(/[^\w$]/g, '_').slice(0, LONGEST_NAME);
}

function layoutOf(item: Item): string {
  return formatItem({ ...item, outputs: item.inputs, mutability: 'nonpayable' });
}

function tableOf(plan: Plan, name: string, contents: Contents): OutputTable {
  const columns = columnsOf(plan, contents);
  const writers = columns.map(cellOf);
  return {
    name,
    columns,
    file: `${name}.csv`,
    header: `${columns.map((column) => textCell(column.name)).join(',')}\n`,
    row: (entry) => `${writers.map((write) => write(entry)).join(',')}\n`,
  };
}

export function cellOf({ type, read }: Column): (entry: Entry) => string {
  const write = cellWriter(type);
  return (entry) => {
    const value = read(entry);
    return value === null || value === undefined ? '' : write(value);
  };
}

/** The first item of a name gets the bare name. Case is ignored, as some file systems do. */
function nameOf(item: Item, layout: string, taken: Set<string>): string {
  const stem = stemOf(item);
  const digest = keccakHex(utf8Bytes(layout)).slice(2);
  let file = stem;
  for (let digits = 8; taken.has(file.toLowerCase()) || DEVICE.test(file); digits += 8) {
    file = `${stem}-${digest.slice(0, digits)}`;
  }
  taken.add(file.toLowerCase());
  return file;
}

function cellWriter(type: Column['type']): (value: unknown) => string {
  if (type === 'kept') return keptCell;
  if (type === 'json') return (json) => quoted(json as string);
  if (type === 'path') return (path) => quoted(`[${path}]`);
  if (type === 'text') return (text) => (text ? textCell(text as string) : '');
  if (typeof type === 'string') return String;
  if (type.kind === 'string') return (text) => textCell(text as string);
  if (type.kind !== 'array' && type.kind !== 'tuple') return String;
  const write = jsonWriter(type);
  return (value) => quoted(write(value));
}

/** A number is no formula, even with a minus sign, and a cell that was empty stays so. */
function keptCell(value: unknown): string {
  if (typeof value === 'object') return quoted(anyJson(value));
  const text = String(value);
  return /^(?:-?\d+(?:\.\d+)?)?$/.test(text) ? text : textCell(text);
}

/**
 * Text that a spreadsheet would run as a formula gets an apostrophe in front. So does text that
 * starts with one, so that taking one off always restores the text.
 */
export function textCell(text: string): string {
  const mayRun = /^(?:['\t\r\n]|[\s\p{Cc}\p{Cf}"]*[=+\-@＝＋－＠])/u.test(text.slice(0, 1000));
  const safe = mayRun || /^[\s\p{Cc}\p{Cf}"]{1000}/u.test(text) ? `'${text}` : text;
  return /\W|^$/.test(safe) ? quoted(safe) : safe;
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
