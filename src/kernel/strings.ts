// How strings enter and leave the kernel's memory. The fastest way differs from engine to engine.
import { TEXT } from './memory-map.js';
import { BAD_DIGIT, type Routines, UPPER_CASE } from './routines.js';
import { decodeUtf8 } from './utf8.js';

export interface Strings {
  /** Writes the bytes that text spells after its first two characters at `to`, and gives flags. */
  fromHex(text: string, to: number): number;
  /** Reads a range as `0x` and lower-case digits. */
  toHex(from: number, end: number): string;
  /** Reads a range of UTF-8. A byte-order mark stays, and invalid bytes become U+FFFD. */
  toText(from: number, end: number): string;
}

interface NodeBuffer {
  latin1Slice(from: number, end: number): string;
  utf8Slice(from: number, end: number): string;
}

interface BrowserBytes extends Uint8Array {
  setFromHex?(digits: string): unknown;
  toHex?(): string;
}

export function stringsFor(bytes: Uint8Array, { parseHex, formatHex }: Routines): Strings {
  const buffer = globalThis.Buffer?.from(bytes.buffer) as unknown as NodeBuffer | undefined;

  // Node copies a string in or out in 40 ns, and WebAssembly does the rest far faster than Node's hex.
  if (parseHex && buffer?.latin1Slice && globalThis.TextEncoder) {
    const encoder = new TextEncoder();
    const textRegion = bytes.subarray(TEXT);
    return {
      fromHex(text, to) {
        // A character outside ASCII arrives as bytes over 0x7f, which are refused as digits.
        encoder.encodeInto(text, textRegion);
        return parseHex((text.length >> 1) - 1, to);
      },
      toHex(from, end) {
        formatHex(from, end);
        return buffer.latin1Slice(TEXT, TEXT + 2 + 2 * (end - from));
      },
      toText: (from, end) => buffer.utf8Slice(from, end),
    };
  }

  // Browsers take several times as long over TextEncoder, but new ones convert hex natively.
  const toText = (from: number, end: number): string => decodeUtf8(bytes.subarray(from, end));
  return {
    fromHex(text, to) {
      const digits = text.slice(2);
      try {
        if (!(bytes.subarray(to) as BrowserBytes).setFromHex?.(digits)) {
          if (/[^\da-f]/i.test(digits)) return BAD_DIGIT;
          for (let i = 0; i < digits.length; i += 2) {
            bytes[to + (i >> 1)] = (digitValue(digits, i) << 4) | digitValue(digits, i + 1);
          }
        }
      } catch {
        return BAD_DIGIT;
      }
      return /[A-F]/.test(digits) ? UPPER_CASE : 0;
    },
    toHex(from, end) {
      const digits = (bytes.subarray(from, end) as BrowserBytes).toHex?.();
      if (digits) return `0x${digits}`;
      formatHex(from, end);
      return toText(TEXT, TEXT + 2 + 2 * (end - from));
    },
    toText,
  };
}

/** A letter has bit 0x40, and its low four bits are 9 short of its value. */
function digitValue(digits: string, at: number): number {
  const code = digits.charCodeAt(at);
  return (code & 15) + 9 * (code >> 6);
}
