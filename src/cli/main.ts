#!/usr/bin/env node
import { run } from './program.js';

run(process.argv.slice(2)).then((exitCode) => {
  process.exitCode ??= exitCode;
});
