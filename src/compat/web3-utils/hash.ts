import { integerToHex } from '../../bytes/convert.js';
import { keccakHex, keccak256 as standardKeccak256 } from '../../hash/keccak.js';
import { bytesToUint8Array, isHexStrict } from './bytes.js';
import { invalid } from './errors.js';
import { exactInteger } from './numbers.js';
import { utf8ToBytes } from './text.js';
import type { Bytes, Numbers } from './types.js';

const EMPTY_HASH = '0xc5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470';

/** The bytes that `keccak256` hashes for a value. */
export function bytesToHash(data: unknown): Uint8Array {
  if (typeof data === 'number' || typeof data === 'bigint') return utf8ToBytes(String(data));
  if (typeof data === 'string' && !isHexStrict(data)) return utf8ToBytes(data);
  return bytesToUint8Array((Array.isArray(data) ? data.map(Number) : data) as Bytes);
}

/** Keccak-256. `0x` hex is hashed as bytes, and other text, or a number, as UTF-8. */
export function keccak256(data: Bytes | Numbers | readonly number[]): string {
  return keccakHex(bytesToHash(data));
}

/** Like `keccak256`, but only a lower-case `0x` marks hex. */
export function sha3Raw(data: Bytes): string {
  return keccak256(typeof data === 'string' && !data.startsWith('0x') ? utf8ToBytes(data) : data);
}

/** Like `sha3Raw`, but empty data gives undefined. */
export function sha3(data: Bytes): string | undefined {
  return unlessEmpty(sha3Raw(data));
}

/** A hash, or undefined if it is the hash of no data. */
export function unlessEmpty(hash: string): string | undefined {
  return hash === EMPTY_HASH ? undefined : hash;
}

/** Where the data of a long string or `bytes` starts, given the slot of the variable. */
export function getStorageSlotNumForLongString(
  mainSlotNumber: number | string,
): string | undefined {
  const slot = slotOf(mainSlotNumber);
  if (slot === undefined || BigInt.asUintN(256, slot) !== slot) {
    throw invalid('a slot, as a number or as decimal or hex text', mainSlotNumber);
  }
  return standardKeccak256(integerToHex(slot));
}

/** Bare digits are hex if they include a letter or fill a word, and decimal otherwise. */
function slotOf(slot: unknown): bigint | undefined {
  if (typeof slot === 'number') return exactInteger(slot);
  if (typeof slot !== 'string' || !/^(?:0x)?[\da-f]+$/i.test(slot)) return undefined;
  const isBareHex = !/^0x/i.test(slot) && (slot.length === 64 || /\D/.test(slot));
  return BigInt(isBareHex ? `0x${slot}` : slot);
}
