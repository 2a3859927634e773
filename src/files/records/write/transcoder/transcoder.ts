// The host of the WebAssembly in scripts/transcoder, which turns plainly valid records into their
// lines or rows, bytes to bytes. Any other record goes to the codec, and its text joins the same rows.
import type { TextTaker } from '../../decode/batch-decoder.js';
import type { EntryReader } from '../../decode/entry-reader.js';
import type { Step } from '../../decode/lineage.js';
import type { Plan } from '../../decode/plan.js';
import { emptyTally } from '../../decode/tally.js';
import { textOfLine } from '../../read/blocks.js';
import type { Output } from '../output.js';
import type { Tables } from '../tables.js';
import { answerers } from './answers.js';
import { TRANSCODER_BASE64 } from './binary.js';
import { Programs } from './programs.js';
import {
  Above,
  Count,
  INPUT,
  INPUT_SIZE,
  MEMORY_SIZE,
  MOST_KEPT,
  MOST_TABLES,
  OUTPUT_SIZE,
  type Question,
  RecordKind,
} from './protocol.js';

/** See scripts/transcoder/index.ts. */
interface Exports {
  configure(kind: RecordKind, isStrict: boolean, hasChecksums: boolean, hasScopes: boolean): void;
  takeLines(size: number): void;
  takeValue(size: number): number;
  takeCount(count: Count): number;
  hasSeenColumn(column: number): number;
  hasSeenTime(): number;
  handOver(): void;
  openRow(): number;
  closeRow(table: number, end: number): void;
  flush(): void;
}

const KINDS = { logs: RecordKind.Logs, calls: RecordKind.Calls, traces: RecordKind.Traces };
const ABOVE = { worked: Above.Worked, unseen: Above.Unseen, failed: Above.Failed };
const COUNTS = ['decoded', 'unknown', 'transfers', 'creations', 'otherFrames', 'filtered'] as const;
const HASH_SIZE = 66;
const PAGE_SIZE = 0x1_0000;

/** Null once it has failed to load. */
let module: WebAssembly.Module | null | undefined;

/** Undefined for a plan that it cannot serve, and where there is no WebAssembly with SIMD. */
export function transcoderFor(
  plan: Plan,
  reader: EntryReader,
  tables?: Tables,
): Transcoder | undefined {
  const { keep, settings, items } = plan;
  const hasOpenColumns = keep.all && !keep.isFixed;
  const isLarge = keep.columns.length > MOST_KEPT || items.length > MOST_TABLES / 4;
  if (module === null || hasOpenColumns || isLarge || settings.outputLimit !== undefined)
    return undefined;
  let memory: WebAssembly.Memory;
  try {
    module ??= new WebAssembly.Module(Buffer.from(TRANSCODER_BASE64, 'base64'));
    memory = new WebAssembly.Memory({ initial: MEMORY_SIZE / PAGE_SIZE });
  } catch {
    module = null;
    return undefined;
  }
  return new Transcoder(plan, reader, tables, memory);
}

export class Transcoder {
  private readonly plan: Plan;
  private readonly bytes: Buffer;
  private readonly programs: Programs;
  private readonly exports: Exports;
  private output: Output | undefined;
  private tally = emptyTally();
  private decodeLine: (text: string, line: number) => void = () => {};

  constructor(
    plan: Plan,
    reader: EntryReader,
    tables: Tables | undefined,
    memory: WebAssembly.Memory,
  ) {
    const bytes = Buffer.from(memory.buffer);
    this.plan = plan;
    this.bytes = bytes;
    this.programs = new Programs(plan.kind, tables, bytes);
    const answers = answerers(plan, reader.matcher, this.programs);
    const stepAt = (hash: number, path: number, depth: number): Step => ({
      transaction: bytes.toString('latin1', hash, hash + HASH_SIZE).toLowerCase(),
      path: Array.from({ length: depth }, (_, i) => bytes.readUInt32LE(path + 4 * i)),
    });
    // See scripts/transcoder/host.ts.
    const host = {
      answer: (question: Question, from: number, end: number, scope: number, variant: number) =>
        answers[question](bytes.toString('latin1', from, end), scope, variant),
      countUnknown: (from: number, end: number) => {
        const { selectors } = this.tally;
        const selector = bytes.toString('latin1', from - '0x'.length, end).toLowerCase();
        selectors.set(selector, (selectors.get(selector) ?? 0) + 1);
      },
      decodeLine: (from: number, end: number, line: number) => {
        const text = textOfLine(bytes.toString('utf8', from, end));
        if (text !== '') this.decodeLine(text, line);
      },
      deliver: (table: number, from: number, end: number) =>
        this.output?.addBytes(this.programs.files[table] as string, bytes.subarray(from, end)),
      stateAbove: (hash: number, path: number, depth: number) =>
        ABOVE[reader.frames.walk.peek(stepAt(hash, path, depth))],
      resumeAfter: (hash: number, path: number, depth: number) =>
        reader.frames.walk.resumeAfter(stepAt(hash, path, depth)),
    };
    const instance = new WebAssembly.Instance(module as WebAssembly.Module, {
      host,
      env: { memory },
    });
    this.exports = instance.exports as unknown as Exports;
    const { mode, checksum } = plan.settings;
    const hasScopes = plan.tied.size > 0 || plan.addresses !== undefined;
    this.exports.configure(KINDS[plan.kind], mode === 'strict', checksum, hasScopes);
  }

  /** A taker for one batch of JSON. Until it is done, other rows must come through `add`. */
  taker(output: Output): TextTaker {
    return ({ block, texts, lines }, tally, decode) => {
      const { bytes, exports } = this;
      this.output = output;
      this.tally = tally;
      this.programs.tidy();
      if (block) {
        this.decodeLine = (text, line) => decode(text, block.line + line);
        bytes.set(block.bytes, INPUT);
        exports.takeLines(block.bytes.length);
      }
      for (const [i, text] of texts.entries()) {
        const fits = 3 * text.length <= INPUT_SIZE;
        if (fits && exports.takeValue(bytes.write(text, INPUT, INPUT_SIZE))) continue;
        exports.handOver();
        decode(text, lines[i] as number);
      }
      exports.handOver();
      exports.flush();
      this.count();
    };
  }

  /** Adds a line or a row that the codec made. */
  add(file: string, text: string): void {
    const { bytes, exports } = this;
    if (3 * text.length <= OUTPUT_SIZE / 2) {
      const at = exports.openRow();
      exports.closeRow(this.programs.numberOf(file), at + bytes.write(text, at, 3 * text.length));
    } else {
      exports.flush();
      this.output?.addBytes(file, Buffer.from(text));
    }
  }

  private count(): void {
    const { tally, exports } = this;
    for (const name of COUNTS) {
      const count = exports.takeCount(Count[name]);
      tally.counts[name] += count;
      tally.ofOwnKind += count;
    }
    tally.reverted += exports.takeCount(Count.reverted);
    for (const [i, column] of this.plan.keep.columns.entries()) {
      const isTime = column === 'blockTimestamp' && exports.hasSeenTime();
      if (isTime || exports.hasSeenColumn(i)) tally.columns.add(column);
    }
  }
}
