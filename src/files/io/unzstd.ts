// The package that packs whole buffers cannot stream, so a second build of the same library does.
import type { ZSTDDecoder } from 'zstddec/stream';
import { SolwireError } from '../../errors.js';

/** Unpacks a stream of frames, and checks their checksums. */
export async function* unzstd(chunks: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  const decoder = await loadDecoder();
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
    ready = undefined;
    finish(output);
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

/**
 * The package frees a stream's window only when all its input is taken, which damaged input never
 * is. While this is set, a step takes its input unread.
 */
let isFinishing = false;

function finish(output: Generator<Uint8Array>): void {
  isFinishing = true;
  try {
    if (!output.next().done) output.next();
  } catch {
    // It complains of the unfinished frame, after freeing it.
  } finally {
    isFinishing = false;
  }
}

type Step = (context: number, output: number, input: number) => number;

/** The offsets in a `ZSTD_inBuffer`. */
const [SIZE, POSITION] = [4, 8];

async function loadDecoder(): Promise<ZSTDDecoder> {
  const decoder = new (await import('zstddec/stream')).ZSTDDecoder();
  const adopt = decoder._init;
  decoder._init = ({ module, instance: { exports } }) => {
    const step: Step = (context, output, input) => {
      if (!isFinishing) return (exports.ZSTD_decompressStream as Step)(context, output, input);
      const memory = new Uint8Array((exports.memory as WebAssembly.Memory).buffer);
      memory.copyWithin(input + POSITION, input + SIZE, input + POSITION);
      return 0;
    };
    adopt({ module, instance: { exports: { ...exports, ZSTD_decompressStream: step } } });
  };
  await decoder.init();
  return decoder;
}
