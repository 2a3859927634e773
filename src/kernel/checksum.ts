// EIP-55. A checksum costs a hash and real addresses recur, so recent ones are kept. They are found by
// their bytes and kept as strings, so nothing that a caller holds can change them.
import { kernel } from './kernel.js';
import { DIGEST, TEXT } from './memory-map.js';
import { staged } from './regions.js';

/** Slots come in pairs, with the newer of two addresses first. When full they take about 1.5 MB. */
const SLOTS = 16_384;
/** An address is five 32-bit integers. */
const KEY = 5;

let keys: Int32Array;
let texts: (string | undefined)[] | undefined;

/** The 20 bytes at a position as hex, with each letter in the case that their hash gives it. */
export function checksummedHex(source: Uint8Array, from: number): string {
  const { view } = kernel();
  const at = staged(source, from, from + 20);
  if (!texts) {
    keys = new Int32Array(KEY * SLOTS);
    texts = new Array(SLOTS);
  }
  // Vanity addresses share their first digits, so the last ones choose the pair.
  const first = view.getInt32(at + 16) & (SLOTS - 2);
  for (let slot = first; slot < first + 2; slot++) {
    let i = 0;
    while (i < KEY && keys[KEY * slot + i] === view.getInt32(at + 4 * i)) i++;
    const text = texts[slot];
    if (i === KEY && text) return text;
  }
  const text = compute(at);
  for (let i = 0, key = KEY * first; i < KEY; i++, key++) {
    keys[key + KEY] = keys[key] as number;
    keys[key] = view.getInt32(at + 4 * i);
  }
  texts[first + 1] = texts[first];
  texts[first] = text;
  return text;
}

function compute(at: number): string {
  const { view, formatHex, keccak, toText } = kernel();
  formatHex(at, at + 20);
  keccak(TEXT + 2, TEXT + 42, true, true);
  // A letter is raised where the hash's digit is 8 or more. Letters have bit 0x40 and raising
  // clears bit 0x20, so masks do it two digits at a time, with no branch to mispredict.
  for (let i = 0; i < 20; i++) {
    const hash = view.getUint8(DIGEST + i);
    const pair = view.getUint16(TEXT + 2 + 2 * i);
    const raise = ((hash & 0x80) << 6) | ((hash & 0x08) << 2);
    view.setUint16(TEXT + 2 + 2 * i, pair ^ (raise & (pair >> 1)));
  }
  return toText(TEXT, TEXT + 42);
}
