import { hexOf } from '../bytes/hex.js';

/** A range of bytes. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** A CBOR map whose first key is `ipfs`, `bzzr0`, `bzzr1` or `solc`, with the type of its value. */
const OPENING = /a[1-4](?:64697066735822|65627a7a723[01]5820|64736f6c63(?:43|78))/g;
/** A nightly compiler's version makes the longest. */
const LONGEST = 160;

/**
 * Where solc's metadata lies in some code, each with the two bytes that give its length. There is
 * one for the contract and one for each that it creates. Its hash changes even with a comment.
 */
export function metadataIn(code: Uint8Array): Extent[] {
  const found: Extent[] = [];
  for (const { index } of hexOf(code).matchAll(OPENING)) {
    if (index % 2 !== 0) continue;
    const start = index / 2 - 1;
    for (let size = 10; size <= LONGEST; size++) {
      if (code[start + size] !== 0 || code[start + size + 1] !== size) continue;
      found.push({ start, end: start + size + 2 });
      break;
    }
  }
  return found;
}
