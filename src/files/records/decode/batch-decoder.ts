import { parseExactJson } from '../../../bytes/exact-json.js';
import { jsonIn } from '../../../bytes/json.js';
import { isRecord } from '../../../is-record.js';
import { plural, show } from '../../../text.js';
import { jsonTextOf } from '../../io/json-text-of.js';
import type { Columns } from '../../io/parquet/read-columns.js';
import { cellReader } from '../../io/parquet/rows.js';
import { isBlank, rowReader, TORN_ROW } from '../../io/table.js';
import type { Batch, Header } from '../read/batch.js';
import { visitLines } from '../read/blocks.js';
import { flattened, kindsListedIn, listedIn, ofTransaction, resultIn } from '../read/envelopes.js';
import { isNothing } from '../read/field-values.js';
import { type Fields, fieldNamed, fieldsOfObject, fieldsOfRow, kindOf } from '../read/fields.js';
import { DEEPEST_WRAPPING, MISSING_END, splitJson } from '../read/json-splitter.js';
import { errorIn, isFullPage, signOfMore } from '../read/replies.js';
import { DEEPEST_CALL } from '../read/trace-values.js';
import { type RowTaker, rowTaker } from './columns/take-logs.js';
import type { Entry } from './entry.js';
import { EntryReader, type RawText } from './entry-reader.js';
import { keepsAny, keptOf } from './kept.js';
import { KINDS } from './kinds.js';
import { FrameWalk, type Trail } from './lineage.js';
import type { Kind, Plan } from './plan.js';
import { countEntry, emptyTally, type Tally } from './tally.js';
import { addNote, type Warn } from './warnings.js';

type Json = Record<string, unknown>;

/** Takes the JSON in a batch that it can, and leaves the rest to `decode`, in order. */
export type TextTaker = (
  batch: Batch,
  tally: Tally,
  decode: (text: string, line: number) => void,
) => void;

const takeNoTexts: TextTaker = ({ block, texts, lines }, _, decode) => {
  if (block) visitLines(block, decode);
  for (let i = 0; i < texts.length; i++) decode(texts[i] as string, lines[i] as number);
};

/** Finds the records in batches, under whatever wraps them, and decodes each. */
export class BatchDecoder {
  readonly reader: EntryReader;
  private readonly plan: Plan;
  private readonly kind: Kind;
  private readonly takeRows: RowTaker;
  private tally = emptyTally();
  private emit: (entry: Entry) => void = () => {};
  private text = '';
  private line = 0;
  private readonly wholeText: RawText = () => this.text;
  private readonly warn: Warn = (code, message) =>
    addNote(this.tally.notes, code, this.line, message);

  constructor(plan: Plan) {
    this.plan = plan;
    this.kind = plan.kind;
    this.reader = new EntryReader(plan, this.warn);
    this.takeRows = rowTaker(plan, this.reader.matcher);
  }

  /**
   * Emits an entry for each record that passes the filters, in order. For traces, `after` is where
   * the batch before it ended; without it, the tally's `lineage` says what was assumed.
   */
  decode(
    batch: Batch,
    emit: (entry: Entry) => void,
    after?: Trail,
    takeRows = this.takeRows,
    takeTexts = takeNoTexts,
  ): Tally {
    this.tally = emptyTally();
    this.emit = emit;
    this.reader.frames.walk = new FrameWalk(after);
    if (batch.columns)
      takeRows(batch.columns, this.tally, emit, this.columnsDecoder(batch.columns));
    else this.decodeTexts(batch, takeTexts);
    const lineage = this.reader.frames.walk.lineage();
    if (lineage) this.tally.lineage = lineage;
    return this.tally;
  }

  private decodeTexts(batch: Batch, take: TextTaker): void {
    const { header, fullPages = [] } = batch;
    const read = header ? this.rowDecoder(header) : (text: string) => this.value(text);
    take(batch, this.tally, (text, line) => {
      this.text = text;
      this.line = line;
      read(text);
    });
    for (const { line, size } of fullPages) {
      this.line = line;
      this.noteFullPage(size);
    }
  }

  private rowDecoder(header: Header): (text: string) => void {
    const readRow = rowReader(header.delimiter);
    const width = header.cells.findLastIndex((name) => name !== '') + 1;
    const decodeCells = this.cellsDecoder(header.cells.slice(0, width));
    return (text) => {
      const { cells, torn } = readRow(text, 0);
      if (torn) return this.refuse(TORN_ROW);
      if (cells.length < width || !isBlank(cells.slice(header.cells.length))) {
        return this.refuse(`the row has ${plural(cells.length, 'cell')}, and the header ${width}`);
      }
      decodeCells(cells, this.wholeText);
    };
  }

