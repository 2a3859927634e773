// Generated programs, judged by solc's ABI.
import { posix } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { interfaceId, parseAbi, selector } from '../../../src/index.js';
import { SourceFiles } from '../../../src/schema/source/project-abi.js';
import { Random } from '../../fuzz/random.js';
import { runSolc } from '../../support/solc.js';
import { randomProgram } from './random-program.js';
import { linesOfItems, linesOfJson } from './same-abi.js';

const COUNT = Number(process.env.PROGRAMS ?? 60);
const programs = Array.from({ length: COUNT }, (_, i) => randomProgram(new Random(i + 1), `p${i}`));
let compiled;

beforeAll(async () => {
  const settings = { outputSelection: { '*': { '*': ['abi'] } } };
  const { errors = [], contracts } = await runSolc(Object.assign({}, ...programs), settings);
  const failures = errors.filter(({ severity }) => severity === 'error');
  expect(failures.map(({ formattedMessage }) => formattedMessage)).toEqual([]);
  compiled = contracts;
}, 600_000);

const abiOfFiles = (...files) => [
  ...new Set(
    linesOfJson(files.flatMap((file) => Object.values(compiled[file]).flatMap(({ abi }) => abi))),
  ),
];

test('files on disk give the ABI of each contract', () => {
  for (const sources of programs) {
    const files = new SourceFiles(sources, (from, path) => posix.join(from, '..', path));
    for (const file of Object.keys(sources)) {
      for (const contract of files.contractsIn(file)) {
        const expected = linesOfJson(compiled[file][contract.name].abi);
        expect(linesOfItems(files.abiOf([contract])), sources[file]).toEqual(expected);
      }
    }
  }
});

test('files that are pasted together, in any order, give their ABIs', () => {
  for (const sources of programs) {
    const [a, b] = Object.values(sources);
    for (const pasted of [[a, b], `${a}\n${b}`, `${b}\n${a}`]) {
      expect(linesOfJson(parseAbi(pasted)), a + b).toEqual(abiOfFiles(...Object.keys(sources)));
    }
  }
});

test('without the imported file, an item is right or is named as left out', () => {
  const counts = { kept: 0, skipped: 0 };
  for (const sources of programs) {
    const [[file, a]] = Object.entries(sources);
    // No reader can know that a base which it never saw hides a name of the file.
    if (/ is (?:Their|b\.)?B/.test(a) && /^(?:struct|enum|type|uint|interface) /m.test(a)) continue;
    const skipped = [];
    const abi = parseAbi([a, 'error Kept()'], { onSkip: (name) => skipped.push(name) }).slice(
      0,
      -1,
    );
    expect(abiOfFiles(file), a).toEqual(expect.arrayContaining(linesOfJson(abi)));
    const items = skipped.filter((name) => name.includes('.'));
    expect(abi.length + items.length).toBe(6 * a.match(/^contract /gm).length);
    counts.kept += abi.length;
    counts.skipped += items.length;
  }
  expect(Math.min(counts.kept, counts.skipped)).toBeGreaterThan(COUNT / 2);
});

test("a contract's interface ID counts only its own functions", () => {
  const functionsOf = (file, name) =>
    compiled[file][name].abi.filter(({ type }) => type === 'function').map(selector);
  for (const sources of programs) {
    const [, [file, b]] = Object.entries(sources);
    for (const [, name, base] of b.matchAll(/^contract (\w+) is (\w+)/gm)) {
      const id = [...functionsOf(file, name), ...functionsOf(file, base)].reduce((x, y) => x ^ y);
      expect(Number(interfaceId(b, { name })) | 0).toBe(id);
    }
  }
});
