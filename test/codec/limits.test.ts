import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { decode, encode } from '../../src/index.js';
import { failure } from '../support/failure.js';
import { words } from '../support/words.js';

/** Runs a script on the build, under a small heap, and gives what it printed. */
function underSmallHeap(script) {
  const flags = ['--max-old-space-size=200', '--expose-gc', '--input-type=module'];
  const code = `import * as solwire from 'solwire'; const words = ${words}; ${script}`;
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, '-e', code], {
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  return stdout.trim();
}

test('hostile input is refused under a 200 MB heap, with short messages', () => {
  const printed = underSmallHeap(`
    const { decode, encode, parseAbi } = solwire;
    const N = 100000;
    const level = words(10, ...Array(10).fill(320)).slice(2);
    let nested = { type: 'bool' };
    for (let i = 0; i < N; i++) nested = { type: 'tuple', components: [nested] };
    let doubled = { type: 'bool' };
    for (let i = 0; i < 60; i++) doubled = { type: 'tuple', components: [doubled, doubled] };
    const circular = { type: 'tuple', components: [] };
    circular.components.push(circular);
    const structs = (count, members) =>
      Array.from({ length: count }, (_, i) => 'struct S' + i + '{' + members('S' + (i + 1)) + '}').join('') +
      'struct S' + count + '{bool b;} function f(S0 s)';
    let wrapped = ['f()'];
    for (let i = 0; i < N; i++) wrapped = [wrapped];
    for (const attempt of [
      () => decode('uint256' + '[]'.repeat(9), words(32) + level.repeat(9)),
      () => decode('bytes[]', words(32, 9000, ...Array(9000).fill(288000), 1e6) + '00'.repeat(1e6)),
      () => decode('bool[0][]', words(32, 2 ** 32 - 1)),
      () => decode('()[]', words(32, -1)),
      () => decode('bool[0][4000000000]', '0x'),
      () => decode('bool[0][60000][60000]', '0x'),
      () => encode('bool[4000000000]', [[]]),
      () => encode('bool[]', [new Array(4e9)]),
      () => decode('('.repeat(N) + 'bool' + ')'.repeat(N), '0x'),
      () => decode('bool' + '[]'.repeat(N), '0x'),
      () => decode('('.repeat(N), '0x', { limits: { depth: N } }),
      () => decode([nested], '0x'),
      () => decode([doubled], '0x'),
      () => decode([circular], '0x'),
      () => parseAbi('f' + '('.repeat(N) + ')'.repeat(N)),
      () => parseAbi(structs(N, (inner) => inner + ' a;')),
      () => parseAbi(structs(60, (inner) => inner + ' a;' + inner + ' b;')),
      () => parseAbi(wrapped),
    ]) {
      try { attempt(); console.log('accepted'); } catch (error) { console.log(error.code, error.message.length < 400); }
    }`);
  expect(printed.split('\n')).toEqual([
    ...Array(17).fill('LIMIT_EXCEEDED true'),
    'INVALID_ABI true',
  ]);
});

test.each([
  [400, 200_000],
  [40, 4_000_000],
])('%i addresses do not keep their inputs of %i bytes alive', (count, size) => {
  const printed = underSmallHeap(`
    const kept = [];
    for (let i = 0; i < ${count}; i++) {
      const data = Buffer.from(words(i) + '00'.repeat(${size}), 'latin1').toString('utf8');
      kept.push(solwire.decode('address', data)[0]);
    }
    gc();
    const { heapUsed, external } = process.memoryUsage();
    console.log(kept.length, heapUsed + external < 100e6);`);
  expect(printed).toBe(`${count} true`);
});

test('nesting stops at 64 unless the limit is raised', () => {
  const type = (depth) => `bool${'[1]'.repeat(depth)}`;
  const value = (depth) => (depth === 0 ? true : [value(depth - 1)]);
  expect(decode(type(64), words(1))).toEqual([value(64)]);
  expect(decode(type(65), words(1), { limits: { depth: 65 } })).toEqual([value(65)]);
  expect(encode(type(500), [value(500)], { limits: { depth: 500 } })).toBe(words(1));
  expect(failure(() => decode(type(65), words(1))).code).toBe('LIMIT_EXCEEDED');
});

test('output stops at 16 times the input plus 1 MiB, unless the limit is raised', () => {
  // The 64 bytes of input allow 32 + 32768 words, one of which is the offset.
  const count = 32 + 32768 - 1;
  expect(decode('bool[0][]', words(32, count))[0]).toHaveLength(count);
  expect(failure(() => decode('bool[0][]', words(32, count + 1))).code).toBe('LIMIT_EXCEEDED');
  expect(decode('bool[0][]', words(32, 1e5), { limits: { outputBytes: 4e6 } })[0]).toHaveLength(
    1e5,
  );
});

test.each([[2n ** 32n], [2n ** 64n], [-1n], [2n]])('a length of %s is refused', (length) => {
  expect(failure(() => decode('uint256[] list', words(32, length, 1)))).toMatchObject({
    code: 'DATA_TOO_SHORT',
    path: 'list',
    offset: 32,
  });
});

test('a name in the message of an error cannot steer a terminal', () => {
  const error = failure(() => decode([{ name: '\x1b[2J\u202e', type: 'bool' }], words(2)));
  expect(error.message).toMatch(/^\\u001b\[2J\\u202e: /);
  expect(error.path).toBe('\x1b[2J\u202e');
});