  /** A row of Parquet has its number for a line, and the columns that were read for a text. */
  private columnsDecoder(run: Columns): (row: number) => void {
    const names = run.columns.map(({ name }) => name);
    const readers = run.columns.map((column) => cellReader(column, run));
    const decodeCells = names.includes('action') ? undefined : this.cellsDecoder(names);
    let cells: unknown[] = [];
    const asObject = () => Object.fromEntries(names.map((name, i) => [name, cells[i]]));
    const raw = () => JSON.stringify(asObject());
    return (row) => {
      this.line = run.offset + row + 1;
      cells = readers.map((read) => read(row));
      if (decodeCells) decodeCells(cells, raw);
      else this.visit(asObject(), 1);
    };
  }

  /** A decoder for the rows of a table, each with a value for each heading. */
  private cellsDecoder(headings: readonly string[]) {
    const columns = headings.map(fieldNamed);
    const keeps = keepsAny(this.plan);
    return (cells: readonly unknown[], raw: RawText): void => {
      const fields = fieldsOfRow(columns, cells);
      if (keeps)
        fields.kept = keptOf(
          this.plan,
          headings.map((name, i) => [name, cells[i]]),
        );
      const kind = kindOf(fields);
      if (kind && kind !== this.kind) this.refuseKind(kind, raw, fields);
      else this.record(fields, raw);
    };
  }

  private value(text: string): void {
    const value = this.parse(text);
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
    // No field of a log can outgrow a double, but a column that is kept can.
    const isExact = this.kind !== 'logs' || keepsAny(this.plan);
    return jsonIn(text, isExact ? parseExactJson : JSON.parse);
  }

  /** `inherited` is what the receipt or block around a record says about it. */
  private visit(value: unknown, depth: number, inherited?: Fields): void {
    const raw = depth === 0 ? this.wholeText : () => this.textOf(value);
    if (depth > DEEPEST_WRAPPING) {
      this.refuse('the JSON is nested too deeply', raw);
    } else if (isRecord(value)) {
      const fields = this.fieldsOf(value, inherited);
      // BigQuery and some nodes leave out the null `to` of a creation.
      if (fields.to === undefined && isWholeTransaction(fields)) fields.to = null;
      if (kindOf(fields) !== this.kind) this.unwrap(value, fields, depth, raw);
      else if (isTree(value, fields)) this.tree(value, fields, []);
      else this.record(fields, raw);
    } else if (Array.isArray(value) && (value.length === 0 || value.some(isContainer))) {
      // An empty list is an answer, even where the rest of the input is of another kind.
      if (value.length === 0) this.tally.ofOwnKind++;
      for (const element of value) this.visit(element, depth + 1, inherited);
    } else {
      this.refuse(`expected ${KINDS[this.kind].record}, got ${show(value)}`, raw);
    }
  }

  private fieldsOf(value: Json, inherited: Fields | undefined): Fields {
    const flat = this.kind === 'logs' && !value.action ? value : flattened(value);
    const own = fieldsOfObject(flat);
    if (keepsAny(this.plan)) {
      const isColumn = ([key]: [string, unknown]) => key !== 'calls' || this.kind !== 'traces';
      own.kept = keptOf(this.plan, Object.entries(flat).filter(isColumn));
    }
    return inherited ? { ...inherited, ...own } : own;
  }

  /** A frame of geth's `callTracer`, and then those under it. */
  private tree({ calls, ...frame }: Json, fields: Fields, traceAddress: number[]): void {
    // geth leaves out an output that is empty.
    this.record({ output: '0x', ...fields, traceAddress }, () => this.textOf(frame));
    if (calls === undefined || calls === null) return;
    const inherited = ofTransaction(fields);
    if (!Array.isArray(calls) || traceAddress.length === DEEPEST_CALL) {
      const problem = `expected a list of calls, nested at most ${DEEPEST_CALL} deep`;
      this.refuse(problem, () => this.textOf(calls), inherited);
      return;
    }
    for (const [i, call] of calls.entries()) {
      if (isRecord(call)) this.tree(call, this.fieldsOf(call, inherited), [...traceAddress, i]);
      else this.refuse(`expected a call, got ${show(call)}`, () => this.textOf(call), inherited);
    }
  }

