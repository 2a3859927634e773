// Checked reading of the fields of an object that a wallet, a service or a library made.
import { type Address, toAddress } from '../address/address.js';
import { toHex } from '../bytes/convert.js';
import type { Binary, Hex } from '../bytes/hex.js';
import { toIntegerOf } from '../bytes/integer.js';
import { atPath, SolwireError, unexpected } from '../errors.js';
import { isRecord } from '../is-record.js';

export const ZERO_ADDRESS = '0x0000000000000000000000000000000000000000';

/** It remembers which fields were asked for, so that the others can be reported. `null` is absent. */
export class Fields {
  private readonly record: Record<string, unknown>;
  private readonly asked = new Set<string>();

  /** `what` names the object in the error for anything else. */
  constructor(value: unknown, what: string) {
    if (!isRecord(value)) throw unexpected(what, value);
    this.record = value;
  }

  has(name: string): boolean {
    return Object.hasOwn(this.record, name) && (this.record[name] ?? undefined) !== undefined;
  }

  /** The value of a field that may go by several names. They must agree, or wallets would differ. */
  get<Value>(names: string | string[], read: (value: unknown) => Value): Value | undefined {
    const all = [names].flat();
    for (const name of all) this.asked.add(name);
    const given = all.filter((name) => this.has(name));
    const values = given.map((name) => atPath(name, () => read(this.record[name])));
    if (values.every((value) => value === values[0])) return values[0];
    throw new SolwireError('AMBIGUOUS', `${given.join(' and ')} differ; give only one`);
  }

  integer(names: string | string[], bits = 256): bigint | undefined {
    return this.get(names, (value) => toIntegerOf(value, bits, false, `uint${bits}`));
  }

  address(names: string | string[]): Address | undefined {
    return this.get(names, toAddress);
  }

  bytes(names: string | string[]): Hex | undefined {
    return this.get(names, (value) => toHex(value as Binary));
  }

  /** Marks fields as known, although nothing depends on them. */
  skip(names: readonly string[]): void {
    for (const name of names) this.asked.add(name);
  }

  /** The fields that nothing has asked for, with their values. */
  others(): [name: string, value: unknown][] {
    return Object.entries(this.record).filter(([name]) => this.has(name) && !this.asked.has(name));
  }

  /** Refuses a field such as `safe_tx_gas`, since leaving it out would change a hash unseen. */
  refuseMisspelt(): void {
    const loosely = (name: string): string => name.replaceAll('_', '').toLowerCase();
    const known = new Map([...this.asked].map((name) => [loosely(name), name]));
    for (const [path] of this.others()) {
      const meant = known.get(loosely(path));
      if (meant) throw new SolwireError('UNKNOWN_NAME', `write it as ${meant}`, { path });
    }
  }
}

/** A value that must be there. */
export function required<Value>(name: string, value: Value | undefined): Value {
  if (value !== undefined) return value;
  throw new SolwireError('INVALID_VALUE', 'it is missing', { path: name });
}
