import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { SolwireError } from '../../errors.js';
import { escapeInvisible, shorten } from '../../text.js';
import type { ImportReader, SolcOutput } from '../standard-json.js';
import type { Compiler } from './installed.js';

interface SolcJs {
  compile(input: string, callbacks?: { import: ImportReader }): string;
}

const loaded = new Map<string, SolcJs>();

/** Compiles sources, keyed by name, through solc's standard JSON. */
export function runCompiler(
  compiler: Compiler,
  sources: Readonly<Record<string, string>>,
  settings: object,
  readImport?: ImportReader,
): SolcOutput {
  const input = JSON.stringify({
    language: 'Solidity',
    sources: Object.fromEntries(
      Object.entries(sources).map(([name, content]) => [name, { content }]),
    ),
    settings,
  });
  try {
    if (compiler.wrapper === undefined) return JSON.parse(runProgram(compiler.path, input));
    const solc = loaded.get(compiler.path) ?? load(compiler.path, compiler.wrapper);
    return JSON.parse(solc.compile(input, readImport && { import: readImport }));
  } catch (cause) {
    // A crash skips solc's destructors, after which that instance fails on any input.
    loaded.delete(compiler.path);
    const problem = `solc crashed, as it does on code that is too long or deep: ${escapeInvisible(shorten(String(cause)))}`;
    throw new SolwireError('COMPILE_FAILED', problem, { cause });
  }
}

function runProgram(path: string, input: string): string {
  // It reads a missing import from its working folder, and quotes it in errors.
  const options = { input, cwd: dirname(path), encoding: 'utf8', maxBuffer: 2 ** 29 } as const;
  const { stdout, stderr, status, signal, error } = spawnSync(path, ['--standard-json'], options);
  if (status === 0) return stdout;
  throw error ?? new Error(stderr.trim() || `it ended with ${signal ?? status}`);
}

function load(path: string, wrapper: string): SolcJs {
  const require = createRequire(import.meta.url);
  // Older builds would take over the process's errors, and end it on any unhandled rejection.
  const events: NodeJS.EventEmitter = process;
  const hooks = ['uncaughtException', 'unhandledRejection'];
  const before = hooks.flatMap((event) => events.listeners(event));
  const solc: SolcJs = require(join(wrapper, 'wrapper.js'))(require(path));
  for (const event of hooks) {
    for (const added of events.listeners(event).filter((listener) => !before.includes(listener))) {
      events.off(event, added as () => void);
    }
  }
  delete require.cache[require.resolve(path)];
  loaded.set(path, solc);
  return solc;
}
