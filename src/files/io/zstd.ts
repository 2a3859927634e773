// Node 20 has no zstd. Both packages are the reference library, compiled to WebAssembly: one
// handles whole buffers and the other streams. Each loads only when a file needs it.
import { SolwireError } from '../../errors.js';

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

/** Unpacks a stream of frames, and checks their checksums. */
export async function* unzstd(chunks: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  const decoder = new (await import('zstddec/stream')).ZSTDDecoder();
  await decoder.init();
  // The decoder pulls its input and cannot wait, so one chunk is always kept ready for it.
  let ready: Uint8Array | undefined;
  let isLast = false;
  let [idleSteps, mostIdleSteps] = [0, 0];
  function* input(): Generator<Uint8Array> {
    for (let chunk = ready; chunk; chunk = ready) {
      ready = undefined;
      idleSteps = 0;
      mostIdleSteps = 4 + chunk.length / SMALLEST_FRAME;
      yield chunk;
    }
  }
  const output = decoder.decodeStreaming(input());
  try {
    for (;;) {
      while (!ready && !isLast) {
        const { done, value } = await chunks.next();
        if (done) isLast = true;
        else if (value.length > 0) ready = value;
      }
      const step = nextOf(output);
      if (step.done) return;
      if (step.value.length > 0) {
        idleSteps = 0;
        yield step.value;
      } else if (++idleSteps > mostIdleSteps) {
        const problem = 'the zstd data is damaged, or needs a dictionary or a window over 128 MB';
        throw new SolwireError('INVALID_FILE', problem);
      }
    }
  } finally {
    await chunks.return(undefined);
  }
}

/**
 * The decoder does not report a fault, but stands still. A step that gives nothing and takes no new
 * chunk is otherwise an empty frame, which takes at least this many bytes.
 */
const SMALLEST_FRAME = 8;

function nextOf(output: Generator<Uint8Array>): IteratorResult<Uint8Array> {
  try {
    return output.next();
  } catch (cause) {
    throw new SolwireError('INVALID_FILE', 'the zstd data is truncated or damaged', { cause });
  }
}
