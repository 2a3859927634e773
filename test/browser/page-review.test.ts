import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { review } from '../../src/inspect/index.js';
import { copied, press, usePage } from '../support/page.js';
import { APPROVAL, SPENDER, signingCase, TOKEN, TOKENS } from '../support/signing.js';

const open = usePage();

const SAFE_TRANSACTION = readFileSync('examples/safe-transaction.json', 'utf8');
const texts = (page, selector) => page.locator(selector).allTextContents();
const topOf = async (page, selector) => (await page.locator(selector).boundingBox()).y;

test('every kind of input gets the review that the library gives', async () => {
  const page = await open();
  const files = [
    'raw-7702-signed.hex',
    'tx-rpc.json',
    'safe-builder.json',
    'safe-service.json',
    'userop.json',
    '712-permit2.json',
  ];
  const batch = JSON.stringify({ calls: [{ to: TOKEN, data: APPROVAL }] });
  for (const data of [APPROVAL, batch, ...files.map(signingCase)]) {
    await page.evaluate(
      (fragment) => {
        location.hash = fragment;
      },
      String(new URLSearchParams({ v: '1', data })),
    );
    await expect.poll(() => page.inputValue('#data')).toBe(data);
    const expected = review(data);
    expect(JSON.parse(await copied(page, 'Copy review'))).toEqual(expected);
    expect((await texts(page, '#steps p'))[0]).toBe(expected.steps[0].sentence);
    expect((await texts(page, '#warnings b'))[0]).toMatch(/^Danger/);
  }
});

test('the review leads, asks for what the hashes need, and keeps it in the link', async () => {
  const page = await open({ data: SAFE_TRANSACTION });
  expect(await topOf(page, '#review')).toBeLessThan(await topOf(page, '#explanation'));
  expect(await page.textContent('#hashes-needed')).toContain('the chain ID');
  await page.getByLabel('Chain ID').fill('1');
  await page.locator('#hashes').getByText(JSON.parse(SAFE_TRANSACTION).safeTxHash).waitFor();
  expect(await copied(page, 'Copy link')).toContain('chainId=1');
  await page.getByLabel('Chain ID').fill('10');
  await page.getByText('Danger: Hash mismatch').waitFor();
  await page.getByLabel('Chain ID').fill('ten');
  await page.locator('#expected-chainId[aria-invalid="true"]').waitFor();
  expect(await page.isHidden('#review-body')).toBe(true);
});

test('a token list names the amounts, and its symbols are only ever text', async () => {
  const page = await open({ data: JSON.stringify({ to: TOKEN, data: APPROVAL, chainId: 1 }) });
  const tokens = [{ ...TOKENS.tokens[0], symbol: '<img src=x>\u202e' }];
  const buffer = Buffer.from(JSON.stringify({ tokens }));
  await page.setInputFiles('#tokens-file', { name: 'list.json', mimeType: 'text/plain', buffer });
  await page.getByText(`Lets ${SPENDER} spend any amount of <img src=x>\\u202e`).waitFor();
  expect(await page.locator('main img').count()).toBe(0);
});

test('an unknown call is not all read, and a revert has no review', async () => {
  const page = await open();
  await press(page, 'Unknown call');
  expect(await page.textContent('#review-end')).toContain('Not everything was read');
  await press(page, 'Revert');
  expect(await page.isHidden('#review')).toBe(true);
});

test('a damaged raw transaction has its bytes and its fault, but no review', async () => {
  const page = await open({ data: signingCase('raw-legacy-signed.hex').slice(0, -2) });
  expect(await page.textContent('#findings')).toContain('cut short');
  expect(await page.isHidden('#review')).toBe(true);
});

/** The addresses in the review and the tree that a box around them, or the screen, cuts. */
function cutAddresses() {
  const found = [...document.querySelectorAll('#review .hex, #tree .address')];
  const cut = found.filter((element) => {
    const range = document.createRange();
    range.selectNodeContents(element);
    const { left, right } = range.getBoundingClientRect();
    for (let box = element; box; box = box.parentElement) {
      const edges = box.getBoundingClientRect();
      if (left < edges.left - 1 || right > edges.right + 1) return true;
    }
    return !/^0x(?:[\da-f]{40}|[\da-f]{64})$/i.test(element.textContent);
  });
  return { count: found.length, cut: cut.map((element) => element.textContent) };
}

test('no address is cut, at any width', async () => {
  const page = await open({ data: readFileSync('examples/safe-batch.hex', 'utf8') });
  for (const width of [320, 375, 540, 730, 900, 1100, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    const { count, cut } = await page.evaluate(cutAddresses);
    expect(count).toBeGreaterThan(15);
    expect({ width, cut }).toEqual({ width, cut: [] });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
});
