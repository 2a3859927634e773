// Examples to click. They are encoded here, from made-up accounts.
import { erc20, safeMultiSend, uniswapUniversalRouter } from '../src/abis/index.js';
import {
  concat,
  contract,
  encode,
  encodePacked,
  encodeWithSignature,
  type Hex,
  toHex,
} from '../src/index.js';
import { signingPayload } from '../src/transaction/parse.js';
import { membersFrom } from '../src/transaction/struct-members.js';
import { BLANK, type ExplainState, type PageState } from './link.js';

const MULTI_SEND_CALL_ONLY = '0x9641d764fc13c8b624c04430c7356c1c7c8102e2';

const account = (digits: string): Hex => `0x${digits.repeat(40 / digits.length)}`;

/** Each example, with its title. */
export function examples(): [string, PageState][] {
  const [alice, bob, token, wrapped, vault] = ['a11ce', 'b0b0', 'c014', 'e7e4', '5afe'].map(
    account,
  ) as [Hex, Hex, Hex, Hex, Hex];
  const ether = 10n ** 18n;
  const tokens = contract(erc20);
  const transfer = tokens.encodeCall('transfer', [alice, 2500n * ether]);
  const approve = tokens.encodeCall('approve', [bob, 2n ** 256n - 1n]);

  const batch = [transfer, approve].map((data) =>
    encodePacked('uint8, address, uint256, uint256, bytes', [
      0,
      token,
      0,
      data.length / 2 - 1,
      data,
    ]),
  );
  const multiSend = contract(safeMultiSend).encodeCall('multiSend', [concat(batch)]);
  const safeTransaction = {
    safe: vault,
    to: MULTI_SEND_CALL_ONLY,
    operation: 1,
    nonce: 42,
    data: multiSend,
  };
  const permit = {
    types: {
      EIP712Domain: membersFrom('string name,uint256 chainId,address verifyingContract'),
      Permit: membersFrom(
        'address owner,address spender,uint256 value,uint256 nonce,uint256 deadline',
      ),
    },
    primaryType: 'Permit',
    domain: { name: 'Coin', chainId: 1, verifyingContract: token },
    message: {
      owner: alice,
      spender: bob,
      value: `${500n * ether}`,
      nonce: 0,
      deadline: 1_800_000_000,
    },
  };
  const fees = { gas: 60_000, maxFeePerGas: 10n ** 10n, maxPriorityFeePerGas: 10n ** 9n };
  const unsigned = { nonce: 7, ...fees, to: token, value: 0, data: transfer, accessList: [] };
  const raw = toHex(signingPayload(2, unsigned, 1n));

  const path = encodePacked('address, uint24, address', [wrapped, 3000, token]);
  const swap = contract(uniswapUniversalRouter).encodeCall('execute(bytes,bytes[],uint256)', [
    '0x0b00',
    [
      encode('address, uint256', [bob, ether]),
      encode('address, uint256, uint256, bytes, bool', [alice, ether, 3100n * ether, path, false]),
    ],
    1_800_000_000,
  ]);
  const payroll = encodeWithSignature('pay(string,(address,uint256)[])', [
    'March wages',
    [
      [alice, 4n * ether],
      [bob, 3n * ether],
    ],
  ]);
  const revert = encodeWithSignature('Error(string)', ['Too little received']);
  const log = tokens.encodeLog('Transfer', [alice, bob, ether / 4n]);

  const explaining = (data: string): ExplainState => ({ ...BLANK, data });
  const list = JSON.stringify([{ chainId: 1, address: token, symbol: 'COIN', decimals: 18 }]);
  const reviewing = (data: string): ExplainState => ({
    ...BLANK,
    data,
    chainId: '1',
    tokens: list,
  });
  const encoding = (signature: string, ...values: string[]): PageState => ({
    view: 'encode',
    signature,
    values,
  });
  return [
    ['Token transfer', explaining(transfer)],
    ['Safe batch', reviewing(JSON.stringify(safeTransaction))],
    ['Permit', reviewing(JSON.stringify(permit))],
    ['Raw transaction', reviewing(raw)],
    ['Uniswap swap', explaining(swap)],
    ['Unknown call', explaining(payroll)],
    ['Revert', explaining(revert)],
    ['Log', explaining(JSON.stringify(log))],
    ['Broken address', explaining(`${transfer.slice(0, 32)}41${transfer.slice(34)}`)],
    ['Transfer', encoding('transfer(address to, uint256 amount)', alice, '1.5ether')],
    ['Merkle leaf', encoding('uint256 index, address account, uint96 amount', '7', bob, '250e6')],
    ['Packed collision', encoding('string first, string last', 'Ann', 'abel')],
    [
      'Struct and array',
      encoding(
        'place((address maker, bool isBid) order, uint64[] prices)',
        alice,
        'true',
        '[990, 995]',
      ),
    ],
  ];
}
