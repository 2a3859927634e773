// Assembles the WebAssembly kernel and embeds it in src/kernel/binary.ts.
// With --check it writes nothing, and fails if the embedded bytes are not what the source gives.
import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import loadWabt from 'wabt';
import { writeGenerated } from './generated.js';
import { hexText } from './kernel/hex.js';
import { keccakText } from './kernel/keccak.js';

const mapSource = ['memory-map', 'routines']
  .map((name) => readFileSync(new URL(`../src/kernel/${name}.ts`, import.meta.url), 'utf8'))
  .join('');
const mapModule = transformSync(mapSource, { loader: 'ts' }).code;
const map = await import(`data:text/javascript,${encodeURIComponent(mapModule)}`);

const pages = map.MEMORY_SIZE / 0x10000;
const text = `(module (memory (export "memory") ${pages} ${pages}) ${keccakText(map)} ${hexText(map)})`;
const module = (await loadWabt()).parseWat('kernel.wat', text);
module.validate();
const binary = Buffer.from(module.toBinary({}).buffer);

// Older Chromium compiles no more than this synchronously on the main thread.
if (binary.length > 4096)
  throw new Error(`The kernel has ${binary.length} bytes; the limit is 4096.`);

const source = `// Generated from scripts/kernel by \`npm run build:kernel\`. Do not edit.
// It is hex because that compresses better than base64.
export const KERNEL_HEX: string =
  '${binary.toString('hex')}';
`;

writeGenerated('src/kernel/binary.ts', source, 'build:kernel');
console.log(`kernel: ${binary.length} bytes`);
