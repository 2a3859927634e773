import { spawn } from 'node:child_process';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from './browser.js';
import { CLI } from './cli.js';

/** Runs `solwire ui` on a free port. The caller stops it. */
export function startPage(args = ['--port', '0']) {
  const child = spawn(process.execPath, [CLI, 'ui', ...args]);
  return new Promise((resolve, reject) => {
    child.stdout.once('data', (text) => {
      resolve({
        printed: String(text),
        url: /http[^\s"]+/.exec(text)[0],
        stop: () => child.kill(),
      });
    });
    child.once('exit', (status) => reject(new Error(`solwire ui exited with ${status}`)));
  });
}

/**
 * Starts the server and a browser for a test file, and gives a function that opens the page. A test
 * fails if the page throws, breaks its policy, or asks for anything but its own files.
 */
export function usePage() {
  let server;
  let browser;
  beforeAll(async () => {
    server = await startPage();
    browser = await launchBrowser();
  });
  afterAll(async () => {
    server?.stop();
    await browser?.close();
  });

  return async (entries = {}, { url = server.url, ...options } = {}) => {
    const permissions = ['clipboard-read', 'clipboard-write'];
    const page = await browser.newPage({ permissions, ...options });
    const faults = [];
    const own = ['', 'index.html', 'page.js', 'page.css', 'icon.svg'].map(
      (name) => new URL(name, url).href,
    );
    page.on('pageerror', (error) => faults.push(error.stack));
    page.on('console', (message) => faults.push(message.text()));
    page.on('request', (request) => own.includes(request.url()) || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(`${url}#${new URLSearchParams({ v: '1', ...entries })}`);
    return page;
  };
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** Clicks a button, and gives what it put on the clipboard. */
export async function copied(page, name) {
  await press(page, name);
  return page.evaluate(() => navigator.clipboard.readText());
}
