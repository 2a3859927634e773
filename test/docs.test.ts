// Runs and type-checks the examples in the docs and in doc comments. CONTRIBUTING.md describes their form.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { CLI, scratch } from './support/cli.js';

const read = (path) => readFileSync(path, 'utf8');
const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);
const blocksOf = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(
    (match) => match[1],
  );

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

/** Turns `expression; // => value` and `expression; // throws CODE` into assertions. */
function withAssertions(code) {
  return code
    .replace(/;\n *\/\/ (=>|throws) /g, '; // $1 ')
    .replace(/\/\/ => .*(\n *\/\/ {2,}.*)+/g, (lines) => lines.replace(/\n *\/\//g, ''))
    .replace(/^( *)(.+); \/\/ => (.+)$/gm, '$1assert.deepStrictEqual($2, $3);')
    .replace(
      /^( *)(.+); \/\/ throws (\w+).*$/gm,
      "$1await assert.rejects(async () => $2, { code: '$3' });",
    );
}

function runScript(name, code) {
  const { code: script } = transformSync(withAssertions(code), { loader: 'ts' });
  // Inside the package, `solwire` resolves to the build.
  const file = resolve(`.tmp/${name.replace(/\W/g, '-')}.js`);
  mkdirSync('.tmp', { recursive: true });
  writeFileSync(file, `import assert from 'node:assert';\n${script}`);
  const { status, stderr } = spawnSync(process.execPath, [file], {
    encoding: 'utf8',
    cwd: 'examples',
  });
  expect(status, stderr).toBe(0);
}

function runSession(block, cwd) {
  for (const step of block.split(/^\$ /m).slice(1)) {
    const [, command, shown] = /^((?:.*\\\n)*.*)\n([\s\S]*)$/.exec(step);
    const script = `solwire() { "${process.execPath}" "${CLI}" "$@"; }; exec 2>&1; ${command}`;
    const { stdout } = spawnSync('bash', ['-c', script], { encoding: 'utf8', cwd });
    const pattern = shown
      .trim()
      .split('…')
      .map((part) => part.replace(/[^\w\s]/g, '\\$&'));
    expect(stdout.trim(), command).toMatch(new RegExp(`^${pattern.join('[\\s\\S]*')}$`));
  }
}

const PAGES = ['README.md', 'CHANGELOG.md', 'SECURITY.md', ...filesIn('docs', '.md')];

describe.each(PAGES)('%s', (page) => {
  const text = read(page);
  const scripts = blocksOf(text, 'ts');
  const sessions = blocksOf(text, 'console');

  test('links lead somewhere', () => {
    const prose = text.replace(/^```.*?^```|`[^`\n]*`/gms, '');
    for (const [link, file, anchor] of prose.matchAll(/\]\((?!https?:)([\w./-]*)#?([\w-]*)\)/g)) {
      const target = read(file ? resolve(page, '..', file) : page);
      if (anchor) expect(anchorsOf(target), link).toContain(anchor);
    }
  });
  if (scripts.length > 0)
    test('code gives what it shows', () => runScript(page, scripts.join('\n')));
  if (sessions.length > 0) {
    test('commands print what they show', () => {
      const cwd = scratch();
      cpSync('examples', cwd, { recursive: true });
      for (const session of sessions) runSession(session, cwd);
    });
  }
});

/** The `@example`s of each entry point, as one module that imports what they may use. */
async function commentExamples() {
  const { exports } = JSON.parse(read('package.json'));
  const byEntry = new Map();
  for (const file of filesIn('src', '.ts')) {
    const folder = file.replace('compat/', '').split('/')[1];
    const entry = exports[`./${folder}`] ? `solwire/${folder}` : 'solwire';
    for (const [, example] of read(file).matchAll(/@example\n(.*?)\*\//gs)) {
      byEntry.set(entry, `${byEntry.get(entry) ?? ''}{\n${example.replace(/^ *\* ?/gm, '')}\n}\n`);
    }
  }
  const namesIn = async (entry) =>
    Object.keys(await import(resolve(exports[entry.replace('solwire', '.')].default)));
  const modules = [];
  for (const [entry, code] of byEntry) {
    const own = (await namesIn(entry)).filter((name) => name !== 'default');
    const core = (await namesIn('solwire')).filter((name) => !own.includes(name));
    modules.push([
      entry,
      `import { ${own} } from '${entry}'; import { ${core} } from 'solwire';\n${code}`,
    ]);
  }
  return modules;
}

const examples = await commentExamples();

test.each(examples)('the doc comments of %s give what they show', runScript);

test('the examples compile under --strict', () => {
  const pageCode = PAGES.map((page) => [page, blocksOf(read(page), 'ts').join('\n')]);
  const folder = '.tmp/examples';
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, code] of [...pageCode, ...examples]) {
    writeFileSync(`${folder}/${name.replace(/\W/g, '-')}.ts`, `${code}\nexport {};`);
  }
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    target: 'es2023',
    types: ['node'],
  };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  const { status, stdout } = spawnSync(`npx tsc -p ${folder}`, { shell: true, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
