import { expect, test } from 'vitest';
import { contract, encode, encodeWithSignature } from '../../src/index.js';
import { copied, press, usePage } from '../support/page.js';

const open = usePage();

const TO = '0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed';
const TRANSFER = encodeWithSignature('transfer(address,uint256)', [TO, 1500]);
const BATCH = encodeWithSignature('multicall(bytes[])', [[TRANSFER]]);
const GREET = 'greet(string text, uint8 times)';
const greeting = (text) => encodeWithSignature(GREET, [text, 3]);

const texts = (page, selector) => page.locator(selector).allTextContents();
const treeRow = (page, hasText) => page.locator('#tree .row', { hasText });

test('pasted hex is decoded, and the bytes show each byte once', async () => {
  const page = await open();
  await page
    .getByLabel('Data', { exact: true })
    .fill(` ${BATCH.slice(2, 50)}\n${BATCH.slice(50)} `);
  expect(await page.textContent('#summary')).toMatch(/^multicall\(bytes\[\]\).*built-in/);
  expect(await texts(page, '#tree .shown')).toEqual(['multicall(…)', 'transfer(…)', TO, '1500']);
  expect((await texts(page, '#bytes .word')).join('')).toBe(BATCH.slice(2));
});

test('pointing at a value lights its bytes, and pointing at bytes lights their value', async () => {
  const page = await open({ data: greeting('hi'), abi: GREET });
  await treeRow(page, 'text').hover();
  expect(await texts(page, '#bytes .lit .position')).toEqual(['4', '68', '100']);
  await page.locator('#bytes .row').nth(2).hover();
  expect(await texts(page, '#tree .lit .name')).toEqual(['times']);
  await page.locator('#bytes .row').nth(1).hover();
  expect(await page.textContent('#detail')).toContain('offset 64, which points to byte 68');
  expect(await texts(page, '#bytes .target .position')).toEqual(['68']);
});

test('shared bytes light every value that reads them', async () => {
  const data = encode('uint8,uint8,uint8,bytes32', [64, 64, 1, `0x61${'00'.repeat(31)}`]);
  const page = await open({ data, as: 'values', types: 'string a, string b' });
  await page.locator('#bytes .row').nth(3).hover();
  expect(await texts(page, '#tree .lit .name')).toEqual(['a', 'b']);
});

test('the keyboard moves through both panes and folds the tree', async () => {
  const page = await open({ data: BATCH });
  const keys = async (...list) => {
    for (const key of list) await page.keyboard.press(key);
  };
  await page.focus('#copy-data');
  await keys('Tab', 'End');
  expect(await texts(page, '#bytes .lit .meaning')).toEqual(['value']);
  const active = await page.getAttribute('#tree', 'aria-activedescendant');
  expect(await page.textContent(`#${active}`)).toContain('1500');
  await keys('ArrowLeft', 'ArrowLeft');
  expect(await texts(page, '#tree .name')).toEqual(['data', '[0]']);
  await keys('ArrowRight', 'Tab', 'Home', 'ArrowDown');
  expect(await page.locator('#tree .row').count()).toBe(5);
  expect(await texts(page, '#tree .lit .name')).toEqual(['data']);
});

test('a warning leads to its value, which can be copied', async () => {
  const page = await open({
    data: encodeWithSignature('approve(address,uint256)', [TO, 2n ** 256n - 1n]),
  });
  await page.getByRole('button', { name: 'Unlimited approval' }).click();
  expect(await texts(page, '#bytes .lit .position')).toEqual(['36']);
  expect(await copied(page, 'Copy value')).toBe(String(2n ** 256n - 1n));
  expect(JSON.parse(await copied(page, 'Copy JSON')).warnings[0].code).toBe('UNLIMITED_APPROVAL');
});

test('padding that is not zero stands out', async () => {
  const page = await open({ data: `${greeting('hi').slice(0, -2)}ff`, abi: GREET });
  expect(await texts(page, '#bytes .word .gap')).toEqual([`${'00'.repeat(29)}ff`]);
});

test('broken data shows what could be read, and marks the fault', async () => {
  const page = await open({ data: TRANSFER.replace('005aae', '415aae') });
  expect(await page.textContent('#findings')).toContain('Does not decode');
  expect(await texts(page, '#bytes mark')).toEqual([`41${TO.slice(2).toLowerCase()}`]);
  expect(await texts(page, '#tree .shown')).toContain('1500');
  await page.selectOption('#mode', 'lenient');
  expect(await texts(page, '#tree .shown')).toContain(TO);
});

test.each([
  ['data', { data: '0x12zz' }, 'not a hex digit'],
  ['data', { data: '{"topics":' }, 'not valid JSON'],
  ['data', { data: '{"topics":5}' }, 'topics'],
  ['abi', { data: TRANSFER, abi: 'function f(uint7)' }, 'multiple of 8'],
  ['types', { data: TRANSFER, as: 'values', types: 'adress' }, 'adress'],
])('a mistake in %s shows at that field', async (id, entries, message) => {
  const page = await open(entries);
  expect(await page.textContent(`#${id}-error`)).toContain(message);
  expect(await page.getAttribute(`#${id}`, 'aria-invalid')).toBe('true');
  expect(await page.isHidden('#explanation')).toBe(true);
});

