// Generators of types (as JSON parameters), of their values, and of damage to encodings.
import fc from 'fast-check';

const sizes = fc.oneof(fc.constantFrom(1, 4, 6, 7, 8, 9, 16, 32), fc.integer({ min: 1, max: 32 }));

export const valueTypeName = fc.oneof(
  { weight: 3, arbitrary: sizes.map((size) => `uint${8 * size}`) },
  { weight: 2, arbitrary: sizes.map((size) => `int${8 * size}`) },
  { weight: 2, arbitrary: sizes.map((size) => `bytes${size}`) },
  { weight: 3, arbitrary: fc.constantFrom('address', 'address', 'bool', 'bool', 'function') },
);

/** A type that solc can compile, nested at most `depth` deep. */
export function parameter(depth = 3) {
  const leaf = fc
    .oneof(valueTypeName, valueTypeName, fc.constantFrom('bytes', 'string'))
    .map((type) => ({ type }));
  if (depth === 0) return leaf;
  const inner = parameter(depth - 1);
  const array = fc
    .tuple(inner, fc.constantFrom('[]', '[]', '[1]', '[2]', '[3]'))
    .map(([element, dimension]) => ({ ...element, type: element.type + dimension }));
  const tuple = fc
    .tuple(fc.array(inner, { minLength: 1, maxLength: 3 }), fc.boolean())
    .map(([fields, named]) => ({
      type: 'tuple',
      components: fields.map((field, i) => (named ? { ...field, name: `m${i}` } : field)),
    }));
  return fc.oneof(leaf, array, tuple);
}

/** The element type and length of an array type, or undefined for any other. */
export function splitArray(type) {
  const [, element, length] = /^(.*)\[(\d*)\]$/.exec(type.type) ?? [];
  return (
    element && { element: { ...type, type: element }, length: length ? Number(length) : undefined }
  );
}

export const hexBytes = (minLength, maxLength = minLength) =>
  fc
    .uint8Array({ minLength, maxLength, size: 'max' })
    .map((bytes) => `0x${Buffer.from(bytes).toString('hex')}`);

function integer(signed, bits) {
  // Every magnitude is as likely as any other, so that each path through the limbs is taken.
  return fc.oneof(fc.constant(bits), fc.integer({ min: 1, max: bits })).chain((width) => {
    const span = 1n << BigInt(signed ? width - 1 : width);
    const [min, max] = [signed ? -span : 0n, span - 1n];
    const value = fc.oneof(fc.constantFrom(min, max), fc.bigInt({ min, max }));
    return bits <= 48 ? value.map(Number) : value;
  });
}

/** A value of a type, in the form that decoding gives. */
export function valueFor(type) {
  const array = splitArray(type);
  if (array) {
    return fc.array(valueFor(array.element), {
      minLength: array.length ?? 0,
      maxLength: array.length ?? 3,
    });
  }
  if (type.type === 'tuple') {
    const { components } = type;
    const values = fc.tuple(...components.map(valueFor));
    if (!components[0].name) return values;
    return values.map((list) =>
      Object.fromEntries(list.map((value, i) => [components[i].name, value])),
    );
  }
  const [, family, size] = /^(\D+)(\d*)$/.exec(type.type);
  if (family.endsWith('int')) return integer(family === 'int', Number(size));
  if (family === 'bool') return fc.boolean();
  if (family === 'string') {
    return fc.oneof(
      fc.string({ maxLength: 70, size: 'max' }),
      fc.string({ unit: 'binary', maxLength: 12 }),
    );
  }
  const length = { address: 20, function: 24 }[family] ?? Number(size);
  return length ? hexBytes(length) : hexBytes(0, 70);
}

/** `{ types, values }` for a list of up to three types. */
export const typedValues = (type = parameter()) =>
  fc
    .array(type, { minLength: 1, maxLength: 3 })
    .chain((types) => fc.tuple(...types.map(valueFor)).map((values) => ({ types, values })));

const word = (value) => BigInt.asUintN(256, value).toString(16).padStart(64, '0');

/** An encoding with a fault of the kinds that buggy encoders and attackers make. Some stay valid. */
export function damaged(hex) {
  const digits = hex.slice(2);
  const size = digits.length / 2;
  const byteAt = fc.nat(size - 1).map((at) => 2 * at);
  const wordAt = fc.nat(Math.floor(size / 32) - 1).map((index) => 64 * index);
  const put = (at, text) => `0x${digits.slice(0, at)}${text}${digits.slice(at + text.length)}`;
  const newWord = fc.oneof(
    fc.nat(size + 64).map(BigInt),
    fc.nat(Math.ceil(size / 32)).map((words) => BigInt(32 * words)),
    fc.constantFrom(
      2n ** 27n,
      2n ** 32n,
      2n ** 32n + 32n,
      2n ** 64n,
      2n ** 251n,
      2n ** 255n + 32n,
      -32n,
      -1n,
    ),
  );
  return fc.oneof(
    fc.tuple(byteAt, hexBytes(1)).map(([at, byte]) => put(at, byte.slice(2))),
    fc.tuple(wordAt, newWord).map(([at, value]) => put(at, word(value))),
    fc
      .tuple(wordAt, fc.constantFrom(-32n, -1n, 1n, 32n))
      .map(([at, step]) => put(at, word(BigInt(`0x${digits.slice(at, at + 64)}`) + step))),
    fc.integer({ min: 1, max: Math.min(size, 70) }).map((cut) => `0x${digits.slice(0, -2 * cut)}`),
    hexBytes(1, 40).map((extra) => hex + extra.slice(2)),
  );
}

/** Seeded samples, drawn without fast-check's bias toward small ones. */
export const sample = (arbitrary, numRuns, seed) =>
  fc.sample(arbitrary, { numRuns, seed, unbiased: true });
