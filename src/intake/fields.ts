import { toHex } from '../bytes/convert.js';
import type { Binary, Hex } from '../bytes/hex.js';
import { pastedHex } from '../bytes/pasted-hex.js';
import { atPath } from '../errors.js';
import type { Thing } from './pasted.js';

/** The bytes in a field of a pasted object. */
export function hexField(name: string, value: unknown): Hex {
  return atPath(name, () =>
    typeof value === 'string' ? pastedHex(value) : toHex(value as Binary),
  );
}

/** Whether a field has no value, as JSON and tables write that. */
export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === '';
}

/** The part for a field of calldata, or a note that there is none. */
export function callParts(name: string, value: unknown): Pick<Thing<string>, 'parts' | 'notes'> {
  const data = isBlank(value) ? '0x' : hexField(name, value);
  return data === '0x' ? { parts: [], notes: [`its ${name} is empty`] } : { parts: [{ data }] };
}
