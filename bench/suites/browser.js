import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchBrowser } from '../../test/support/browser.js';
import { printMean, printResults } from '../harness.js';

export default async function () {
  const entry = fileURLToPath(new URL('../browser-entry.js', import.meta.url));
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    logLevel: 'error',
  });
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    const results = await page.evaluate(() => globalThis.runBenchmark());
    console.log(`Chromium ${browser.version()}\n`);
    printResults(results);
    printMean(
      'decoding',
      results.filter(({ name }) => name.startsWith('Decode')),
    );
    printMean(
      'encoding',
      results.filter(({ name }) => name.startsWith('Encode')),
    );
  } finally {
    await browser.close();
  }
}
