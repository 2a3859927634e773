// Makes any value or text fit to stand in a message.

/** Any value as a short phrase that is safe to print. It runs none of the value's own code. */
export function show(value: unknown): string {
  if (typeof value === 'string') return `"${escapeInvisible(shorten(value, 90))}"`;
  if (typeof value === 'bigint' && BigInt.asIntN(300, value) !== value) return 'a huge integer';
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === 'object' && value !== null) return 'an object';
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  return String(value);
}

/** Cuts the middle out of long text, so that messages stay short however large the input. */
export function shorten(text: string, most = 120): string {
  return text.length <= most ? text : `${text.slice(0, most - 21)}…${text.slice(-20)}`;
}

/** Spells out control, direction-changing and invisible characters as JSON's `\uXXXX`. */
export function escapeInvisible(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{DI}]/gu, (found) =>
    found.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );
}

/** Hides the URLs in a message, since a node's URL often holds a key. */
export function withoutUrls(text: string): string {
  return text.replace(/\w{0,16}:\/\/[^\s"]*/g, '<URL>');
}

/** `3 bytes`, `1 byte`. */
export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
