import { parseExactJson } from '../../../bytes/exact-json.js';
import { jsonIn } from '../../../bytes/json.js';
import { isRecord } from '../../../is-record.js';
import { plural, show } from '../../../text.js';
import { isBlank, rowReader, TORN_ROW } from '../../io/table.js';
import type { Batch, Header } from '../read/batch.js';
import { isNothing } from '../read/field-values.js';
import { type Fields, fieldNamed, fieldsOfObject, fieldsOfRow, kindOf } from '../read/fields.js';
import { DEEPEST_WRAPPING, MISSING_END, splitJson } from '../read/json-splitter.js';
import { type LayoutReader, layoutOf } from '../read/log-layout.js';
import { errorIn } from '../read/replies.js';
import type { Entry } from './entry.js';
import { EntryReader, type RawText } from './entry-reader.js';
import { KINDS } from './kinds.js';
import type { Kind, Plan } from './plan.js';
import { countEntry, emptyTally, type Tally } from './tally.js';

/** Finds the records in batches, under whatever wraps them, and decodes each. */
export class BatchDecoder {
  private readonly kind: Kind;
  private readonly reader: EntryReader;
  private tally = emptyTally();
  private emit: (entry: Entry) => void = () => {};
  private text = '';
  private line = 0;
  private layout: LayoutReader | undefined;
  /** Whether this batch may still change the layout. Once is enough, and bounds the cost. */
  private mayLearn = false;
  private readonly wholeText: RawText = () => this.text;

  constructor(plan: Plan) {
    this.kind = plan.kind;
    this.reader = new EntryReader(plan);
  }

  /** Emits an entry for each record that passes the filters, in order. */
  decode({ texts, lines, header }: Batch, emit: (entry: Entry) => void): Tally {
    this.tally = emptyTally();
    this.emit = emit;
    this.mayLearn = this.kind === 'logs';
    const read = header ? this.rowDecoder(header) : (text: string) => this.value(text);
    for (let i = 0; i < texts.length; i++) {
      this.text = texts[i] as string;
      this.line = lines[i] as number;
      read(this.text);
    }
    return this.tally;
  }

  private rowDecoder(header: Header): (text: string) => void {
    const readRow = rowReader(header.delimiter);
    const width = header.cells.findLastIndex((name) => name !== '') + 1;
    const columns = header.cells.slice(0, width).map(fieldNamed);
    return (text) => {
      const { cells, torn } = readRow(text, 0);
      if (torn) return this.refuse(TORN_ROW);
      if (cells.length < width || !isBlank(cells.slice(header.cells.length))) {
        return this.refuse(`the row has ${plural(cells.length, 'cell')}, and the header ${width}`);
      }
      this.record(fieldsOfRow(columns, cells), this.wholeText);
    };
  }

  private value(text: string): void {
    const fields = this.layout?.(text);
    if (fields) {
      this.record(fields, this.wholeText);
      return;
    }
    const value = this.parse(text);
    if (this.mayLearn && isRecord(value)) {
      this.layout = layoutOf(value) ?? this.layout;
      this.mayLearn = false;
    }
    if (value === undefined) this.salvage(text);
    else this.visit(value, 0);
  }

  /** A line that was taken unseen may hold several values, or whole records beside a tear. */
  private salvage(text: string): void {
    const parts = splitJson(text).map((part) => [part, this.parse(part)] as const);
    const isRemark = parts.length === 0 && text !== MISSING_END;
    const isDivided = isRemark || parts.some(([, inner]) => inner !== undefined);
    for (const [part, inner] of isDivided ? parts : [[text, undefined] as const]) {
      this.text = part;
      if (inner !== undefined) this.visit(inner, 0);
      else if (part === MISSING_END) this.refuse('the JSON is cut short: an array is not closed');
      else this.refuse('the record is torn, or is not valid JSON');
    }
  }

  /** Undefined for text that is not JSON. */
  private parse(text: string): unknown {
    // Only transactions have a field that can outgrow a double.
    return jsonIn(text, this.kind === 'calls' ? parseExactJson : JSON.parse);
  }

