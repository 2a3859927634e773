import { toHex } from './convert.js';
import { type Hex, hasHexPrefix } from './hex.js';

/** Hex as people paste it: with or without `0x`, in quotes or not, and with stray white space. */
export function pastedHex(text: string): Hex {
  const compact = text.replace(/\s+/g, '').replace(/^"(.*)"$/s, '$1');
  return toHex((hasHexPrefix(compact) ? compact : `0x${compact}`) as Hex);
}
