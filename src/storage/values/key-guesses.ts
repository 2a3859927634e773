// Keys that a transaction may have used, picked out of it with no ABI.
import { bytesOf } from '../../bytes/convert.js';
import { findInvalidUtf8, textOf } from '../../bytes/utf8.js';

/** Longer bytes are seldom a key. They are still searched for keys inside. */
const LONGEST_KEY = 2 * 256;
/** How many bytes, in all, are searched for keys. */
const MOST_BYTES = 1 << 18;

/** Fields of a transaction or a receipt that say nothing of keys. */
const NOISE = /"(?:logsBloom|r|s|v|yParity|\w*[gG]as\w*|\w*Index|\w*[hH]ash)"\s*:\s*"[^"]*"/g;

/** Every address, word and ABI-encoded string in the hex that some text holds, nested calls included. */
export function keysIn(text: string): string[] {
  const keys = new Set<string>();
  const blobs = new Set(
    text
      .replace(NOISE, '')
      .toLowerCase()
      .match(/(?<=0x)[\da-f]+|^\s*[\da-f]{8,}\s*$/g)
      ?.map((blob) => blob.trim()),
  );
  let room = 2 * MOST_BYTES;
  // A set's iterator also visits what is added on the way.
  for (const whole of blobs) {
    const blob =
      whole.length > room ? whole.slice(0, Math.max(0, room - 64) + (whole.length % 64)) : whole;
    room -= Math.max(blob.length, 40);
    if (room < 0) break;
    if (blob.length <= 64) keys.add(`0x${blob}`);
    if (blob.length <= 64) continue;
    if (blob.length % 64 === 8) keys.add(`0x${blob.slice(0, 8)}`);
    // Arguments end with the data, whatever stands before them.
    for (let at = blob.length % 64; at < blob.length; at += 64) {
      const word = blob.slice(at, at + 64);
      keys.add(`0x${word}`);
      const size = 2 * Number.parseInt(word, 16);
      if (size === 0 || at + 64 + size > blob.length || blobs.size > MOST_BYTES / 32) continue;
      const content = blob.slice(at + 64, at + 64 + size);
      // An offset looks like a length, but what follows it is words that are taken anyway.
      if (size % 64 !== 0) blobs.add(content);
      if (size <= LONGEST_KEY) for (const key of asKeys(content)) keys.add(key);
    }
    // Packed batches and raw transactions hold their addresses at any offset.
    for (const [, address] of blob.matchAll(/(?<=0{24})(?=((?!00000)[\da-f]{40}))/g))
      keys.add(`0x${address}`);
  }
  return [...keys];
}

function asKeys(digits: string): string[] {
  const bytes = bytesOf(`0x${digits}`);
  const isText = !bytes.includes(0) && findInvalidUtf8(bytes, 0, bytes.length) < 0;
  return isText ? [textOf(bytes), `0x${digits}`] : [`0x${digits}`];
}

/** Addresses first, which most mappings are keyed by. */
export function likeliestFirst(keys: readonly unknown[]): unknown[] {
  const isAddress = (key: unknown): boolean =>
    typeof key === 'string' && /^0x(?:0{24})?(?!0{16})[\da-f]{40}$/i.test(key);
  return [...keys.filter(isAddress), ...keys.filter((key) => !isAddress(key))];
}
