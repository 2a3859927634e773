// Compiles a program for each sort of record when it is first met, into the transcoder's memory.
import type { Item } from '../../../../schema/item.js';
import type { Entry } from '../../decode/entry.js';
import type { Kind } from '../../decode/plan.js';
import { plainCountOf } from '../../decode/tally.js';
import type { Tables } from '../tables.js';
import { Answer, Count, MEMO, MEMORY_SIZE, Op, PROGRAMS, STEP_SIZE } from './protocol.js';
import type { Pieces, Step } from './steps.js';
import { lineTemplate, rowTemplate } from './templates.js';

/** The transcoder reads up to this far past the end of a text. */
const MARGIN = 16;
const END: Step = { op: Op.End };

export class Programs {
  /** The tables' files, by their numbers. */
  readonly files: string[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly known = new Map<Item | string | undefined, Map<number, number>>();
  private readonly kind: Kind;
  private readonly tables: Tables | undefined;
  private readonly bytes: Buffer;
  private used = PROGRAMS;

  constructor(kind: Kind, tables: Tables | undefined, bytes: Buffer) {
    this.kind = kind;
    this.tables = tables;
    this.bytes = bytes;
  }

  /** Makes room if little is left. The transcoder's memo goes too, since it points at programs. */
  tidy(): void {
    if (this.used < MEMORY_SIZE - (MEMORY_SIZE - PROGRAMS) / 8) return;
    this.bytes.fill(0, MEMO, PROGRAMS);
    this.known.clear();
    this.used = PROGRAMS;
  }

  numberOf(file: string): number {
    if (!this.numbers.has(file)) this.numbers.set(file, this.files.push(file) - 1);
    return this.numbers.get(file) as number;
  }

  /** Where the program for records like a sample lies, or `Decline` if there is no room for it. */
  of(sample: Entry, variant: number): number {
    const outcome = sample.match?.item ?? sample.failure?.error.message;
    const variants = this.known.get(outcome) ?? new Map<number, number>();
    const program = variants.get(variant) ?? this.compile(sample);
    this.known.set(outcome, variants.set(variant, program));
    return program;
  }

  private compile(sample: Entry): number {
    const table = this.tables?.of(sample);
    const pieces = table ? rowTemplate(this.kind, sample, table) : lineTemplate(this.kind, sample);
    const count = sample.match ? 'decoded' : sample.failure ? 'unknown' : plainCountOf(sample);
    const start = this.used;
    const program = this.putNumbers([
      this.numberOf(table?.file ?? ''),
      Count[count],
      this.putSteps(pieces),
    ]);
    if (this.hasRoom()) return program;
    this.used = start;
    return Answer.Decline;
  }

  private putSteps(pieces: Pieces): number {
    const numbers: number[] = [];
    let text = '';
    for (const piece of [...pieces, END]) {
      if (typeof piece === 'string') {
        text += piece;
        continue;
      }
      const { op, place = 0, size = 0, length = 0, body, style = 0 } = piece;
      const bytes = Buffer.from(text);
      numbers.push(
        op,
        this.put(bytes),
        bytes.length,
        place,
        size,
        length,
        body ? this.putSteps(body) : 0,
        style,
      );
      text = '';
    }
    return this.putNumbers(numbers);
  }

  private putNumbers(numbers: readonly number[]): number {
    this.used += -this.used & (STEP_SIZE - 1);
    const bytes = Buffer.alloc(4 * numbers.length);
    for (const [i, number] of numbers.entries()) bytes.writeInt32LE(number, 4 * i);
    return this.put(bytes);
  }

  private put(bytes: Uint8Array): number {
    const at = this.used;
    this.used += bytes.length;
    if (this.hasRoom()) this.bytes.set(bytes, at);
    return at;
  }

  private hasRoom(): boolean {
    return this.used + MARGIN <= MEMORY_SIZE;
  }
}
