import { KERNEL_HEX } from './binary.js';
import { fallbackRoutines } from './fallback.js';
import { STAGE, TEXT } from './memory-map.js';
import type { Routines } from './routines.js';

/** One fixed memory, the routines that work in it, and the ways for strings to enter and leave. */
export interface Kernel extends Omit<Routines, 'memory'> {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** Writes text as UTF-8 at `TEXT`, and gives the number of bytes. */
  putText(text: string): number;
  /** Reads a range of ASCII as a flat string, which keeps no other string alive. */
  ascii(from: number, end: number): string;
  /** Reads a range of UTF-8. A byte-order mark stays, and invalid bytes become U+FFFD. */
  utf8(from: number, end: number): string;
}

interface NativeSlices {
  latin1Slice?: (from: number, end: number) => string;
  utf8Slice?: (from: number, end: number) => string;
}

let loaded: Kernel | undefined;

/** The kernel, set up on first use so that importing costs nothing. */
export function kernel(): Kernel {
  loaded ??= load();
  return loaded;
}

/** The position of a range in the kernel's memory, after copying it in if it lies outside. */
export function stage(bytes: Uint8Array, from: number, end: number): number {
  const memory = kernel().bytes;
  if (bytes === memory) return from;
  memory.set(end - from === bytes.length ? bytes : bytes.subarray(from, end), STAGE);
  return STAGE;
}

function load(): Kernel {
  const { memory, parseHex, formatHex, keccak } = webAssemblyRoutines() ?? fallbackRoutines();
  const bytes = new Uint8Array(memory.buffer);
  const textRegion = bytes.subarray(TEXT);
  const encoder = new TextEncoder();
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const decode = (from: number, end: number): string => decoder.decode(bytes.subarray(from, end));
  // Node makes a short string from a Buffer in a third of the time that TextDecoder takes.
  const native = (globalThis.Buffer?.from(memory.buffer) ?? {}) as NativeSlices;

  return {
    bytes,
    view: new DataView(memory.buffer),
    parseHex,
    formatHex,
    keccak,
    putText: (text) => encoder.encodeInto(text, textRegion).written,
    ascii: native.latin1Slice?.bind(native) ?? decode,
    utf8: native.utf8Slice?.bind(native) ?? decode,
  };
}

function webAssemblyRoutines(): Routines | undefined {
  try {
    const binary = new Uint8Array(KERNEL_HEX.length / 2).map((_, i) =>
      Number.parseInt(KERNEL_HEX.slice(2 * i, 2 * i + 2), 16),
    );
    return new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as unknown as Routines;
  } catch {
    // No WebAssembly, no SIMD, or a Content-Security-Policy that forbids compiling.
    return undefined;
  }
}
