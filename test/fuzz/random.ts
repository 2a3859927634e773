// Seeded choices. fast-check's generators cost too much for millions of cases.

export class Random {
  constructor(seed) {
    this.state = seed;
  }

  /** A whole number from 0 up to a limit: a Weyl sequence through MurmurHash3's finaliser. */
  below(limit) {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return Math.floor((((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32) * limit);
  }

  oneIn(count) {
    return this.below(count) === 0;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /** Some text half of the time, and otherwise none. */
  maybe(text) {
    return this.oneIn(2) ? text : '';
  }

  list(least, most, make) {
    const made = [];
    for (let i = 0, count = least + this.below(most - least + 1); i < count; i++)
      made.push(make(i));
    return made;
  }

  shuffled(values) {
    const left = [...values];
    return values.map(() => left.splice(this.below(left.length), 1)[0]);
  }

  /** The hex digits of some bytes. */
  digits(size) {
    let digits = '';
    while (digits.length < 2 * size)
      digits += (this.below(2 ** 24) + 2 ** 24).toString(16).slice(1);
    return digits.slice(0, 2 * size);
  }
}
