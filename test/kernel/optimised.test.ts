import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

const LIBRARY = new URL('../../dist/index.js', import.meta.url).href;

// A fault in optimised code ends the process, so each runs in one of its own.
test.each(['keccak256', 'toBytes'])(
  '%s refuses a number once hex and arrays made it hot',
  (name) => {
    const program = `
    import { ${name} } from '${LIBRARY}';
    Error.stackTraceLimit = 0;
    let refused = 0;
    for (let i = 1; i <= 200_000; i++) {
      try {
        ${name}(i % 1000 === 0 ? 122 : i % 5 === 0 ? new Uint8Array(4) : '0x01020304');
      } catch (error) {
        if (error.code === 'INVALID_HEX') refused++;
      }
    }
    console.log(refused);`;
    const args = ['--no-concurrent-recompilation', '--input-type=module', '-e', program];
    const { signal, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    expect([signal, stdout]).toEqual([null, '200\n']);
  },
);
