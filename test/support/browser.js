// Chromium for the browser tests: the one that SOLWIRE_CHROMIUM names, or else the first on PATH.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env.SOLWIRE_CHROMIUM || onPath.find((file) => existsSync(file));
  if (path) return path;
  throw new Error('Chromium is not on PATH. Install it, or set SOLWIRE_CHROMIUM to its path.');
}

/** Starts a headless browser that makes no requests of its own. The caller closes it. */
export function launchBrowser() {
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}
