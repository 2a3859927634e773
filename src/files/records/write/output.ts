import { ByteSink } from '../../io/byte-sink.js';
import { SLICE_SIZE } from '../../io/text-stream.js';

/** A range of some memory that goes to a table's file. JSON lines have an empty `file`. */
export interface Range {
  readonly file: string;
  readonly from: number;
  end: number;
}

/** Gathers text or bytes for several files. Text is turned into bytes a slice at a time. */
export class Output {
  private readonly sink: ByteSink;
  private readonly ranges: Range[] = [];
  private readonly texts = new Map<string, string>();
  private textSize = 0;

  constructor(memory: ArrayBuffer | number) {
    this.sink = new ByteSink(memory);
  }

  add(file: string, text: string): void {
    this.texts.set(file, (this.texts.get(file) ?? '') + text);
    this.textSize += text.length;
    if (this.textSize > SLICE_SIZE) this.flush();
  }

  addBytes(file: string, bytes: Uint8Array): void {
    const from = this.sink.used;
    this.sink.append(bytes);
    this.addRange(file, from);
  }

  finish(): { memory: ArrayBuffer; ranges: Range[] } {
    this.flush();
    return { memory: this.sink.bytes.buffer, ranges: this.ranges };
  }

  private flush(): void {
    const { sink } = this;
    // A UTF-16 unit takes three bytes at most.
    sink.reserve(3 * this.textSize);
    for (const [file, text] of this.texts) {
      const from = sink.used;
      sink.used += sink.bytes.write(text, from, 3 * text.length);
      this.addRange(file, from);
    }
    this.texts.clear();
    this.textSize = 0;
  }

  private addRange(file: string, from: number): void {
    const previous = this.ranges.at(-1);
    if (previous?.file === file) previous.end = this.sink.used;
    else this.ranges.push({ file, from, end: this.sink.used });
  }
}