  /** Looks into an object that is not itself a record. */
  private unwrap(value: Json, fields: Fields, depth: number, raw: RawText): void {
    const { record, header } = KINDS[this.kind];
    const problem = errorIn(value);
    const more = signOfMore(value);
    if (more) this.warn('INCOMPLETE_REPLY', () => `the reply ${more}, so it may be incomplete`);
    const listed = listedIn(value, fields, this.kind);
    const kind = kindOf(fields);
    // A frame or a transaction may have a `result` of its own.
    const result = kind ? undefined : resultIn(value);
    const [otherListed] = kindsListedIn(value);
    if (problem !== undefined) {
      this.tally.errorReplies++;
      this.tally.firstErrorReply ??= { line: this.line, problem };
    } else if (listed && kind !== 'traces') {
      this.tally.ofOwnKind++;
      if (listed.isShuffled) this.warn('SHUFFLED_HASHES', () => SHUFFLED_HASHES);
      for (const member of listed.members) {
        const inherited = listed.inherited(member);
        if (this.kind === 'calls' && typeof member === 'string') this.refuseHash(member, inherited);
        else this.visit(member, depth + 1, inherited);
      }
    } else if (result === null) {
      this.refuse('the reply is null: the node does not have what was asked for', raw);
    } else if (result !== undefined) {
      if (Array.isArray(value.result)) this.noteFullPage(value.result.length);
      // The trace of a block names each transaction beside its result.
      this.visit(result, depth + 1, this.kind === 'traces' ? ofTransaction(fields) : undefined);
    } else if (otherListed && kind !== 'traces') {
      // A batch may well ask for blocks along with logs.
      this.tally.otherKind ??= otherListed;
    } else if (kind) {
      this.refuseKind(kind, raw, fields);
    } else if (this.kind === 'traces' && Array.isArray(value.structLogs)) {
      this.refuse('this is a trace of opcodes; ask the node for its callTracer', () => '');
    } else if (this.kind === 'traces' && typeof value.error === 'string') {
      this.refuse(`the node could not trace the transaction: ${show(value.error)}`, raw, fields);
    } else {
      this.refuse(`expected ${record}, with ${header.description}`, raw, fields);
    }
  }

  private noteFullPage(size: number): void {
    if (!isFullPage(size)) return;
    const message = `the reply has exactly ${size} results, a full page, so it may be incomplete`;
    this.warn('INCOMPLETE_REPLY', () => message);
  }

  private refuseKind(kind: Kind, raw: RawText, fields: Fields): void {
    this.tally.otherKind ??= kind;
    this.refuse(`this is ${KINDS[kind].record}, not ${KINDS[this.kind].record}`, raw, fields);
  }

  private refuseHash(hash: string, inherited: Fields | undefined): void {
    const problem = 'the block lists only hashes; ask the node for full transactions';
    this.refuse(problem, () => JSON.stringify(hash), { ...inherited, hash });
  }

  private record(fields: Fields, raw: RawText): void {
    const { tally } = this;
    tally.ofOwnKind++;
    const entry = this.reader.read(fields, raw);
    for (const [column, value] of fields.kept ?? []) {
      const isTime = column === 'blockTimestamp' && entry?.blockTimestamp !== undefined;
      if (value !== undefined || isTime) tally.columns.add(column);
      const { isFixed, columns } = this.plan.keep;
      if (!isFixed || !entry || isNothing(value) || columns.includes(column)) continue;
      const problem = () => `the tables lack the column ${show(column)}, as the first records do`;
      this.warn('DROPPED_COLUMN', () => `${problem()}; name it to keep it`);
    }
    if (entry) this.add(entry);
    else tally.counts.filtered++;
  }

  private refuse(message: string, raw = this.wholeText, fields: Fields = {}): void {
    this.add(this.reader.unreadable(fields, { code: 'INVALID_FILE', message }, raw()));
  }

  private add(entry: Entry): void {
    countEntry(this.tally, entry, this.line);
    this.emit(entry);
  }

  private textOf(value: unknown): string {
    return jsonTextOf(value) ?? this.text;
  }
}

const SHUFFLED_HASHES =
  "the broadcast gives some transactions another's hash, so the hash, place and status of each " +
  'that could be affected are left out';

function isContainer(value: unknown): boolean {
  return typeof value === 'object';
}

function isWholeTransaction({ from, nonce, contractAddress }: Fields): boolean {
  return from !== undefined && (nonce !== undefined || !isNothing(contractAddress));
}

/** geth's frames have no trace address, and their type in capitals, unlike Etherscan's flat lists. */
function isTree({ calls, type }: Json, fields: Fields): boolean {
  if (fields.traceAddress !== undefined || kindOf(fields) !== 'traces') return false;
  return calls !== undefined || (typeof type === 'string' && type === type.toUpperCase());
}
