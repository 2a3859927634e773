import { hexOf } from '../../bytes/hex.js';

/** Secure random bytes, at most 65,536. */
export function randomBytes(size: number = 32): Uint8Array {
  return crypto.getRandomValues(new Uint8Array(size));
}

/** Secure random bytes as hex. */
export function randomHex(byteSize: number): string {
  return hexOf(randomBytes(byteSize));
}

/** A random UUID. It works on plain-HTTP pages too, which lack `crypto.randomUUID`. */
export function uuidV4(): string {
  const digits = randomHex(16).slice(2);
  const variant = '89ab'[Number.parseInt(digits.charAt(16), 16) % 4];
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})/, `$1-$2-4$3-${variant}$4-`);
}
