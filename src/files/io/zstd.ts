// Node 20 has no zstd. This is the reference library as WebAssembly, loaded when a file needs it.

const FRAME = 0xfd2fb528;
const SKIPPABLE_FRAME = 0x184d2a50;

/** The fastest level that still packs hex into half its size. */
const LEVEL = 1;

export interface Zstd {
  /** Gives one frame. Frames may be joined end to end. */
  pack(bytes: Uint8Array): Uint8Array;
  /** Throws rather than allocate more than `size`. */
  unpack(packed: Uint8Array, size: number): Uint8Array;
}

let loading: Promise<Zstd> | undefined;

export function loadZstd(): Promise<Zstd> {
  loading ??= import('@bokuweb/zstd-wasm').then(async ({ init, compress, decompress }) => {
    await init();
    return {
      pack: (bytes) => compress(bytes, LEVEL),
      unpack(packed, size) {
        if ((sizeInHeader(packed) ?? 0) > size) throw new RangeError('the frame is too large');
        return decompress(packed, { defaultHeapSize: size });
      },
    };
  });
  return loading;
}

/** Whether a file's first bytes are those of zstd. `pzstd` starts with a frame to be skipped. */
export function isZstd(start: Uint8Array): boolean {
  const magic = start.length < 4 ? 0 : Buffer.from(start.subarray(0, 4)).readUInt32LE();
  return magic === FRAME || magic >>> 4 === SKIPPABLE_FRAME >>> 4;
}

/** What a frame says that it unpacks to, if it does. See section 3.1.1.1 of RFC 8878. */
function sizeInHeader(frame: Uint8Array): number | undefined {
  const descriptor = frame[4] ?? 0;
  const isOneSegment = (descriptor >> 5) & 1;
  const length = [isOneSegment, 2, 4, 8][descriptor >> 6] as number;
  const at = 6 - isOneSegment + ([0, 1, 2, 4][descriptor & 3] as number);
  const size = frame.subarray(at, at + length).reduceRight((sum, byte) => sum * 256 + byte, 0);
  return length === 0 ? undefined : size + (length === 2 ? 256 : 0);
}
