// Compiles scripts/transcoder, and embeds it in src/files/records/write/transcoder/binary.ts.
// With --check it writes nothing, and fails if the embedded bytes are not what the source gives.
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { writeGenerated } from './generated.js';

// With --names, a profile shows the names of its functions.
const hasNames = process.argv.includes('--names');

let compiled;
const { error, stderr } = await asc.main(
  [
    ...['scripts/transcoder/index.ts', '--baseDir', fileURLToPath(new URL('..', import.meta.url))],
    ...['--outFile', 'transcoder.wasm', '--enable', 'simd', '--optimizeLevel', '3'],
    // It allocates nothing, and works in the memory that the host gives it.
    ...['--runtime', 'stub', '--importMemory', '--noAssert', '--use', 'abort='],
    ...(hasNames ? ['--debug'] : []),
  ],
  {
    writeFile(_, contents) {
      compiled = contents;
    },
  },
);
if (error) throw new Error(`${error.message}\n${stderr}`);

// Node 20 inlines nothing in WebAssembly, and the compiler by itself no function that has a loop.
const module = binaryen.readBinary(compiled);
module.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.SignExt);
binaryen.setDebugInfo(hasNames);
binaryen.setAlwaysInlineMaxSize(160);
module.runPasses(['inlining-optimizing']);
const binary = Buffer.from(module.emitBinary());

const source = `// Generated from scripts/transcoder by \`npm run build:transcoder\`. Do not edit.
export const TRANSCODER_BASE64: string =
  '${binary.toString('base64')}';
`;

writeGenerated('src/files/records/write/transcoder/binary.ts', source, 'build:transcoder');
console.log(`transcoder: ${binary.length} bytes`);
