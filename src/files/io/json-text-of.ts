/** A value as JSON, or undefined if it contains itself or nests too deeply for the stack. */
export function jsonTextOf(value: unknown): string | undefined {
  try {
    return JSON.stringify(value);
  } catch {
    return undefined;
  }
}
