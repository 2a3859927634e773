import { toHex } from '../bytes/convert.js';
import type { Binary, Hex } from '../bytes/hex.js';
import { pastedHex } from '../bytes/pasted-hex.js';
import { atPath } from '../errors.js';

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
