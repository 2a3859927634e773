import { AbiCoder, Interface, keccak256, solidityPacked } from 'ethers';
import { expect, test } from 'vitest';
import { copied, press, usePage } from '../support/page.js';

const open = usePage();
const openForm = async (signature) => {
  const page = await open({ view: 'encode' });
  await page.getByLabel('Signature or types').fill(signature);
  return page;
};

const TO = '0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed';
const card = (page, name) => page.getByRole('region', { name });

async function expectOutput(page, name, data) {
  const words = await card(page, name).locator('.word').allTextContents();
  expect(`0x${words.join('')}`).toBe(data);
  expect(await card(page, name).locator('.hash code').textContent()).toBe(keccak256(data));
}

test('both encodings and their hashes follow the typing', async () => {
  const types = ['int16', 'string', 'uint8[]'];
  const page = await openForm('int16 delta, string note, uint8[] marks');
  await page.getByLabel('delta').fill('-2');
  await page.getByLabel('marks').fill('[1, 2]');
  for (const note of ['', 'hé', ' two\nlines ']) {
    await page.getByLabel('note').fill(note);
    const values = [-2, note, [1, 2]];
    await expectOutput(page, 'Standard', AbiCoder.defaultAbiCoder().encode(types, values));
    await expectOutput(page, 'Packed', solidityPacked(types, values));
  }
  expect(await card(page, 'Packed').textContent()).toContain('pack to the same bytes');
});

test('a call has its selector, a struct has a field for each member, and Explain reads it', async () => {
  const signature = 'function place((address maker, bool isBid) order, uint256 price)';
  const page = await openForm(signature);
  await page.getByLabel('order.maker').fill(TO);
  await page.getByLabel('order.isBid').fill('false');
  await page.getByLabel('price').fill('1.5gwei');
  const data = new Interface([signature]).encodeFunctionData('place', [[TO, false], 1_500_000_000]);
  expect(await copied(page, 'Copy standard bytes')).toBe(data);
  expect(await copied(page, 'Copy standard hash')).toBe(keccak256(data));
  expect(await card(page, 'Packed').textContent()).toContain('solc packs no structs');
  await press(page, 'Explain standard bytes');
  expect(await page.locator('#tree .name').allTextContents()).toEqual([
    'order',
    'maker',
    'isBid',
    'price',
  ]);
});

test('errors show at their fields, and leave no stale bytes', async () => {
  const page = await openForm('address to, uint8[] marks');
  expect(await page.locator('[aria-invalid=true]').count()).toBe(0);
  await page.fill('#field-0', TO);
  await page.fill('#field-1', '[1]');
  expect(await page.locator('#outputs .row').count()).toBeGreaterThan(0);

  await page.fill('#field-0', TO.replace('aA', 'AA'));
  await page.fill('#field-1', '[1, 256]');
  expect(await page.textContent('#field-0-error')).toContain('checksum');
  expect(await page.textContent('#field-1-error')).toMatch(/^marks\[1\]: .*uint8/);
  expect(await page.locator('#outputs .row, #outputs button:visible').count()).toBe(0);
  expect(await card(page, 'Standard').textContent()).toContain('Waiting for to, marks.');
});

test('values outlast a change of the signature', async () => {
  const page = await openForm('uint8 a, uint8 b');
  await page.fill('#field-0', '1');
  await page.fill('#field-1', '2');
  await page.fill('#signature', 'uint8 a, uint1');
  expect(await page.textContent('#signature-error')).toContain('multiple of 8');
  const [line, caret] = await page.locator('#signature-error code').allInnerTexts();
  expect([line.trim(), caret.indexOf('^')]).toEqual(['uint8 a, uint1', line.length - 1]);
  await page.fill('#signature', 'uint8 a');
  await page.fill('#signature', 'uint8 a, uint16 b');
  await expectOutput(page, 'Packed', '0x010002');
});
