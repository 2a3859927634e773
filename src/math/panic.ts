import { SolwireError } from '../errors.js';

export const OVERFLOW = 0x11;
export const DIVISION_BY_ZERO = 0x12;

/** What each code of `Panic(uint256)` means, from the Solidity manual's "Control Structures". */
const MEANINGS: Readonly<Record<number, string>> = {
  0: 'generic compiler panic',
  1: 'assertion failed',
  17: 'arithmetic overflow or underflow',
  18: 'division or modulo by zero',
  33: 'value out of range for an enum',
  34: 'badly encoded storage byte array',
  49: 'pop() on an empty array',
  50: 'array index out of bounds',
  65: 'too much memory allocated',
  81: 'call to an uninitialised internal function',
};

/** A panic code in words, such as `division or modulo by zero (panic 0x12)`. */
export function describePanic(code: number | bigint): string {
  const meaning = MEANINGS[Number(code)] ?? 'unknown cause';
  return `${meaning} (panic 0x${code.toString(16).padStart(2, '0')})`;
}

/** The error for a calculation that panics on chain. `detail` says which. */
export function panic(panicCode: number, detail: string): SolwireError {
  return new SolwireError('PANIC', `${describePanic(panicCode)}: ${detail}`, { panicCode });
}
