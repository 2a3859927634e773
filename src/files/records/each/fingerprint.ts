import { createHash } from 'node:crypto';

/** A hash of plain data, maps and sets. A part that occurs many times is hashed once. */
export function fingerprintOf(data: unknown): string {
  const known = new Map<object, string>();
  function textOf(value: unknown): string {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value !== 'object' || value === null) return String(value);
    let digest = known.get(value);
    if (digest === undefined) {
      const parts =
        Symbol.iterator in value ? [...(value as Iterable<unknown>)] : Object.entries(value).flat();
      digest = createHash('sha256').update(parts.map(textOf).join()).digest('hex');
      known.set(value, digest);
    }
    return digest;
  }
  return textOf([data]).slice(0, 32);
}
