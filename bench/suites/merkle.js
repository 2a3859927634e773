// Building a tree of (address,uint256) leaves: against the rivals, and the memory that a million take.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { merkleTree } from '../../dist/merkle.js';
import { formatTime, printResults, printTable, race } from '../harness.js';

const TYPES = ['address', 'uint256'];

/** Rows as a list gives them: an address and a decimal amount, both text. */
function claims(count) {
  return Array.from({ length: count }, (_, i) => {
    const random = createHash('sha256').update(String(i)).digest('hex');
    return [`0x${random.slice(0, 40)}`, String(BigInt(`0x${random.slice(40, 58)}`))];
  });
}

function buildMillion() {
  const values = claims(1_000_000);
  const start = performance.now();
  merkleTree(TYPES, values);
  const ns = 1e6 * (performance.now() - start);
  console.log(JSON.stringify({ ns, peakMb: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
}

export default async function run() {
  const { StandardMerkleTree } = await import('@openzeppelin/merkle-tree');
  printResults(
    race([
      {
        name: 'A tree of 5,000 leaves',
        inputs: [claims(5000)],
        contenders: {
          solwire: (values) => merkleTree(TYPES, values).root,
          '@openzeppelin/merkle-tree': (values) => StandardMerkleTree.of(values, TYPES).root,
        },
      },
    ]),
  );

  // In a process of its own, so that the peak is that of the tree and its input alone.
  const { ns, peakMb } = JSON.parse(
    execFileSync(process.execPath, [fileURLToPath(import.meta.url)]),
  );
  printTable(
    ['Row', 'Time', 'Peak memory, with the input'],
    [['A tree of 1,000,000 leaves', formatTime(ns), `${Math.round(peakMb)} MB`]],
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) buildMillion();
