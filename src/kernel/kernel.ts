import { KERNEL_HEX } from './binary.js';
import { fallbackRoutines } from './fallback.js';
import type { Routines } from './routines.js';
import { type Strings, stringsFor } from './strings.js';

/** One fixed memory, the routines that work in it, and the ways for strings to enter and leave. */
export interface Kernel extends Routines, Strings {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

let loaded: Kernel | undefined;

/** The kernel, set up on first use so that importing costs nothing. */
export function kernel(): Kernel {
  loaded ??= load();
  return loaded;
}

function load(): Kernel {
  const routines = loadRoutines();
  const { buffer } = routines.memory;
  const bytes = new Uint8Array(buffer);
  return { bytes, view: new DataView(buffer), ...routines, ...stringsFor(bytes, routines) };
}

function loadRoutines(): Routines {
  try {
    const binary = new Uint8Array(KERNEL_HEX.length / 2).map((_, i) =>
      Number(`0x${KERNEL_HEX.slice(2 * i, 2 * i + 2)}`),
    );
    return new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as unknown as Routines;
  } catch {
    // No WebAssembly, no SIMD, or a Content-Security-Policy that forbids compiling.
    return fallbackRoutines();
  }
}
