// Examples to click. They are encoded here, from made-up accounts.
import { erc20, safe, safeMultiSend, uniswapUniversalRouter } from '../src/abis/index.js';
import {
  concat,
  contract,
  encode,
  encodePacked,
  encodeWithSignature,
  type Hex,
} from '../src/index.js';
import { BLANK, type ExplainState, type PageState } from './link.js';

const account = (digits: string): Hex => `0x${digits.repeat(40 / digits.length)}`;

/** Each example, with its title. */
export function examples(): [string, PageState][] {
  const [alice, bob, token, wrapped, batcher] = ['a11ce', 'b0b0', 'c014', 'e7e4', 'ba7c'].map(
    account,
  ) as [Hex, Hex, Hex, Hex, Hex];
  const nobody = account('0');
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
  const approvedByAlice = concat([encode('address, uint256', [alice, 0]), '0x01']);
  const safeCall = contract(safe).encodeCall('execTransaction', [
    batcher,
    0,
    multiSend,
    1,
    0,
    0,
    0,
    nobody,
    nobody,
    approvedByAlice,
  ]);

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
  const encoding = (signature: string, ...values: string[]): PageState => ({
    view: 'encode',
    signature,
    values,
  });
  return [
    ['Token transfer', explaining(transfer)],
    ['Safe batch', explaining(safeCall)],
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
