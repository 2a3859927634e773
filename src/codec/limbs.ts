// Words to and from bigints, 64 bits at a time. Each step of bigint arithmetic allocates, so limbs of
// zero are skipped. A limb passes through a typed array, which is far quicker than a DataView.
import { WORD } from '../schema/model.js';

const limb = /* @__PURE__ */ new BigUint64Array([1n]);
const halves = /* @__PURE__ */ (() => new Int32Array(limb.buffer))();
/** Where the high half lies, by the machine's byte order. */
const HIGH = /* @__PURE__ */ halves.indexOf(0);
const LOW = /* @__PURE__ */ halves.indexOf(1);

/** The word at `at` as an unsigned integer. */
export function readWord(view: DataView, at: number): bigint {
  let from = at;
  while (from < at + 24 && (view.getInt32(from) | view.getInt32(from + 4)) === 0) from += 8;
  let value = readLimb(view, from);
  for (from += 8; from < at + WORD; from += 8) value = (value << 64n) | readLimb(view, from);
  return value;
}

/** Writes the low 256 bits of two's complement over a word of zeros. */
export function writeWord(view: DataView, at: number, value: bigint): void {
  let rest = value;
  for (let to = at + 24; ; to -= 8) {
    writeLimb(view, to, rest);
    if (to === at || BigInt.asUintN(64, rest) === rest) return;
    rest >>= 64n;
  }
}

function readLimb(view: DataView, at: number): bigint {
  halves[HIGH] = view.getInt32(at);
  halves[LOW] = view.getInt32(at + 4);
  return limb[0] as bigint;
}

/** Writes the low 64 bits of a value. */
export function writeLimb(view: DataView, at: number, value: bigint): void {
  limb[0] = value;
  view.setInt32(at, halves[HIGH] as number);
  view.setInt32(at + 4, halves[LOW] as number);
}
