// How long a signer waits for a review, and what many unknown calls cost.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { encodeWithSignature } from '../../dist/index.js';
import { review } from '../../dist/inspect.js';
import { formatTime, median, printTable, race } from '../harness.js';
import { times } from '../shapes.js';

const ACCOUNT = `0x${'11'.repeat(20)}`;

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const options = { chainId: 1, entryPoint: '0.7', tokens: read('examples/tokens.json') };
const safeTransaction = read('examples/safe-transaction.json');

const unknownCall = (i) =>
  encodeWithSignature(`pay${i}(string,(address,uint256)[])`, [
    'wages',
    times(3, () => [ACCOUNT, i]),
  ]);
const unknownCalls = (count) => times(count, unknownCall);

const TYPICAL = {
  'A Safe transaction with an approval and a swap': safeTransaction,
  'A signed EIP-7702 transaction': read('test/fixtures/signing/raw-7702-signed.hex'),
  'A user operation': read('test/fixtures/signing/userop.json'),
  'A Permit2 request': read('test/fixtures/signing/712-permit2.json'),
  'An unknown call': unknownCall(0),
};
const HEAVY = {
  '100 unknown calls in a multicall': encodeWithSignature('multicall(bytes[])', [
    unknownCalls(100),
  ]),
  '1,000 unknown calls in a multicall': encodeWithSignature('multicall(bytes[])', [
    unknownCalls(1000),
  ]),
  '1,000 unknown calls in a batch': {
    calls: unknownCalls(1000).map((data) => ({ to: ACCOUNT, data })),
  },
};

function timeFirst() {
  const start = performance.now();
  review(safeTransaction, options);
  console.log(1e6 * (performance.now() - start));
}

export default function run() {
  const results = race(
    Object.entries({ ...TYPICAL, ...HEAVY }).map(([name, input]) => ({
      name,
      inputs: [input],
      contenders: { solwire: (given) => review(given, options) },
      compare: () => 0,
    })),
  );
  // The first review also indexes the built-in signatures, with nothing compiled yet.
  const first = median(
    times(5, () => Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url)]))),
  );
  printTable(
    ['Review of', 'Time'],
    [
      ...results.map(({ name, times: { solwire } }) => [name, formatTime(solwire)]),
      ['That Safe transaction, first in a new process', formatTime(first)],
    ],
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) timeFirst();
