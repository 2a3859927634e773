import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { solwire } from '../support/cli.js';
import { startPage } from '../support/page.js';

let server;
beforeAll(async () => {
  server = await startPage(['--port', '0', '--json']);
});
afterAll(() => server.stop());

/** Sends a path as it is, which fetch would tidy first. */
function ask(path, method = 'GET') {
  const { hostname, port } = new URL(server.url);
  return new Promise((resolve, reject) => {
    request({ hostname, port, path, method }, async (response) => {
      resolve({
        status: response.statusCode,
        headers: response.headers,
        body: await text(response),
      });
    })
      .on('error', reject)
      .end();
  });
}

test('it listens on loopback, and serves every file of the page', async () => {
  const { url, folder } = JSON.parse(server.printed);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(readdirSync(folder)).toContain('index.html');
  for (const name of readdirSync(folder)) {
    expect((await ask(`/${name}`)).body, name).toBe(readFileSync(join(folder, name), 'utf8'));
  }
});

test('the page comes under a strict policy', async () => {
  const { status, headers } = await ask('/?from=docs');
  expect(status).toBe(200);
  expect(headers['content-type']).toBe('text/html; charset=utf-8');
  expect(headers['x-content-type-options']).toBe('nosniff');
  expect(headers['content-security-policy']).toMatch(
    /^default-src 'none';.*frame-ancestors 'none'$/,
  );
  expect(headers['content-security-policy']).not.toMatch(/unsafe|connect-src|\*/);
});

test.each([
  '/../index.js',
  '/../../package.json',
  '/%2e%2e/index.js',
  '/..%2findex.js',
  '/..\\index.js',
  '//page.js',
  '/page.js/',
  '/page.js%00',
  '/%',
  '/__proto__',
])('%s is not served', async (path) => {
  expect(await ask(path)).toMatchObject({ status: 404, body: 'Not found\n' });
});

test('it only answers GET and HEAD', async () => {
  expect(await ask('/', 'HEAD')).toMatchObject({ status: 200, body: '' });
  expect(await ask('/', 'POST')).toMatchObject({ status: 405, headers: { allow: 'GET, HEAD' } });
});

test('a port in use is an error that says what to do', () => {
  const { status, stdout, stderr } = solwire(['ui', '--port', new URL(server.url).port]);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^error: cannot listen on port \d+: it is in use; choose another/);
});

test.each(['65536', '-1', '80.5', 'http', ''])('--port %j is bad usage', (port) => {
  const { status, stderr } = solwire(['ui', '--port', port]);
  expect(status).toBe(2);
  expect(stderr).toContain('from 0 to 65535');
});
