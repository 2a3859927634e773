// alloy's dyn-abi, in Rust, as a measure of what native code needs for the decoding rows.
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { formatTime, normalize, printTable } from '../harness.js';

const cwd = fileURLToPath(new URL('alloy', import.meta.url));
const leavesOf = (values) => normalize(values).flat(Infinity).sort().join();

/** Times the rows that have `native: { inputs, decode, … }`, beside their results from `race`. */
export function printNativeReference(rows, results) {
  if (spawnSync('cargo', ['--version']).error) {
    console.log('alloy is left out: install Rust to run it.\n');
    return;
  }
  const own = rows.filter((row) => row.native);
  const output = execFileSync('cargo', ['run', '--release', '--quiet'], {
    cwd,
    input: JSON.stringify(own.map((row) => row.native)),
    stdio: ['pipe', 'pipe', 'inherit'],
    maxBuffer: 2 ** 28,
  });
  const lines = JSON.parse(output).map(({ ns, results: theirs }, i) => {
    const { name, native } = own[i];
    const differs = native.inputs.findIndex(
      (input, j) => leavesOf(native.decode(input)) !== leavesOf(theirs[j]),
    );
    if (differs >= 0) throw new Error(`${name}: alloy and solwire differ on input ${differs}`);
    const ours = results[rows.indexOf(own[i])].times.solwire;
    return [name, formatTime(ours), formatTime(ns), (ns / ours).toFixed(2)];
  });
  printTable(['Row', 'solwire', 'alloy, in Rust', 'Ratio'], lines);
}
