// Every export, type and flag is a promise. A failure here means that the surface changed: if the
// change only adds, accept it with `npx vitest run test/surface --update`.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Node, Project, SyntaxKind, ts } from 'ts-morph';
import { describe, expect, test } from 'vitest';
import { solwire } from '../support/cli.js';

const entries = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter(([, files]) => files.types)
  .map(([path, files]) => ({ name: `solwire${path.slice(1)}`, ...files }));

const project = new Project({ compilerOptions: { strict: true, module: ts.ModuleKind.NodeNext } });
const exportsOf = (types) => project.addSourceFileAtPath(types).getExportedDeclarations();
const statementOf = (node) =>
  Node.isVariableDeclaration(node) ? node.getVariableStatement() : node;
const printer = ts.createPrinter({ removeComments: true });

function textOf(node) {
  const source = node.getSourceFile().compilerNode;
  if (Node.isSourceFile(node))
    return `namespace { ${[...node.getExportedDeclarations().keys()].sort().join(', ')} }`;
  const text = printer.printNode(ts.EmitHint.Unspecified, statementOf(node).compilerNode, source);
  return text.replace(/^(export )?(declare )?/, '').replace(/import\(".*?"\)\./g, '');
}

/** Some declarations, and all those of ours that they mention. */
function withMentioned(declarations) {
  const found = new Set(declarations);
  for (const declaration of found) {
    for (const name of declaration.getDescendantsOfKind(SyntaxKind.Identifier)) {
      const symbol = name.getSymbol();
      for (const target of (symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations() ?? []) {
        const isOurs = !target.getSourceFile().isInNodeModules();
        if (isOurs && Node.isSourceFile(statementOf(target).getParent())) found.add(target);
      }
    }
  }
  return [...found];
}

describe.each(entries)('$name', ({ name, types, default: code }) => {
  test('has the exports and types that it had', async () => {
    const exported = exportsOf(types);
    const fromCore = new Set(
      name === 'solwire' ? [] : withMentioned([...exportsOf(entries[0].types).values()].flat()),
    );
    const declarations = withMentioned([...exported.values()].flat()).filter(
      (node) => !fromCore.has(node),
    );
    const values = Object.keys(await import(resolve(code))).sort();
    const onlyTypes = [...exported.keys()].filter((key) => !values.includes(key)).sort();
    const lines = [
      ...values.map((key) => `export ${key}`),
      ...onlyTypes.map((key) => `export type ${key}`),
      '',
      ...declarations.map(textOf).sort(),
    ];
    await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(
      `snapshots/${name.replace('/', '-')}.txt`,
    );
  });

  test('has a doc comment on every export', () => {
    const isDocumented = (node) =>
      Node.isSourceFile(node) || statementOf(node).getJsDocs().length > 0;
    const bare = [...exportsOf(types)].filter(([, nodes]) => !nodes.some(isDocumented));
    expect(bare.map(([key]) => key)).toEqual([]);
  });
});

test('the command line has the commands and flags that it had', async () => {
  function outline(path) {
    const help = solwire([...path, '--help']).stdout;
    const flags = [...help.matchAll(/^ {2}(-\S+(?: \S+)*?) {2}/gm)].map((match) => `  ${match[1]}`);
    const listed = /^Commands:\n(.*?)(?:\n\n|$(?!\n))/ms.exec(help)?.[1] ?? '';
    const commands = [...listed.matchAll(/^ {2}(?!help)(\w+)/gm)].map((match) => match[1]);
    return [help.split('\n')[0], ...flags, ...commands.flatMap((name) => outline([...path, name]))];
  }
  await expect(`${outline([]).join('\n')}\n`).toMatchFileSnapshot('snapshots/command-line.txt');
});

test('docs/errors.md explains every error code', () => {
  const codes = readFileSync('src/errors.ts', 'utf8').match(/(?<=\| ')\w+/g);
  const explained = readFileSync('docs/errors.md', 'utf8').match(/(?<=^\| `)[A-Z_\d]+(?=`)/gm);
  expect(explained.sort()).toEqual(codes.sort());
});

test('docs/api.md lists every export, and docs/abis.md every ABI', async () => {
  const namesIn = (page) => new Set(readFileSync(page, 'utf8').match(/(?<=`)[\w/-]+(?=`)/g));
  const [index, abis] = [namesIn('docs/api.md'), namesIn('docs/abis.md')];
  const missing = entries.map(({ name }) => name).filter((name) => !index.has(name));
  for (const { name, default: code } of entries.filter(({ types }) => !types.includes('compat'))) {
    const listed = name === 'solwire/abis' ? abis : index;
    missing.push(...Object.keys(await import(resolve(code))).filter((key) => !listed.has(key)));
  }
  expect(missing).toEqual([]);
});
