import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { wholeNumber } from '../../options.js';
import { servePage } from '../page-server.js';
import { note, print, printJson } from '../terminal.js';
import { addExamples } from '../usage.js';

/** A steady port keeps links working from one run to the next. */
const USUAL_PORT = 7650;
const ANY_PORT = 0;

export function define(command: Command): void {
  command
    .option(
      '--port <port>',
      `the port, or 0 for any; by default ${USUAL_PORT} if it is free`,
      readPort,
    )
    .option('--json', 'print JSON')
    .action(async ({ port, json }: { port?: number; json?: true }) => {
      // This code runs from dist/cli.
      const folder = new URL('../web/', import.meta.url);
      const url = await servePage(folder, port === undefined ? [USUAL_PORT, ANY_PORT] : [port]);
      if (json) printJson({ url, folder: fileURLToPath(folder) });
      else print(url);
      note('Open this address in a browser. Press Ctrl+C to stop.');
    });
  addExamples(command, 'solwire ui', 'solwire ui --port 8080');
}

function readPort(text: string): number {
  return wholeNumber('--port', /^\d+$/.test(text) ? Number(text) : text, 0, 65535);
}
