// Each option of each function, misspelt in the ways that people do.
import { expect, test } from 'vitest';
import { isNearMiss } from '../../src/near-miss.js';
import { callToEnd, exported } from './exported.js';
import { FUNCTIONS, OBJECTS } from './sound-calls.js';

const misspellings = (name) => [
  name.toUpperCase(),
  name.endsWith('s') ? name.slice(0, -1) : `${name}s`,
  name[0] + name[2] + name[1] + name.slice(3),
  name.slice(0, 2) + name.slice(1),
];

/** Each way to misspell one key of some options, with the right name. */
function* misspelt(options) {
  for (const [name, value] of Object.entries(options)) {
    const { [name]: _, ...others } = options;
    for (const wrong of misspellings(name)) {
      if (wrong !== name) yield [name, { ...others, [wrong]: value ?? true }];
    }
  }
  if (!options.limits) return;
  for (const [name, limits] of misspelt(options.limits)) yield [name, { ...options, limits }];
}

const calls = [
  ...Object.entries(FUNCTIONS).map(([name, args]) => [name, exported[name], args]),
  ...Object.entries(OBJECTS).flatMap(([owner, [object, methods]]) =>
    Object.entries(methods).map(([name, args]) => [`${owner}().${name}`, object[name], args]),
  ),
].flatMap(([name, action, args]) => {
  const parameters = /\(([^)]*)\)/.exec(String(action))[1].split(', ');
  const at = parameters.findIndex((parameter) => /^(options|creation)\b/.test(parameter));
  return at < 0 ? [] : [[name, action, args, at]];
});

test('the functions with options are found', () => {
  expect(calls.length).toBeGreaterThanOrEqual(40);
});

test.each(calls)('%s names the option that was meant', async (_, action, args, at) => {
  expect(Object.keys(args[at] ?? {})).not.toEqual([]);
  for (const [name, options] of misspelt(args[at])) {
    await expect(callToEnd(action, args.with(at, options)), name).rejects.toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringContaining(`did you mean "${name}"`),
    });
  }
});

test('an unrelated key is allowed', () => {
  const data = exported.encode('uint8', [1], { label: 'mine' });
  expect(exported.decode('uint8', data, { node: 1, code: 2, chainId: 3 })).toEqual([1]);
});

test.each([
  ['address', 'addresses', true],
  ['schema', 'scheme', true],
  ['checksummed', 'checksum', true],
  ['built_in', 'builtIn', true],
  ['chainID', 'chainId', true],
  ['concurency', 'concurrency', true],
  ['adressess', 'addresses', true],
  ['api', 'abi', false],
  ['node', 'mode', false],
  ['signal', 'signed', false],
  ['newContract', 'contract', false],
  ['', 'abi', false],
])('%j as a near miss of %j: %s', (word, name, expected) => {
  expect(isNearMiss(word, name)).toBe(expected);
});
