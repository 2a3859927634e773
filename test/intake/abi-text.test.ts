import { inspect } from 'node:util';
import { Interface } from 'ethers';
import { describe, expect, test } from 'vitest';
import { readAbiText, SkippedItems } from '../../src/intake/abi-text.js';
import { formatItem } from '../../src/schema/format.js';
import { failure } from '../support/failure.js';

const SIGNATURES = [
  'constructor(address owner)',
  'function send((address to, uint256[2] amounts)[] legs) payable returns (bool ok)',
  'event Sent(address indexed to, uint256 amount)',
];
const JSON_TEXT = new Interface(SIGNATURES).formatJson();
const OBJECTS = inspect(JSON.parse(JSON_TEXT), { depth: null });
const PYTHON = JSON_TEXT.replaceAll('"', "'")
  .replaceAll('true', 'True')
  .replaceAll('false', 'False');
const STRINGS = inspect(SIGNATURES);

function read(text) {
  const skipped = new SkippedItems();
  return { items: readAbiText(text, skipped.add).map(formatItem), lines: skipped.lines() };
}

test.each([
  ["ethers' JSON", JSON_TEXT],
  ["ethers' signatures", JSON.stringify(new Interface(SIGNATURES).format())],
  ['what console.log prints', OBJECTS],
  ['a constant', `export const abi = ${OBJECTS} as const;`],
  [
    'a typed constant',
    `import type { Abi } from 'viem'\nconst abi: Abi = ${OBJECTS} satisfies Abi`,
  ],
  ['a default export', `/* it's made [ */ // by a tool\nexport default ${OBJECTS}`],
  ['CommonJS', `'use strict';\nmodule.exports = { address: '0x01', abi: ${OBJECTS}, };`],
  ['a call', `import { parseAbi } from 'viem'\nexport const abi = parseAbi(${STRINGS});`],
  ['an indented statement', `  const token = new Contract(address, ${STRINGS}, provider);`],
  ['lines cut from a list', SIGNATURES.map((text) => `"${text}",`).join('\n')],
  ['JSON in a template', `const abi = JSON.parse(\`${JSON_TEXT}\`)`],
  ['JSON in a string', `var abi = JSON.parse(${JSON.stringify(JSON_TEXT)})`],
  ['minified code', `var e=${OBJECTS.replaceAll('true', '!0').replaceAll('false', '!1')},t=/["[]/`],
  [
    'a factory',
    `const _abi = ${OBJECTS};\nexport class F { static abi = _abi; #x = /'/; m() { return <p>it's</p>; } }`,
  ],
  ['a Python list', `# don't edit\nABI = ${PYTHON}`],
  ['what Python prints', PYTHON],
  ['JSON in Python', `import json\n\nabi = json.loads(r'''\n${JSON_TEXT}\n''')`],
  ['a string in pieces', `ABI = (\n'${JSON_TEXT.slice(0, 50)}'\n'${JSON_TEXT.slice(50)}'\n)`],
  ['a code fence', `\`\`\`ts\r\nconst abi = ${STRINGS}\r\n\`\`\`\r\n`],
  [
    'a spread',
    `const a = ${inspect(SIGNATURES.slice(0, 2))};\nconst b = [...a, '${SIGNATURES[2]}']`,
  ],
])('reads %s', (_, text) => {
  expect(read(text)).toEqual({ items: SIGNATURES, lines: [] });
});

test('reads parameters that are shared by name, and passes over typed data', () => {
  const code = `const key = [{ name: 'id', type: 'uint8' }] as const
    const types = { Mail: [{ name: 'to', type: 'address' }] }, toast = { type: 'error', name: 'x' }
    const abi = [{ type: 'error', name: 'E', inputs: [...key, { name: 'k', type: 'tuple', components: key }] }]`;
  expect(read(code)).toEqual({ items: ['error E(uint8 id, (uint8 id) k)'], lines: [] });
});

test('reads a list of bare signatures', () => {
  expect(read("const abi = ['check(address) view']").items).toEqual([
    'function check(address) view',
  ]);
});

test('Solidity is not read as code, whatever its comments and strings hold', () => {
  const source = `/*\nconst abi = ['function no()']\n*/\ncontract C { string s = "event No()"; event Yes(); }`;
  expect(read(source).items).toEqual(['event Yes()']);
  expect(failure(() => read(source.slice(0, -1))).message).toMatch('expected "}"');
});

describe('what only running the code could give', () => {
  test.each([
    ['...erc20Abi', '"...erc20Abi"'],
    ['load()', '"load(…)"'],
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the input
    ['`function f(${Key} k)`', 'function f'],
    ["{ type: 'function', name: 'f', inputs: shared }", 'left out f: "shared"'],
    ["{ type: 'function', name: 'f', inputs: [], ...rest }", 'left out f: "...rest"'],
    ["{ type: 'function', name: 'f', inputs: twice }", 'left out f: "twice"'],
    ["{ type: 'function', name: 'f', inputs: grown }", 'left out f: "grown"'],
    ["{ type: 'function', name: 'f', inputs: cut }", 'left out f: "cut"'],
    ["'function f(' + types + ')'", 'function f'],
  ])('%s is named as left out', (entry, named) => {
    const code = `const grown = []; grown.push(x); let twice = []; twice = [{ type: 'bool' }];
      const cut = [{ type: 'bool' }].slice(1);
      const abi = ['event Kept()', ${entry}]`;
    expect(read(code)).toEqual({
      items: ['event Kept()'],
      lines: [expect.stringContaining(named)],
    });
    expect(failure(() => readAbiText(code)).message).toMatch('code is never run');
  });

  test.each([
    ['export const abi = require("./abi.json")', 'found no ABI'],
    [`export const abi = ${OBJECTS.slice(0, -1)}`, 'never closed'],
    [JSON_TEXT.slice(0, -1), 'never closed'],
    ['[{"type":', 'not valid JSON'],
    [`const a = ${'['.repeat(2000)}`, 'nest more than'],
  ])('is refused (%#)', (code, message) => {
    expect(failure(() => read(code)).message).toMatch(message);
  });
});

test('items that are left out for one reason share a line', () => {
  expect(read('function a(Key k); function b(Key k); function c()').lines).toEqual([
    expect.stringMatching(/^left out a, b: unknown type "Key"; [^\n]*$/),
  ]);
});
