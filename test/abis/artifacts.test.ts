// Built-in signatures, against the packages of the contracts themselves.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as abis from '../../src/abis/index.js';
import { SAFE_ERRORS } from '../../src/inspect/protocols/safe-errors.js';
import { readAbi } from '../../src/schema/abi.js';

const filesIn = (folder, pattern) =>
  readdirSync(`node_modules/${folder}`, { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => readFileSync(join('node_modules', folder, name), 'utf8'));

const shapeOf = ({ kind, signature, inputs }) =>
  `${kind} ${signature} ${inputs.fields.map(({ indexed }) => Number(Boolean(indexed))).join('')}`;

function shapesIn(...folders) {
  const artifacts = folders.flatMap((folder) => filesIn(folder, /(?<!\.dbg)\.json$/));
  const entries = artifacts.flatMap((text) => JSON.parse(text).abi ?? []);
  // A library's ABI names its enums and storage pointers, which are no ABI types.
  const plain = entries.filter((entry) => !/"type":"[A-Z]/.test(JSON.stringify(entry)));
  return new Set(plain.flatMap((entry) => readAbi([entry])).map(shapeOf));
}

const missing = (names, shapes) =>
  readAbi(names.map((name) => abis[name]))
    .filter((item) => !shapes.has(shapeOf(item)))
    .map(({ name }) => name);

test('OpenZeppelin declares them, but for the errors that it has renamed since 5.0', () => {
  const names = ['governor', 'timelockController', 'compoundTimelock', 'openZeppelinErrors'];
  expect(missing(names, shapesIn('@openzeppelin/contracts/build/contracts'))).toEqual([
    'AddressInsufficientBalance',
    'FailedInnerCall',
  ]);
});

test('Safe 1.3 to 1.5 declare them, but for what went with 1.2', () => {
  const shapes = shapesIn(
    ...['1.3', '1.4', '1.5'].map((v) => `safe-${v}/build/artifacts/contracts`),
  );
  const names = ['safe', 'safeMultiSend', 'safeProxyFactory', 'safeLibraries'];
  expect(missing(names, shapes)).toEqual(['changeMasterCopy']);
});

test("every code in Safe's sources has a meaning", () => {
  const sources = ['1.3', '1.4', '1.5'].flatMap((v) => filesIn(`safe-${v}/contracts`, /\w\.sol$/));
  expect(new Set(SAFE_ERRORS.keys())).toEqual(new Set(sources.join().match(/GS\d{3}/g)));
});
