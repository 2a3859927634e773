/**
 * What some texts were read as, found again by their bytes. They are kept sorted, since comparing
 * bytes is many times faster than hashing them, and needs no search for where a text ends.
 */
export class KnownTexts<Value> {
  private readonly known: { readonly text: Buffer; readonly value: Value }[] = [];

  /** The value of a text, which is read only if it is new or gave nothing. */
  get(text: Buffer, read: () => Value): Value {
    const place = this.search((known) => known.compare(text));
    const found = this.known[place];
    if (found?.text.equals(text)) return found.value;
    const value = read();
    if (value === undefined) return value;
    this.known.splice(place, 0, { text: Buffer.from(text), value });
    return value;
  }

  /** The size of the known text that starts at a position. It may miss one that starts another. */
  sizeAt(bytes: Buffer, from: number): number | undefined {
    const order = (known: Buffer) =>
      known.compare(bytes, from, Math.min(from + known.length, bytes.length));
    const text = this.known[this.search(order)]?.text;
    return text && order(text) === 0 ? text.length : undefined;
  }

  /** The place of a text whose order is 0, or else where it would be. */
  private search(order: (known: Buffer) => number): number {
    let [low, high] = [0, this.known.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const sign = order((this.known[middle] as { text: Buffer }).text);
      if (sign === 0) return middle;
      if (sign < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
