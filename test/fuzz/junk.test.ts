// Junk in place of each argument of each function, and of each part of an argument.
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { callToEnd, exported } from './exported.js';
import { refusal } from './outcome.js';
import { FUNCTIONS, OBJECTS } from './sound-calls.js';

const [cyclicArray, cyclicObject] = [[], {}];
cyclicArray.push(cyclicArray);
for (const key of ['abi', 'type', 'raw', 'storageLayout']) cyclicObject[key] = cyclicObject;

// No string here could name a file, since some functions write one.
const JUNK = [
  ...[undefined, null, true, 0, -1, 1.5, Number.NaN, Infinity, 2 ** 53, -1n, 1n << 4000n],
  ...[Symbol('junk'), '', '\0', `\ud800\0${'x'.repeat(5000)}`, () => {}],
  ...[[], [null], [Symbol('junk')], new Array(2 ** 32 - 1), cyclicArray],
  ...[{}, Object.create(null), { length: 2 ** 32 }, cyclicObject],
  ...[new Map([[1, 2]]), new Set([1]), new Date(Number.NaN), Object('0x')],
  ...[new Uint8Array(0), new Uint16Array(20), new ArrayBuffer(32)],
];

/** Every way to put junk in one place of a value, with the name of the place. */
function* withJunk(value) {
  if (typeof value !== 'object' || value === null) return;
  for (const [key, part] of Object.entries(value)) {
    const put = (other) => Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: other });
    for (const junk of JUNK) yield [`.${key}`, junk, put(junk)];
    for (const [place, junk, other] of withJunk(part)) yield [`.${key}${place}`, junk, put(other)];
  }
}

async function expectOwnErrors(action, args) {
  await callToEnd(action, args);
  const faults = [];
  for (const [place, junk, junkArgs] of withJunk(args)) {
    await callToEnd(action, junkArgs)
      .catch(refusal)
      .catch((error) =>
        faults.push(`${place} = ${inspect(junk).slice(0, 40)}: ${error}`.slice(0, 200)),
      );
  }
  expect(faults).toEqual([]);
}

const functionsOf = (object) =>
  Object.keys(object).filter((key) => typeof object[key] === 'function');

test.each(functionsOf(exported))('%s', async (name) => {
  expect(FUNCTIONS).toHaveProperty(name);
  await expectOwnErrors(exported[name], FUNCTIONS[name]);
});

for (const [owner, [object, methods]] of Object.entries(OBJECTS)) {
  test.each(functionsOf(object))(`${owner}().%s`, async (name) => {
    expect(methods).toHaveProperty(name);
    await expectOwnErrors(object[name], methods[name]);
  });
}
