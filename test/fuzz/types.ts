// Random types and values. A type is `{ base }`, `{ element, length }` or `{ fields }`, and a field
// is a type with a `name`.

const SIZES = [1, 1, 2, 4, 6, 7, 8, 9, 16, 20, 31, 32, 32, 32];
const NAMES = ['a', 'to', '_x', '$', 'Amount2', 'from', 'length', '__proto__', 'constructor', 'as'];
const TEXTS = ['', 'a', 'two words', '0x', '12', 'é€😀', '\ufeff\0', '"a",[b]\\\n', "it's"];

/** An elementary type. With `rare`, also those that EIP-712 and most libraries lack. */
export function randomBase(random, rare = true) {
  const size = random.pick(SIZES);
  if (rare && random.oneIn(12)) {
    return random.pick(['function', 'fixed128x18', `ufixed${8 * size}x${1 + random.below(80)}`]);
  }
  if (random.oneIn(2)) return random.pick(['address', 'bool', 'bytes', 'string']);
  return random.pick([`uint${8 * size}`, `int${8 * size}`, `bytes${size}`]);
}

export function randomType(random, depth) {
  const kind = depth === 0 ? 0 : random.below(5);
  if (kind < 3) return { base: randomBase(random) };
  if (kind === 3) return { fields: randomFields(random, depth - 1) };
  const length = random.oneIn(2) ? undefined : random.pick([0, 1, 1, 2, 2, 3]);
  return { element: randomType(random, depth - 1), length };
}

export function randomFields(random, depth = 3) {
  const named = random.oneIn(2);
  return random.list(random.oneIn(20) ? 0 : 1, 3, () => {
    const field = randomType(random, depth);
    field.name = named && !random.oneIn(20) ? random.pick(NAMES) : '';
    return field;
  });
}

export function canonical({ base, element, length, fields }) {
  if (element) return `${canonical(element)}[${length ?? ''}]`;
  return base ?? `(${fields.map(canonical).join()})`;
}

/** A field as a JSON parameter. */
export function parameterOf({ name, base, element, length, fields }) {
  if (base) return { name, type: base };
  if (fields) return { name, type: 'tuple', components: fields.map(parameterOf) };
  const inner = parameterOf(element);
  return { ...inner, name, type: `${inner.type}[${length ?? ''}]` };
}

const facts = new Map();

/** What the name of an elementary type says: `size` is in bytes, and `left` is for `bytesN`. */
export function factsOf(base) {
  if (!facts.has(base)) {
    const [, family, width, decimals] = /^(\D+)(\d*)x?(\d*)$/.exec(base);
    const left = family === 'bytes' || family === 'function';
    const size = { address: 20, bool: 1, function: 24 }[base] ?? width / (left ? 1 : 8);
    const [signed, numeric] = [/^(int|fixed)/.test(base), /int|fixed/.test(base)];
    facts.set(base, { size, left, signed, numeric, decimals: Number(decimals) });
  }
  return facts.get(base);
}

/** The value of a numeric type that is held as some integer. */
export function numberOf(integer, { size, decimals }) {
  if (!decimals) return size <= 6 ? Number(integer) : integer;
  const [magnitude, unit] = [integer < 0n ? -integer : integer, 10n ** BigInt(decimals)];
  const text = `${magnitude / unit}.${String(magnitude % unit).padStart(decimals, '0')}`;
  return (integer < 0n ? '-' : '') + text.replace(/\.?0*$/, '');
}

/** A tuple's values as an object if all its fields have distinct names, and otherwise as they are. */
export function shaped(fields, values) {
  const names = new Set(fields.map(({ name }) => name));
  if (names.size === 0 || names.size < fields.length || names.has('')) return values;
  return Object.fromEntries(fields.map(({ name }, i) => [name, values[i]]));
}

export const randomValues = (random, fields) => fields.map((field) => randomValue(random, field));

/** A value in the form that decoding gives. */
export function randomValue(random, { base, element, length, fields }) {
  if (element) return random.list(length ?? 0, length ?? 3, () => randomValue(random, element));
  if (fields) return shaped(fields, randomValues(random, fields));
  if (base === 'bool') return random.oneIn(2);
  if (base === 'string') return random.pick(TEXTS).repeat(random.pick([1, 1, 1, 4, 32]));
  if (base === 'bytes') return `0x${random.digits(random.pick([0, 1, 4, 31, 32, 33, 68]))}`;
  const type = factsOf(base);
  if (!type.numeric) return `0x${random.digits(type.size)}`;
  const bits = 8 * type.size;
  const some = BigInt(`0x${random.digits(1 + random.below(type.size))}`);
  const pattern = random.oneIn(3) ? random.pick([0n, -1n, 1n << BigInt(bits - 1), -some]) : some;
  return numberOf((type.signed ? BigInt.asIntN : BigInt.asUintN)(bits, pattern), type);
}
