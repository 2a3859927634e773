// What the release d1ec111 offered and stored. The fixtures and programs were recorded from that
// build. Later code may add to what they hold; it may not change them to pass.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse as parseCsv } from 'csv-parse/sync';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { loadMerkleTree, verifyProof } from '../../src/merkle/index.js';
import { fromFragment } from '../../web/link.js';
import { scratch, solwire } from '../support/cli.js';
import { holds } from './holds.js';

const FIXTURES = resolve('test/fixtures/released');
const cwd = join(FIXTURES, 'input');
const stored = (name) => join(FIXTURES, 'stored', name);
const read = (path) => readFileSync(path, 'utf8');
const jsonLines = (text) => text.trim().split('\n').map(JSON.parse);
const surface = JSON.parse(read(join(FIXTURES, 'surface.json')));

describe('the surface', () => {
  test.each(Object.entries(surface.exports))('%s has its exports', async (name, { values }) => {
    const { default: file } = JSON.parse(read('package.json')).exports[name.replace(/^\w+/, '.')];
    const now = Object.keys(await import(resolve(file)));
    expect(now).toEqual(expect.arrayContaining(values.split(' ')));
  });

  test.each(Object.entries(surface.commands))('solwire %s has its flags', (command, flags) => {
    const { stdout } = solwire([...command.split(' ').filter(Boolean), '--help']);
    // What a flag's value is called is no promise; that it takes one is.
    const help = stdout.replace(/<.*?>/g, '<>');
    for (const flag of flags) expect(help).toContain(` ${flag.replace(/<.*?>/, '<>')} `);
  });

  test.each(jsonLines(read(join(FIXTURES, 'json-outputs.jsonl'))))(
    'solwire $args.0 --json gives its fields (%#)',
    ({ args, status, stream = 'stdout', json }) => {
      const result = solwire([...args, '--json'], { cwd });
      expect(result.status, result.stderr).toBe(status);
      holds(JSON.parse(result[stream]), json);
    },
  );
});

describe('programs', () => {
  const FOLDER = 'test/released/programs';

  test('compile, and find every type', () => {
    const imports = Object.entries(surface.exports).map(([name, { types }], entry) => {
      const names = types.split(' ').filter(Boolean);
      return `export type { ${names.map((type) => `${type} as ${type}${entry}`)} } from '${name}';`;
    });
    mkdirSync('.tmp', { recursive: true });
    writeFileSync('.tmp/released-types.ts', imports.join('\n'));
    const run = spawnSync('npx tsc -p test/released', { shell: true, encoding: 'utf8' });
    expect({ status: run.status, stdout: run.stdout }).toEqual({ status: 0, stdout: '' });
  });

  test.each(readdirSync(FOLDER))('%s runs', (name) => {
    let file = resolve(FOLDER, name);
    if (name.endsWith('.ts')) {
      const outfile = resolve(`.tmp/released-${name}.js`);
      buildSync({
        entryPoints: [file],
        outfile,
        bundle: true,
        format: 'esm',
        packages: 'external',
      });
      file = outfile;
    }
    const { status, stderr } = spawnSync(process.execPath, [file], { cwd, encoding: 'utf8' });
    expect(status, stderr).toBe(0);
  });
});

describe.each(['standard', 'packed'])('a %s Merkle dump', (scheme) => {
  test('opens, with the root and proofs that were handed out', () => {
    const dump = JSON.parse(read(stored(`merkle-${scheme}.json`)));
    const { root, types, leaves } = JSON.parse(read(stored(`proofs-${scheme}.json`)));
    const tree = loadMerkleTree(dump);
    expect(tree.root).toBe(root);
    holds(tree.dump(), dump);
    for (const [index, { value, proof }] of leaves.entries()) {
      expect(tree.proof(index)).toEqual(proof);
      expect(verifyProof(root, types, value, proof, { scheme })).toBe(true);
    }
  });
});

describe.each([
  ['logs', 'files/logs.jsonl'],
  ['calls', 'files/transactions.csv'],
])('decoded %s', (command, input) => {
  const decode = (...args) => solwire([command, ...args, '--abi', 'files/tips.abi'], { cwd });
  const lines = jsonLines(read(stored(`${command}.jsonl`)));

  test('keep their fields, in their places', () => {
    const now = jsonLines(decode(input).stdout);
    holds(now, lines);
    for (const [i, line] of lines.entries()) {
      expect(Object.keys(now[i]).slice(0, Object.keys(line).length)).toEqual(Object.keys(line));
    }
  });

  test('keep their tables and columns, in their places', () => {
    const out = join(scratch(), 'tables');
    decode(input, '--format', 'csv', '--out', out);
    const folder = stored(`${command}-tables`);
    expect(readdirSync(out)).toEqual(readdirSync(folder));
    for (const name of readdirSync(folder)) {
      const rows = parseCsv(read(join(folder, name)));
      const now = parseCsv(read(join(out, name)));
      expect(now.map((row) => row.slice(0, rows[0].length))).toEqual(rows);
    }
  });

  test.each([`${command}-undecoded.jsonl`, `${command}-undecoded/undecoded-${command}.csv`])(
    'can be made from %s',
    (name) => {
      const isDecoded = (line) => line.signature;
      holds(jsonLines(decode(stored(name)).stdout).filter(isDecoded), lines.filter(isDecoded));
    },
  );
});

test.each([
  ['#v=1&data=0xd0e30db0', { view: 'explain', data: '0xd0e30db0', as: 'auto', mode: 'solidity' }],
  [
    '#v=1&data=0x01&abi=function+f%28%29%0Aerror+E%28%29&as=result&types=f&mode=lenient',
    { data: '0x01', abi: 'function f()\nerror E()', as: 'result', types: 'f', mode: 'lenient' },
  ],
  ['#v=1&as=revert&mode=strict', { as: 'revert', mode: 'strict' }],
  ['#v=1&as=values&types=bool', { as: 'values', types: 'bool' }],
  ['#v=1&as=packed&types=bool', { as: 'packed', types: 'bool' }],
  [
    '#v=1&view=encode&signature=string%2Cstring&value=&value=%C3%A9+%26+%2B%23',
    { view: 'encode', signature: 'string,string', values: ['', 'é & +#'] },
  ],
])('the link %s opens', (fragment, state) => holds(fromFragment(fragment), state));
