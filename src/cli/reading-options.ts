// What `decode` and `explain` have in common.
import { type Command, Option } from 'commander';
import { abiOption, modeOption } from './inputs.js';
import { repeated, usageError } from './usage.js';

export const BUILT_IN_NOTICE =
  'built-in signature: a match is evidence, not proof, of what the contract does';

/** Adds the data argument, and the options that say what the data is and how to read it. */
export function addReadingOptions(command: Command): Command {
  const logOptions = ['topic', 'event'];
  return command
    .argument(
      '[data]',
      "hex; a log, transaction, receipt, error or node's reply as JSON; or a file of these; standard input by default",
    )
    .addOption(abiOption())
    .addOption(
      new Option('--types <types>', 'the data is bare values').conflicts([
        'abi',
        'result',
        'error',
        ...logOptions,
      ]),
    )
    .option('--packed', 'with --types: the data is packed')
    .addOption(
      new Option('--result <function>', 'the data is what this function returned').conflicts([
        'error',
        ...logOptions,
      ]),
    )
    .addOption(
      new Option('--error', 'the data is a revert, even if it is empty').conflicts(logOptions),
    )
    .option('--topic <hex>', 'a topic of the log whose data this is; repeatable', repeated)
    .option('--event <name>', 'the event of the log, which an anonymous one needs')
    .option('--no-built-in', 'do not fall back on built-in signatures')
    .addOption(modeOption())
    .option('--checksum', 'print addresses in EIP-55 mixed case')
    .hook('preAction', () => {
      const { packed, types } = command.opts();
      if (packed && types === undefined) throw usageError('--packed needs --types');
    });
}
