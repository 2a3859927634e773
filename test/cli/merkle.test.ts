import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { StandardMerkleTree } from '@openzeppelin/merkle-tree';
import { MerkleTree } from 'merkletreejs';
import { encodePacked, keccak256 } from 'viem';
import { expect, test } from 'vitest';
import { claims, TYPES } from '../merkle/claims.js';
import { scratch, solwire } from '../support/cli.js';

const values = claims(5);
const theirs = StandardMerkleTree.of(values, TYPES);
const listOf = (rows, delimiter = ',') => rows.map((row) => `${row.join(delimiter)}\r\n`).join('');

function merkle(content, ...args) {
  const cwd = scratch({ 'list.csv': content });
  return { cwd, ...solwire(['merkle', 'list.csv', '--types', TYPES.join(), ...args], { cwd }) };
}

test('it prints the root, and a line for each leaf', () => {
  const lines = values.map((value, i) => `${value.join(' ')} [${theirs.getProof(i)}]\n`);
  expect(merkle(listOf(values))).toMatchObject({
    status: 0,
    stdout: `${theirs.root}\n${lines.join('')}`,
    stderr: '',
  });
});

test('--json, --out and --dump write whole JSON, however long', () => {
  const many = claims(520);
  const tree = StandardMerkleTree.of(many, TYPES);
  const { cwd, stdout } = merkle(listOf(many), '--out', 'proofs.json', '--dump', 'tree.json');
  const [proofs, dump] = ['proofs.json', 'tree.json'].map((name) =>
    JSON.parse(readFileSync(join(cwd, name), 'utf8')),
  );
  expect(stdout).toBe(`${tree.root}\n`);
  expect(dump).toEqual(tree.dump());
  expect(proofs).toMatchObject({ root: tree.root, scheme: 'standard', types: TYPES });
  expect(proofs.leaves.map(({ value }) => value)).toEqual(many);
  expect(proofs.leaves[519].proof).toEqual(tree.getProof(519));
  expect(JSON.parse(merkle(listOf(many), '--json').stdout)).toEqual(proofs);
}, 30_000);

test.each([
  ['UTF-16', Buffer.from(`\ufeff${listOf([['address', 'amount'], ...values], '\t')}`, 'utf16le')],
  ['a code page', Buffer.from(`Empfänger\r\n${listOf(values, ';')}`, 'latin1')],
])('a list in %s gives the same root', (_, content) => {
  expect(merkle(content).stdout.split('\n')[0]).toBe(theirs.root);
});

test('the scheme and the sorting can be chosen', () => {
  const hashes = values.map((value) => keccak256(encodePacked(TYPES, value)));
  const rootWith = (...args) => JSON.parse(merkle(listOf(values), '--json', ...args).stdout).root;
  expect(rootWith('--scheme', 'packed')).toBe(
    new MerkleTree(hashes, keccak256, { sortPairs: true }).getHexRoot(),
  );
  expect(rootWith('--no-sort-leaves')).toBe(
    StandardMerkleTree.of(values, TYPES, { sortLeaves: false }).root,
  );
});

test('titles and duplicates are reported, and duplicates kept', () => {
  const rows = [values[0], values[1], values[0]];
  const { status, stdout, stderr } = merkle(`Airdrop\n${listOf(rows)}`);
  expect([status, stdout.split('\n')[0]]).toEqual([0, StandardMerkleTree.of(rows, TYPES).root]);
  expect(stderr).toBe(
    'note: skipped row 1 as a title or header: "Airdrop"\nwarning: row 4 is a duplicate of row 2\n',
  );
});

test('a bad row gives no root and no file', () => {
  const result = merkle(listOf([...values, [values[0][0], '1.23457E+20']]), '--out', 'proofs.json');
  expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('row 6') });
  expect(readdirSync(result.cwd)).toEqual(['list.csv']);
});

test.each([[['--out', './list.csv']], [['--skip', 'one']], [['--types', 'string,string']]])(
  '%j is bad usage',
  (args) => {
    expect(merkle(listOf(values), ...args)).toMatchObject({ status: 2, stdout: '' });
  },
);
