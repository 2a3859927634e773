import { isRecord } from '../is-record.js';

/** Decoded values as indented lines, each under its name or position. */
export function valueTree(values: unknown, indent = ''): string[] {
  const entries = Array.isArray(values)
    ? values.map((value, index): [string, unknown] => [`[${index}]`, value])
    : Object.entries(values as object);
  return entries.flatMap(([name, value]) => {
    // Quotes keep a line break in a name or a string from passing for another line of the tree.
    const label = indent + (/^[\w$[\]]+$/.test(name) ? name : JSON.stringify(name));
    if (isRecord(value) || (Array.isArray(value) && value.length > 0)) {
      return [`${label}:`, ...valueTree(value, `${indent}  `)];
    }
    return [`${label}: ${leafText(value)}`];
  });
}

/** A value that has no members, as the tree shows it. */
export function leafText(value: unknown): string {
  if (Array.isArray(value)) return '[]';
  return typeof value === 'string' && !/^0x[\da-f]*$/i.test(value)
    ? JSON.stringify(value)
    : String(value);
}