  /** `inherited` is what the receipt or block around a record says about it. */
  private visit(value: unknown, depth: number, inherited?: Fields): void {
    const raw = depth === 0 ? this.wholeText : () => this.textOf(value);
    if (depth > DEEPEST_WRAPPING) {
      this.refuse('the JSON is nested too deeply', raw);
    } else if (isRecord(value)) {
      const own = fieldsOfObject(value);
      const fields = inherited ? { ...inherited, ...own } : own;
      // BigQuery and some nodes leave out the null `to` of a creation.
      if (fields.to === undefined && isWholeTransaction(fields)) fields.to = null;
      if (kindOf(fields) === this.kind) this.record(fields, raw);
      else this.unwrap(value, fields, depth, raw);
    } else if (Array.isArray(value) && (value.length === 0 || value.some(isContainer))) {
      // An empty list is an answer, even where the rest of the input is of the other kind.
      if (value.length === 0) this.tally.ofOwnKind++;
      for (const element of value) this.visit(element, depth + 1, inherited);
    } else {
      this.refuse(`expected ${KINDS[this.kind].record}, got ${show(value)}`, raw);
    }
  }

  /** Looks into an object that is not itself a record. */
  private unwrap(
    value: Record<string, unknown>,
    fields: Fields,
    depth: number,
    raw: RawText,
  ): void {
    const { list, other, record } = KINDS[this.kind];
    const problem = errorIn(value);
    const members = value[list];
    const { result } = isRecord(value.params) ? value.params : value;
    if (problem !== undefined) {
      this.tally.errorReplies++;
      this.tally.firstErrorReply ??= { line: this.line, problem };
    } else if (Array.isArray(members)) {
      const inherited = inheritedFrom(value, fields, this.kind);
      this.tally.ofOwnKind++;
      for (const member of members) {
        if (this.kind === 'calls' && typeof member === 'string') this.refuseHash(member, inherited);
        else this.visit(member, depth + 1, inherited);
      }
    } else if (result === null) {
      this.refuse('the reply is null: the node does not have what was asked for', raw);
    } else if (result !== undefined) {
      this.visit(result, depth + 1);
    } else if (Array.isArray(value[KINDS[other].list])) {
      // A batch may well ask for blocks along with logs.
      this.tally.ofOtherKind++;
    } else if (kindOf(fields) === other) {
      this.tally.ofOtherKind++;
      this.refuse(`this is ${KINDS[other].record}, not ${record}`, raw, fields);
    } else {
      this.refuse(`expected ${record}, with ${KINDS[this.kind].header.description}`, raw, fields);
    }
  }

  private refuseHash(hash: string, inherited: Fields): void {
    const problem = 'the block lists only hashes; ask the node for full transactions';
    this.refuse(problem, () => JSON.stringify(hash), { ...inherited, hash });
  }

  private record(fields: Fields, raw: RawText): void {
    this.tally.ofOwnKind++;
    const entry = this.reader.read(fields, raw);
    if (entry) this.add(entry);
    else this.tally.counts.filtered++;
  }

  private refuse(message: string, raw = this.wholeText, fields: Fields = {}): void {
    this.add(this.reader.unreadable(fields, { code: 'INVALID_FILE', message }, raw()));
  }

  private add(entry: Entry): void {
    countEntry(this.tally, entry, this.line);
    this.emit(entry);
  }

  private textOf(value: unknown): string {
    try {
      return JSON.stringify(value);
    } catch {
      // Nested too deeply for the stack.
      return this.text;
    }
  }
}

function isContainer(value: unknown): boolean {
  return typeof value === 'object';
}

function isWholeTransaction({ from, nonce, contractAddress }: Fields): boolean {
  return from !== undefined && (nonce !== undefined || !isNothing(contractAddress));
}

function inheritedFrom(value: Record<string, unknown>, fields: Fields, kind: Kind): Fields {
  if (kind === 'calls') return { blockNumber: value.number, blockHash: fields.hash };
  const { blockNumber, blockHash, transactionHash = fields.hash, transactionIndex } = fields;
  return { blockNumber, blockHash, transactionHash, transactionIndex };
}
