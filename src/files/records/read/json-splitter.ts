// Streaming JSON parsers give up at the first fault, and build every value in JavaScript. This only
// finds the records, goes on after a torn one, and leaves them to JSON.parse on any thread.
import { skip } from '../../io/table.js';
import { type Batch, checkRecordSize, emptyBatch, LONGEST_RECORD, type Splitter } from './batch.js';
import { endOfLine, endOfTorn, endOfValue, TORN, UNFINISHED } from './json-extent.js';
import { isFullPage, NEXT_PAGE_KEYS } from './replies.js';

/** The text that stands for the missing end of an array. */
export const MISSING_END = '';

/** How many arrays and replies may lie around a record. */
export const DEEPEST_WRAPPING = 8;

/** A longer line may hold more than fits in memory, so it is searched for records. */
export const LONGEST_WHOLE_LINE = 1 << 20;

const GAP = /[\s,]*/y;
const REMARK = /(?:\/\/|```)?/y;
const ARRAY_HEAD = /(?:\[(?=\s*(?:[[\]{]|null|$)))?/y;
const REPLY_HEAD =
  /(?:\{\s*(?:"(?:jsonrpc|id|status|message)"\s*:\s*(?:"[^"\n]*"|[\w.-]+)\s*,\s*){0,4}"result"\s*:\s*\[(?=\s*[^\s\]]))?/y;
const MAY_REPORT = new RegExp(`"(?:error|${NEXT_PAGE_KEYS.join('|')})"|"status"\\s*:\\s*"?0`);
const SCALAR = /(?:(?:"[^"\n]*"|[\w.+-]+)(?=\s*[,\]]))?/y;

/**
 * Cuts JSON lines, arrays and replies into values. It steps into arrays and into the `result` array
 * of a reply. What is left of the reply follows its elements, if it is torn or may report something.
 */
export class JsonSplitter implements Splitter {
  line = 1;
  /** The text that opened each array that the splitter is in. */
  private readonly heads: string[] = [];
  /** Whether the last outermost value took one line, so that lines can be taken unseen. */
  private takesLines = false;
  private outermostLine = 0;
  /** How many values were taken since the splitter last stepped into a reply. */
  private taken = 0;
  private text = '';
  private last = false;
  private lineEnd = 0;
  private batch = emptyBatch();

  /** Whether each line is now a text of its own, unless it is too long or ends by opening a value. */
  get isInLines(): boolean {
    return this.takesLines && this.heads.length === 0;
  }

  split(text: string, last: boolean, batch: Batch): string {
    this.text = text;
    this.last = last;
    this.lineEnd = endOfLine(text, 0);
    this.batch = batch;
    let at = this.skipGap(0);
    while (at < text.length) {
      const end = this.step(at);
      if (end === UNFINISHED) break;
      at = this.skipGap(end);
    }
    if (last && this.heads.length > 0) this.add(MISSING_END);
    // The indentation stays, since it tells where a torn record ends.
    for (let kept = 0; kept < 100 && (text[at - 1] === ' ' || text[at - 1] === '\t'); kept++) at--;
    return text.slice(at);
  }

  /** Takes one value, or steps into or out of an array. Gives where to go on. */
  private step(at: number): number {
    const { text, heads, lineEnd } = this;
    if (heads.length === 0) {
      this.outermostLine = this.line;
      if (this.takesLines && lineEnd - at <= LONGEST_WHOLE_LINE) {
        if (!this.hasWholeLine()) return UNFINISHED;
        const opensMore = text[lineEnd - 1] === '{' || text[lineEnd - 1] === '[';
        if (!opensMore) return this.take(at, lineEnd);
      }
    }
    if (text[at] === '{') return this.enter(REPLY_HEAD, at) ?? this.takeValue(at, '');
    if (text[at] === '[') {
      const seesEnough = this.last || skip(GAP, text, at + 1) + 'null'.length < text.length;
      return seesEnough ? (this.enter(ARRAY_HEAD, at) ?? this.takeValue(at, '')) : UNFINISHED;
    }
    if (text[at] === ']' && heads.length > 0) return this.leave(at);
    const scalarEnd = heads.length > 0 ? skip(SCALAR, text, at) : at;
    if (scalarEnd > at) return this.take(at, scalarEnd);
    if (!this.hasWholeLine()) return UNFINISHED;
    return skip(REMARK, text, at) > at ? lineEnd : this.take(at, lineEnd);
  }

  private enter(head: RegExp, at: number): number | undefined {
    const end = skip(head, this.text, at);
    if (end === at || this.heads.length === DEEPEST_WRAPPING) return undefined;
    this.heads.push(this.text.slice(at, end));
    if (head === REPLY_HEAD) this.taken = 0;
    return end;
  }

  private leave(at: number): number {
    const head = this.heads.pop() as string;
    const size = this.taken;
    const end = head === '[' ? this.noteLayout(at + 1) : this.takeValue(at + 1, `${head}]`);
    if (end === UNFINISHED) this.heads.push(head);
    else if (head !== '[' && isFullPage(size)) {
      this.batch.fullPages ??= [];
      this.batch.fullPages.push({ line: this.line, size });
    }
    return end;
  }

  /** Takes the value at a position, or with a `head` the rest of the reply that it opened. */
  private takeValue(at: number, head: string): number {
    const { text, last } = this;
    const end = endOfValue(text, at, this.lineEnd, head !== '');
    if (end >= 0) {
      if (!head || MAY_REPORT.test(head + text.slice(at, end))) this.take(at, end, head);
      return this.noteLayout(end);
    }
    if (end !== TORN && !last && text.length - at <= LONGEST_RECORD) return UNFINISHED;
    const next = endOfTorn(text, head ? at - 1 : at);
    if (next !== UNFINISHED) return this.take(at, next, head);
    if (!last) return UNFINISHED;
    // One report is enough for a file that is cut short.
    this.heads.length = 0;
    return this.take(at, text.length, head);
  }

  private noteLayout(end: number): number {
    this.takesLines = this.line === this.outermostLine && end <= this.lineEnd;
    return end;
  }

  private hasWholeLine(): boolean {
    return this.last || this.lineEnd < this.text.length;
  }

  private take(from: number, end: number, head = ''): number {
    checkRecordSize(end - from, this.line);
    this.add(head + this.text.slice(from, end).trimEnd());
    return end;
  }

  private add(text: string): void {
    this.taken++;
    this.batch.texts.push(text);
    this.batch.lines.push(this.line);
  }

  private skipGap(from: number): number {
    const at = skip(GAP, this.text, from);
    for (; this.lineEnd < at; this.line++) this.lineEnd = endOfLine(this.text, this.lineEnd + 1);
    return at;
  }
}

/** The values in a whole text. */
export function splitJson(text: string): string[] {
  const batch = emptyBatch();
  new JsonSplitter().split(text, true, batch);
  return batch.texts;
}