test.each([
  [{ as: 'result', types: 'balanceOf(address)', data: encode('uint8', [7]) }, '7'],
  [{ as: 'packed', types: 'int16, string', data: '0xfffe6869' }, '-2'],
  [{ as: 'revert', data: encodeWithSignature('Error(string)', ['no']) }, '"no"'],
])('it reads %j', async (entries, value) => {
  expect(await texts(await open(entries), '#tree .shown')).toContain(value);
});

test('a dropped artifact replaces the guess', async () => {
  const page = await open({ data: greeting('hello') });
  expect(await page.textContent('#summary')).toMatch(/\(string,uint256\).*guessed/);
  const artifact = JSON.stringify({ abi: [GREET], bytecode: '0x6080' });
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'Greeter.json'));
    return transfer;
  }, artifact);
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await treeRow(page, 'times').waitFor();
  expect(await page.inputValue('#abi')).not.toContain('6080');
});

test('opened files are merged, whatever their encoding, and a bad one is named', async () => {
  const page = await open({ data: greeting('hello') });
  const file = (name, text, encoding) => ({
    name,
    mimeType: 'text/plain',
    buffer: Buffer.from(text, encoding),
  });
  await page.setInputFiles('#abi-files', [
    file('a.txt', `\ufeff${GREET}`, 'utf16le'),
    file('b.txt', '\ufefff()'),
  ]);
  await treeRow(page, 'times').waitFor();
  expect(await page.textContent('#abi-count')).toBe('2 items');
  await page.setInputFiles('#abi-files', file('notes.json', '{"a":1}'));
  await page.getByText('notes.json: found no ABI').waitFor();
});

test('an ABI in code is read, and an item that is left out is named', async () => {
  const page = await open({ data: greeting('hi') });
  await page.fill('#abi', `export const abi = ['function ${GREET}', 'function b(Key k)']`);
  await treeRow(page, 'times').waitFor();
  expect(await page.textContent('#abi-skipped')).toMatch(/^left out b: .*unknown type "Key"/);
  await page.fill('#abi', GREET);
  await page.locator('#abi-skipped li').waitFor({ state: 'detached' });
});

test('decoded text is only ever text', async () => {
  const page = await open({ data: greeting('<img src=x onerror=alert(1)>\u202egnp'), abi: GREET });
  await treeRow(page, 'text').click();
  expect(await page.locator('main img').count()).toBe(0);
  expect(await page.textContent('#detail')).toContain('"<img src=x onerror=alert(1)>\\u202egnp"');
  expect(await page.textContent('main')).not.toContain('\u202e');
});

test('128 kB draws only the rows near the view, and all of it can be reached', async () => {
  const amounts = Array.from({ length: 4096 }, (_, i) => 1000 + i);
  const page = await open({ abi: 'pay(uint256[] amounts)' });
  await page.fill('#data', encodeWithSignature('pay(uint256[])', [amounts]));
  await treeRow(page, 'amounts').click();
  expect(await page.locator('.row').count()).toBeLessThanOrEqual(500);
  await page.keyboard.press('End');
  expect(await texts(page, '#tree .lit .shown')).toEqual(['5095']);
  expect(await texts(page, '#bytes .lit .position')).toEqual([String(68 + 32 * 4095)]);

  await page.$eval('#bytes', (list) => list.scrollTo(0, list.scrollHeight / 2));
  await page.locator('#bytes .row', { hasText: '[2050]' }).hover();
  expect(await texts(page, '#tree .lit .shown')).toEqual(['3050']);

  await press(page, 'Token transfer');
  expect(await page.locator('#bytes .row').count()).toBe(3);
});

test('scrolling either way keeps the rows in order, and the ones still in reach', async () => {
  const page = await open({
    data: `0x${'11'.repeat(32 * 1000)}`,
    as: 'values',
    types: 'uint[1000]',
  });
  const scrollTo = (row) =>
    page.locator('#bytes').evaluate(async (list, row) => {
      const before = new Set(list.querySelectorAll('.row'));
      list.scrollTop = row * list.querySelector('.row').offsetHeight;
      await new Promise((resolve) => list.addEventListener('scroll', resolve));
      const rows = [...list.querySelectorAll('.row')];
      const positions = rows.map((each) => Number(each.firstChild.textContent));
      return { positions, kept: rows.filter((each) => before.has(each)).length };
    }, row);
  for (const [row, first, kept] of [
    [160, 50, 200],
    [700, 600, 0],
    [610, 500, 150],
  ]) {
    const positions = Array.from({ length: 250 }, (_, i) => 32 * (first + i));
    expect(await scrollTo(row)).toEqual({ positions, kept });
  }
});

test('a receipt offers each of its logs, and an error gives its revert', async () => {
  const page = await open();
  const token = contract('event Transfer(address indexed from, address indexed to, uint256 value)');
  const logs = [5, 7].map((value) => token.encodeLog('Transfer', [TO, TO, value]));
  const paste = (json) => page.fill('#data', JSON.stringify(json));
  await paste({ id: 1, result: { status: '0x0', logs } });
  await page.selectOption('#part', 'logs[1]');
  await expect.poll(() => texts(page, '#tree .shown')).toContain('7');
  expect(await page.textContent('#pasted-notes')).toBe('the transaction reverted');

  await paste({ id: 1, error: { code: 3, data: token.encodeError('Error', ['paused']) } });
  await expect.poll(() => page.textContent('#summary')).toMatch(/^Error\(string\)/);
  expect(await page.isVisible('#part')).toBe(false);
});
