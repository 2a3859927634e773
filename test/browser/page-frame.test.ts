import { expect, test } from 'vitest';
import { copied, press, usePage } from '../support/page.js';

const open = usePage();

test.each([
  ['explain', '#tree .row'],
  ['encode', '#outputs .row'],
])('every example of the %s view works, and fits a phone', async (view, rows) => {
  const page = await open({ view }, { viewport: { width: 320, height: 640 } });
  const examples = await page.locator(`#${view}-examples button`).all();
  expect(examples.length).toBeGreaterThan(3);
  for (const example of examples) {
    await example.click();
    expect(await page.locator(rows).count()).toBeGreaterThan(1);
    const cutOff = await page.$$eval('.word, button, textarea, select', (parts) =>
      parts.filter((part) => part.getBoundingClientRect().right > innerWidth),
    );
    expect(cutOff).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  }
});

test('a copied link opens the same view, and holds nothing of the other', async () => {
  const page = await open({ data: '0xd0e30db0' });
  await page.getByRole('tab', { name: 'Explain' }).press('ArrowRight');
  await page.fill('#signature', 'string');
  await page.fill('#field-0', 'a & b');
  const link = await copied(page, 'Copy link');
  expect(new URL(link).hash).toBe('#v=1&view=encode&signature=string&value=a+%26+b');
  await page.reload();
  expect(await page.inputValue('#field-0')).toBe('a & b');
});

test('the address follows the typing, and Back undoes an example', async () => {
  const page = await open();
  await page.fill('#data', '0xd0e30db0');
  await page.waitForURL(/#v=1&data=0xd0e30db0$/);
  await press(page, 'Revert');
  await page.goBack();
  expect(await page.textContent('#summary')).toMatch(/^deposit\(\)/);
});

test('a link of a later version says so, and is kept', async () => {
  const page = await open({ v: '2', data: '0x' });
  expect(await page.textContent('#notice')).toContain('needs a newer solwire');
  expect(page.url()).toContain('#v=2');
});

test('the theme follows the system until it is switched, which is remembered', async () => {
  const page = await open({}, { colorScheme: 'dark' });
  const red = () =>
    page.$eval('body', (body) => Number(/\d+/.exec(getComputedStyle(body).backgroundColor)));
  expect(await red()).toBeLessThan(50);
  await press(page, 'Dark theme');
  await page.reload();
  expect(await red()).toBeGreaterThan(200);
});

test('the folder works with no server, under its own policy', async () => {
  const url = new URL('../../dist/web/index.html', import.meta.url).href;
  const page = await open({ data: '0xd0e30db0' }, { url });
  expect(await page.textContent('#summary')).toMatch(/^deposit\(\)/);
  const policy = await page.getAttribute('meta[http-equiv=Content-Security-Policy]', 'content');
  expect(policy).toMatch(/^default-src 'none';/);
});
