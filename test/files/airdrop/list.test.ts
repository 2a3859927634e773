import { describe, expect, test } from 'vitest';
import { parseAirdropList } from '../../../src/files/airdrop/list.js';
import { airdropWarnings } from '../../../src/files/airdrop/warnings.js';
import { merkleTree } from '../../../src/merkle/index.js';
import { readTypes } from '../../../src/schema/types.js';
import { claims } from '../../merkle/claims.js';
import { failure } from '../../support/failure.js';

const [A, B, C] = claims(3).map(([address]) => address);
const NAMED = 'address wallet, uint256 share';
const read = (text, types = 'address,uint256', skip) =>
  parseAirdropList(text, readTypes(types), skip);

test.each([
  ['no header', `${A},5\n${B},7`],
  ['a header and CRLF', `address,amount\r\n${A},5\r\n${B},7\r\n`],
  ['a header in other words', `Empfänger;Betrag\r${A};5\r${B};7`],
  ['a header over two lines', `address,"amount\n(wei)"\n${A},5\n${B},7`],
  ['tabs', `${A}\t5\n${B}\t7`],
  ['a sep line', `sep=;\n${A};5\n${B};7`],
  ['a title', `Season 2 airdrop\n${A},5\n${B},7`],
  ['a padded title and a total', `2025 list;;\nTotal;12;\n;;\naddress;amount;\n${A};5;\n${B};7;`],
  ['a title with commas', `"Exported March 3, 2025"\nAirdrop, final\n${A},5\n${B},7`],
  ['a title that names a token', `Airdrop of token ${C}\n${A},5\n${B},7`],
  ['blank rows and spaces', `\n ${A} ,\u00a05\n\n,\n\u200b${B}\u200e,"7 "\n\n`],
  ['cells marked as text', `'${A},'5\n${B},"=""7"""`],
  ['empty columns', `,${A},,5,\n,${B},,7,`],
  ['columns in another order', `Amount,Wallet address\n5,${A}\n7,${B}`],
  ['a column of names', `name,address,amount\nAda,${A},5\n,${B},7`],
  ['named columns among others', `id,Share,Wallet,rank\n1,5,${A},100\n2,7,${B},200`, NAMED],
  ['a title like an entry, skipped', `Token,${C}\n${A},5\n${B},7`, undefined, 1],
])('a list with %s gives the clean values', (_, text, types, skip) => {
  expect(read(text, types, skip).values).toEqual([
    [A, '5'],
    [B, '7'],
  ]);
});

test('cells of other types are read', () => {
  const { values } = read(
    'a,b,c,d\nAda,TRUE,0x01,"[1,2]"\n,false,0x,[]',
    'string,bool,bytes,uint8[]',
  );
  expect(values).toEqual([
    ['Ada', true, '0x01', [1n, 2n]],
    ['', false, '0x', []],
  ]);
});

describe.each([
  ['first', 1, (row) => `${row}\n${B},7`],
  ['under a title', 2, (row) => `Airdrop\n${row}\n${B},7`],
  ['under a header', 2, (row) => `address,amount\n${row}\n${B},7`],
  ['last', 3, (row) => `${B},7\n\n${row}`],
  ['alone', 1, (row) => row],
])('a damaged row that comes %s', (_, number, place) => {
  test.each([
    [`${A},1.23457E+20`, 'rounded'],
    [`${A},"1,23457E+20"`, 'rounded'],
    [`${A},1e18`, 'rounded'],
    [`${A},"1,000"`, 'ambiguous'],
    [`${A},1.000`, 'ambiguous'],
    [`${A},1,000`, '1,000'],
    [`${A},10 00`, 'whole number'],
    [`${A},1.5`, 'whole number'],
    [`${A},-1`, 'does not fit'],
    [`${A},`, 'empty'],
    [`${A},TBD`, 'whole number'],
    [`${A.replace(/[a-f]/, (letter) => letter.toUpperCase())},5`, 'checksum'],
    [`${A.slice(0, -1)},5`, 'an address'],
    [`${A.slice(0, -1)}g,5`, 'hex digit'],
    [`${A.slice(2)},five`, ''],
    [`O${A.slice(1)},5`, 'an address'],
    ['0x12…34,five', ''],
    ['1.23457E+47,5', 'rounded'],
    ['someone.eth,five', ''],
    ['someone,5 USDC', ''],
    ['#REF!,#REF!', ''],
    [',5', 'empty'],
    [A, 'cell'],
    [`${A} 5`, 'cell'],
    [`Ada Byron ${A} 5`, 'cell'],
    ['someone;5', ''],
  ])('is named: %s', (row, cause) => {
    const { message } = failure(() => read(place(row)));
    expect(message).toMatch(new RegExp(`^row ${number}: `));
    expect(message).toContain(cause);
  });
});

test.each([
  ['a stray quote', `"${A},5\n${B},7`, undefined, 'row 1'],
  ['words below the header', `address,amount\nsomeone,TBD\n${B},7`, undefined, 'row 2'],
  ['a word below the one heading', `address\nsomeone\n${B}`, 'address', 'row 2'],
  ['a cut address in one column', `${A.slice(0, 30)}\n${B}`, 'address', 'row 1'],
  ['an address made a number', `1.23457E+47\n${B}`, 'address', 'row 1'],
  ['a second column of numbers', `address,amount,id\n${A},5,1`, undefined, 'row 2'],
  ['1,000 spilt into a note', `wallet,share,note\n${A},5,x\n${B},1,500`, NAMED, 'row 3'],
  ['1,000 in every row', `wallet,share,note\n${A},1,000\n${B},2,000`, NAMED, 'row 2'],
  ['1,500 under a padded header', `wallet,share,\n${A},1,500`, NAMED, 'row 2'],
  ['a heading twice', `wallet,share,share\n${A},1,2`, NAMED, 'two columns'],
  ['a moved column', `wallet,id,sum\n${A},1,2`, `${NAMED}, uint256 id`, 'another place'],
  ['no entries', 'address,amount\n', undefined, 'no rows'],
])('a list with %s is refused', (_, text, types, said) => {
  expect(failure(() => read(text, types)).message).toContain(said);
});

test('only a row that may be a title comes with the advice to skip it', () => {
  expect(failure(() => read(`Total,12\n${A},5`)).message).toContain('--skip 1');
  expect(failure(() => read(`${A},1E+18\n${B},5`)).message).not.toContain('--skip');
});

describe('warnings', () => {
  const warningsOf = (text, types = 'address,uint256') => {
    const entries = read(text, types);
    return airdropWarnings(readTypes(types), entries, merkleTree(types, entries.values));
  };

  test('name duplicates in any spelling, and addresses that come twice', () => {
    expect(warningsOf(`${A},5\n${B},7\n\n${A.toLowerCase()},0x5\n${B},8\n${B},8`)).toEqual([
      'row 4 is a duplicate of row 1',
      'row 6 is a duplicate of row 5',
      'row 5 has the same address as row 2',
    ]);
    expect(warningsOf('1\n2\n1', 'uint8')).toEqual(['row 3 is a duplicate of row 1']);
  });

  test('stay few', () => {
    expect(warningsOf(`${A},5\n`.repeat(100)).slice(10)).toEqual(['and 89 more rows like those']);
  });

  test('name amounts that stop at fifteen digits', () => {
    const cut = `${A},5000000000000000000\n${B},123456789012346000000`;
    expect(warningsOf(cut)).toEqual([expect.stringMatching(/^row 2: .* rounded/)]);
    expect(warningsOf(`${cut}\n${C},123456789012345678901`)).toEqual([]);
  });
});
