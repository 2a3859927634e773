import { Command, CommanderError, type ParseOptionsResult } from 'commander';
import { SolwireError } from '../errors.js';
import { withoutUrls } from '../text.js';
import { forCommands } from './advice.js';
import { COMMANDS } from './command-list.js';
import { withSolcFlag } from './solc-flag.js';
import { note, safeLines } from './terminal.js';

/** The package's version, which the build puts in. */
declare const SOLWIRE_VERSION: string;

const BAD_DATA = 1;
const BAD_USAGE = 2;

/** No argument can hold a NUL, so one can mark an argument. */
const MARK = '\0';

/** Takes `-1.5ether` as a value, which commander would take as an unknown option. */
class ValueCommand extends Command {
  override createCommand(name?: string): Command {
    return new ValueCommand(name);
  }

  override parseOptions(args: string[]): ParseOptionsResult {
    const takesValue = (flag?: string): boolean =>
      this.options.some((option) => option.required && option.long === flag);
    const marked = args.map((arg, i) =>
      /^-\.?\d/.test(arg) && !takesValue(args[i - 1]) ? MARK + arg : arg,
    );
    const { operands, unknown } = super.parseOptions(marked);
    const unmark = (arg: string): string => arg.replace(MARK, '');
    return { operands: operands.map(unmark), unknown: unknown.map(unmark) };
  }
}

/** Runs the command line, and gives the exit code. */
export async function run(args: readonly string[]): Promise<number> {
  const program = new ValueCommand('solwire')
    .description('Does off-chain, byte for byte, what Solidity does with data.')
    .version(SOLWIRE_VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .showHelpAfterError('(add --help for usage)')
    .configureOutput({ outputError: (text, write) => write(safeLines(withoutUrls(text))) })
    .addHelpText(
      'after',
      "\nExample:\n  solwire encode 'approve(address,uint256)' 0x000000000000000000000000000000000000dead 1.5ether",
    );

  // Only the command that was asked for is loaded, which keeps start-up short.
  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).summary(summary).description(summary);
    if (name !== wanted) continue;
    (await load()).define(command);
    // Any `--abi` may be a .sol file.
    if (command.options.some(({ long }) => long === '--abi')) withSolcFlag(command);
  }

  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
    if (!(error instanceof SolwireError)) throw error;
    note(`error: ${forCommands(error.message, wanted)}`);
    return error.code === 'INVALID_OPTION' ? BAD_USAGE : BAD_DATA;
  }
}
