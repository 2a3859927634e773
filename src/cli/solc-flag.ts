import { delimiter } from 'node:path';
import type { Command } from 'commander';
import { repeated } from './usage.js';

/**
 * Adds `--solc` to a command that may compile. The choice is made in the environment, where it
 * reaches every file that the command loads, and worker threads too.
 */
export function withSolcFlag(command: Command): Command {
  return command
    .option(
      '--solc <compiler>',
      'for .sol files: a version, a program or an npm package of solc; repeatable',
      repeated,
    )
    .hook('preAction', () => {
      const { solc } = command.opts<{ solc?: string[] }>();
      if (solc) process.env.SOLWIRE_SOLC = solc.join(delimiter);
    });
}
