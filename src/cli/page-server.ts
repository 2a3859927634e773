// Serves the page. Its few files are read once, and a request can only name one of them: no path
// from a request ever reaches the file system.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import { SolwireError } from '../errors.js';

const LOOPBACK = '127.0.0.1';
const MEDIA_TYPES = {
  'index.html': 'text/html; charset=utf-8',
  'page.css': 'text/css; charset=utf-8',
  'page.js': 'text/javascript; charset=utf-8',
  'icon.svg': 'image/svg+xml',
};

interface PageFile {
  readonly type: string;
  readonly body: Buffer;
}

/** Serves a built page on the first of some ports that is free, and gives its address. */
export async function servePage(folder: URL, ports: readonly number[]): Promise<string> {
  const server = serverOf(await readPage(folder));
  let cause: unknown;
  for (const port of ports) {
    try {
      await once(server.listen(port, LOOPBACK), 'listening');
      return `http://${LOOPBACK}:${(server.address() as { port: number }).port}/`;
    } catch (error) {
      cause = error;
    }
  }
  const { code } = cause as NodeJS.ErrnoException;
  const why = code === 'EADDRINUSE' ? 'it is in use' : code;
  const problem = `cannot listen on port ${ports[0]}: ${why}; choose another with --port`;
  throw new SolwireError('IO_FAILED', problem, { cause });
}

async function readPage(folder: URL): Promise<Map<string, PageFile>> {
  const files = new Map<string, PageFile>();
  for (const [name, type] of Object.entries(MEDIA_TYPES)) {
    const body = await readFile(new URL(name, folder)).catch((cause) => {
      const problem = `cannot read the page's ${name}; install solwire again`;
      throw new SolwireError('IO_FAILED', problem, { cause });
    });
    files.set(`/${name}`, { type, body });
  }
  return files.set('/', files.get('/index.html') as PageFile);
}

function serverOf(files: ReadonlyMap<string, PageFile>): Server {
  // The page carries its own policy, for hosts that set none. Only a header can forbid frames.
  const policy = /content="(default-src[^"]*)"/.exec(String(files.get('/')?.body))?.[1];
  const headers = {
    'Content-Security-Policy': `${policy}; frame-ancestors 'none'`,
    'X-Content-Type-Options': 'nosniff',
    'Cache-Control': 'no-cache',
    Allow: 'GET, HEAD',
  };
  return createServer(({ method, url = '' }, response) => {
    const reply = (status: number, type: string, body: Buffer | string): void => {
      const own = { 'Content-Type': type, 'Content-Length': Buffer.byteLength(body) };
      response.writeHead(status, { ...headers, ...own }).end(body);
    };
    const file = files.get(url.split('?', 1)[0] as string);
    if (method !== 'GET' && method !== 'HEAD') reply(405, 'text/plain', 'Method not allowed\n');
    else if (file) reply(200, file.type, file.body);
    else reply(404, 'text/plain', 'Not found\n');
  });
}
