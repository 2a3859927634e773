// Small faults in valid input, which reach deeper into a parser than noise does.

const CHARACTERS = [
  ...'()[]{},;:."\'\\/*-+_=>#0019aex \t\n\r\0\x1b\u00a0\u202e\ufeffé😀',
  '\ud800',
];
const NAMES = ['__proto__', 'constructor', 'toString', 'length', '9'.repeat(20), 'x'.repeat(2000)];
const PIECES = [...CHARACTERS, ...NAMES];
const JSON_VALUES = [null, true, false, 0, -1, 1.5, '', '0', '0x', [], [[]], [null], {}, ...NAMES];

/** Text with a few faults. `words` are those that mean something to its parser. */
export function damageText(random, text, words = PIECES) {
  let result = text;
  do {
    let from = random.below(result.length + 1);
    let end = from + random.pick([0, 0, 1, 1, 2, 9]);
    const kind = random.below(8);
    if (kind < 3) {
      while (/\w/.test(result.charAt(from - 1))) from--;
      end = from;
      while (kind > 0 && /\w/.test(result.charAt(end))) end++;
    }
    const other = random.below(result.length);
    const piece =
      kind < 3
        ? random.pick(words) + random.maybe(' ')
        : random.pick(['', random.pick(PIECES), result.slice(other, other + random.below(20))]);
    result = result.slice(0, from) + piece + (random.oneIn(20) ? '' : result.slice(end));
  } while (random.oneIn(3));
  return result;
}

/** A JSON value in which one part is lost, added, replaced or misspelt. The original is kept. */
export function damageJson(random, value, words) {
  if (typeof value === 'string' && !random.oneIn(4)) {
    return random.oneIn(3) ? random.pick(words) : damageText(random, value, words);
  }
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  if (entries.length === 0 || random.oneIn(15)) return random.pick(JSON_VALUES);
  const at = random.below(entries.length);
  const [key, inner] = entries[at];
  const kind = random.below(10);
  if (kind === 0) entries.splice(at, 1);
  else if (kind === 1) entries.push([random.pick(words), random.pick(entries)[1]]);
  else entries[at] = [key, damageJson(random, inner, words)];
  return Array.isArray(value) ? entries.map(([, each]) => each) : Object.fromEntries(entries);
}

const HUGE_WORDS = [2n ** 27n, 2n ** 31n, 2n ** 32n + 32n, 2n ** 64n, 2n ** 255n + 32n, -32n, -1n];

/** The hex digits of a word, in two's complement. */
export const wordOf = (value) => BigInt.asUintN(256, BigInt(value)).toString(16).padStart(64, '0');

/** The digits of an encoding with a few wrong bytes, offsets or lengths, or a wrong size. */
export function damageData(random, digits) {
  let result = digits;
  const put = (at, text) => result.slice(0, at) + text + result.slice(at + text.length);
  do {
    const size = result.length / 2;
    const word = 64 * random.below(size >> 5);
    const kind = random.below(7);
    if (kind === 0) result = put(2 * random.below(size), random.digits(1));
    if (kind === 1) result = put(word, wordOf(random.below(size + 33)));
    if (kind === 2) result = put(word, wordOf(32 * random.below(size / 32 + 1)));
    if (kind === 3) result = put(word, wordOf(random.pick(HUGE_WORDS)));
    if (kind === 4) result = put(word, wordOf(random.below(4)));
    if (kind === 5) result = result.slice(0, 2 * Math.max(0, size - random.below(70)));
    if (kind === 6) result += random.digits(random.below(40));
  } while (random.oneIn(3));
  return result;
}
