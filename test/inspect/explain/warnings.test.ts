import { describe, expect, test } from 'vitest';
import { encodeWithSignature, parseAbi, selector } from '../../../src/index.js';
import { checked } from '../../support/explanation.js';

const ALICE = `0x${'11'.repeat(20)}`;
const words = (...list) =>
  `0x${list.map((word) => (typeof word === 'string' ? word.padEnd(64, '0') : word.toString(16).padStart(64, '0'))).join('')}`;

const warned = ({ warnings }) => warnings.map(({ code, start, end }) => `${code} ${start}-${end}`);

describe('warnings', () => {
  const codesOf = (signature, values, options) =>
    checked(encodeWithSignature(signature, values), options).warnings.map(({ code }) => code);
  const MAX = 2n ** 256n - 1n;
  const MAX_160 = 2n ** 160n - 1n;
  const DETAILS = '(address,uint160,uint48,uint48)';

  test.each([
    ['approve(address,uint256)', [ALICE, MAX], 1],
    ['approve(address,uint256)', [ALICE, MAX - 5n], 1],
    ['approve(address,uint256)', [ALICE, 2n ** 96n - 1n], 1],
    ['approve(address,uint256)', [ALICE, 2n ** 128n], 1],
    ['approve(address,uint256)', [ALICE, 2n ** 128n - 2n], 0],
    ['approve(address,uint256)', [ALICE, 0], 0],
    ['transfer(address,uint256)', [ALICE, MAX], 0],
    ['setApprovalForAll(address,bool)', [ALICE, true], 1],
    ['setApprovalForAll(address,bool)', [ALICE, false], 0],
    ['approve(address,address,uint160,uint48)', [ALICE, ALICE, MAX_160, 1], 1],
    [
      'permit(address,address,uint256,uint256,uint8,bytes32,bytes32)',
      [ALICE, ALICE, 1, MAX, 27, words(1), words(2)],
      0,
    ],
    [
      'permit(address,address,uint256,uint256,uint8,bytes32,bytes32)',
      [ALICE, ALICE, MAX, 1, 27, words(1), words(2)],
      1,
    ],
    [
      'selfPermitAllowed(address,uint256,uint256,uint8,bytes32,bytes32)',
      [ALICE, 0, 1, 27, words(1), words(2)],
      1,
    ],
    [
      `permit(address,(${DETAILS}[],address,uint256),bytes)`,
      [ALICE, [[MAX_160, 1, MAX_160].map((amount) => [ALICE, amount, 0, 0]), ALICE, 1], '0x'],
      2,
    ],
  ])('unlimited approval: %s (%#)', (signature, values, count) => {
    expect(codesOf(signature, values)).toEqual(Array(count).fill('UNLIMITED_APPROVAL'));
  });

  // Every argument but the spender is as large as can be, so only the right position passes.
  test.each([
    'approveAndCall(address spender, uint256 granted)',
    'approveAndCall(address spender, uint256 granted, bytes)',
    'approveDelegation(address spender, uint256 granted)',
    'increaseAllowance(address spender, uint256 granted)',
    'increaseApproval(address spender, uint256 granted)',
    'setApprovalForAll(address spender, bool granted)',
    'setOperator(address spender, bool granted)',
    'approve(address spender, uint256, uint256 granted)',
    'approve(address, address spender, uint160 granted, uint48)',
    'permit(address, address spender, uint256 granted, uint256, bytes)',
    'permit(address, address spender, uint256 granted, uint256, uint8, bytes32, bytes32)',
    'permit(address, address spender, uint256, uint256, bool granted, uint8, bytes32, bytes32)',
    'permit(address, ((address, uint160 granted, uint48, uint48), address spender, uint256), bytes)',
  ])('the amount and the spender of %s', (abi) => {
    const plain = { address: `0x${'22'.repeat(20)}`, bool: true, bytes: '0x', bytes32: words(MAX) };
    const valueFor = ({ name, type, components }) => {
      if (name === 'spender') return ALICE;
      return components?.map(valueFor) ?? plain[type] ?? 2n ** BigInt(type.slice(4)) - 1n;
    };
    const data = encodeWithSignature(abi, parseAbi(abi)[0].inputs.map(valueFor));
    const { warnings, nodes } = checked(data, { abi });
    expect(warnings.map(({ node, message }) => [nodes[node].name, message])).toEqual([
      ['granted', `${ALICE} is approved without limit`],
    ]);
  });

  test('the setup of a Safe delegatecalls its third argument, unless that is zero', () => {
    const setup = 'setup(address[],uint256,address,bytes,address,address,uint256,address)';
    const codes = (to) => codesOf(setup, [[ALICE], 1, to, '0x', ALICE, ALICE, 0, ALICE]);
    expect([codes(ALICE), codes(`0x${'00'.repeat(20)}`)]).toEqual([['DELEGATECALL'], []]);
  });

  test.each(['tokenId', '_tokenID', 'id', 'nftId', 'token_id'])(
    'a huge %s is no amount',
    (name) => {
      const abi = `function approve(address to, uint256 ${name})`;
      expect(codesOf('approve(address,uint256)', [ALICE, 2n ** 250n + 9n], { abi })).toEqual([]);
      expect(codesOf('approve(address,uint256)', [ALICE, MAX], { abi })).toEqual([
        'UNLIMITED_APPROVAL',
      ]);
    },
  );

  test('a huge number that may be an id or an amount is said to be either', () => {
    const messageOf = (signature, value, abi = signature) =>
      checked(encodeWithSignature(signature, [ALICE, value]), { abi }).warnings[0].message;
    const huge = 2n ** 250n + 9n;
    expect(messageOf('approve(address,uint256)', huge, [])).toMatch(/unless .* an NFT$/);
    expect(messageOf('approve(address, uint256 paid)', huge)).toMatch(/unless .* an NFT$/);
    expect(messageOf('approve(address,uint256)', MAX)).toMatch(/without limit$/);
    expect(messageOf('increaseAllowance(address, uint256 id)', huge)).toMatch(/without limit$/);
  });

  test('dirty bits hide no approval', () => {
    const explanation = checked(`0x095ea7b3${words(MAX, MAX).slice(2)}`);
    expect(warned(explanation)).toEqual(['DIRTY_PADDING 4-36', 'UNLIMITED_APPROVAL 36-68']);
  });

  test('padding that is dirty or missing', () => {
    expect(warned(checked(words(32, 1, '61ff'), { types: 'string' }))).toEqual([
      'DIRTY_PADDING 65-96',
    ]);
    expect(warned(checked(`${words(32, 1)}61`, { types: 'string' }))).toEqual([
      'NON_CANONICAL 64-65',
    ]);
  });

  test('a selector of several signatures, in the ABI or built in', () => {
    const [burn, collate] = ['burn(uint256)', 'collate_propagate_storage(bytes16)'];
    const explanation = checked(encodeWithSignature(burn, [1]), { abi: [collate, burn] });
    expect(explanation.signature).toBe(burn);
    expect(explanation.warnings).toMatchObject([
      { code: 'AMBIGUOUS_SELECTOR', message: expect.stringContaining(collate) },
    ]);

    const disguise = 'many_msg_babbage(bytes1)';
    expect(selector(disguise)).toBe('0xa9059cbb');
    const { warnings } = checked(encodeWithSignature(disguise, ['0x01']), { abi: disguise });
    expect(warnings[0].message).toContain('transfer(address,uint256)');
  });

  test('the result of an overloaded name', () => {
    const abi = ['f() returns (uint8)', 'f(bool) returns (int8)'];
    expect(warned(checked(words(1), { abi, result: 'f' }))).toEqual(['AMBIGUOUS_SELECTOR 0-0']);
    expect(warned(checked(words(1), { abi, result: 'f(bool)' }))).toEqual([]);
  });

  test.each([
    ['pay\u202egpj.exe', true],
    ['US\u200bDC', true],
    ['a\u{e0041}', true],
    ['\ufeffa', true],
    ['safe\revil', true],
    ['\u001b[2J', true],
    ['two\r\nlines\n\tand 漢字, שלום 🙂', false],
  ])('invisible text in %j', (text, isFlagged) => {
    expect(codesOf('Error(string)', [text])).toEqual(isFlagged ? ['INVISIBLE_TEXT'] : []);
  });
});
