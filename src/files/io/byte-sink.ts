/** From this size on, a native copy is worth the view that it needs. */
const NATIVE_COPY = 160;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Bytes that grow at their end. Hot loops call `reserve`, and then write into `bytes` or `view`. */
export class ByteSink {
  bytes: Buffer<ArrayBuffer>;
  view: DataView;
  used = 0;

  constructor(memory: ArrayBuffer | number = 64) {
    this.bytes = typeof memory === 'number' ? Buffer.allocUnsafeSlow(memory) : Buffer.from(memory);
    this.view = viewOf(this.bytes);
  }

  /** Makes room for some more bytes, and gives the position at which they go. */
  reserve(size: number): number {
    if (this.used + size > this.bytes.length) this.grow(size);
    return this.used;
  }

  byte(value: number): void {
    const at = this.reserve(1);
    this.bytes[at] = value;
    this.used = at + 1;
  }

  varint(value: number): void {
    let rest = value;
    for (; rest > 0x7f; rest = Math.floor(rest / 128)) this.byte((rest % 128) | 0x80);
    this.byte(rest);
  }

  append(bytes: Uint8Array): void {
    const at = this.reserve(bytes.length);
    this.bytes.set(bytes, at);
    this.used = at + bytes.length;
  }

  /** Like `append`, and faster for the few bytes of one value. */
  copy(source: DataView, from: number, end: number): void {
    const size = end - from;
    const at = this.reserve(size);
    const { view } = this;
    if (size >= NATIVE_COPY) {
      this.bytes.set(new Uint8Array(source.buffer, source.byteOffset + from, size), at);
    } else {
      let i = 0;
      for (; i + 4 <= size; i += 4) view.setInt32(at + i, source.getInt32(from + i, true), true);
      for (; i < size; i++) view.setUint8(at + i, source.getUint8(from + i));
    }
    this.used = at + size;
  }

  /** A view of what is written, which lasts until the next write. */
  written(): Buffer<ArrayBuffer> {
    return this.bytes.subarray(0, this.used);
  }

  /** Lets go of the memory, with all that is written. */
  release(): void {
    this.used = 0;
    this.grow(0);
  }

  private grow(size: number): void {
    const larger = Buffer.allocUnsafeSlow(2 * this.used + size);
    larger.set(this.written());
    this.bytes = larger;
    this.view = viewOf(larger);
  }
}
