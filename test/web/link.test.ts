import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BLANK, fromFragment, toFragment } from '../../web/link.js';
import { failure } from '../support/failure.js';

// People keep links. Add to this table, and never change a row.
const blank = { view: 'explain', data: '', abi: '', as: 'auto', types: '', mode: 'solidity' };
const VERSION_1 = [
  ['', blank],
  ['#v=1&data=0xd0e30db0', { ...blank, data: '0xd0e30db0' }],
  [
    '#v=1&data=0x01&abi=function+f%28%29%0Aerror+E%28%29&as=result&types=f&mode=lenient',
    {
      ...blank,
      data: '0x01',
      abi: 'function f()\nerror E()',
      as: 'result',
      types: 'f',
      mode: 'lenient',
    },
  ],
  ['#v=1&as=revert&mode=strict', { ...blank, as: 'revert', mode: 'strict' }],
  ['#v=1&as=values&types=bool', { ...blank, as: 'values', types: 'bool' }],
  ['#v=1&as=packed&types=bool', { ...blank, as: 'packed', types: 'bool' }],
  [
    '#v=1&view=encode&signature=string%2Cstring&value=&value=%C3%A9+%26+%2B%23',
    { view: 'encode', signature: 'string,string', values: ['', 'é & +#'] },
  ],
];

test.each(VERSION_1)('%j holds its state', (fragment, state) => {
  expect(fromFragment(fragment)).toEqual(state);
  expect(toFragment(state)).toBe(fragment);
});

test('any text survives a link', () => {
  const text = fc.string({ unit: 'binary' });
  const state = fc.oneof(
    fc.record({ data: text, abi: text, types: text }).map((texts) => ({ ...BLANK, ...texts })),
    fc
      .record({ signature: text, values: fc.array(text) })
      .map((rest) => ({ view: 'encode', ...rest })),
  );
  const survives = (given) => {
    const { hash } = new URL(toFragment(given), 'http://localhost/');
    expect(fromFragment(hash)).toEqual(given);
  };
  fc.assert(fc.property(state, survives), { seed: 1 });
});

test('unknown keys and broken escapes do no harm', () => {
  expect(fromFragment('#v=1&__proto__=x&later=1&data=%zz')).toEqual({ ...blank, data: '%zz' });
});

test.each([
  ['#v=2&data=0x', 'newer solwire'],
  ['#data=0x', 'v=1'],
  ['#v=1&view=constructor', 'explain, encode'],
  ['#v=1&as=json', 'auto, revert'],
  ['#v=1&mode=loose', 'solidity, strict'],
])('%s is refused rather than misread', (fragment, mend) => {
  expect(failure(() => fromFragment(fragment)).message).toContain(mend);
});
