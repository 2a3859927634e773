import type { Command } from 'commander';
import { SolwireError } from '../../errors.js';
import { loadTokens } from '../../files/load/token-list-file.js';
import { listed } from '../../inspect/review/labels.js';
import {
  type Expectations,
  expectationsOf,
  type ReviewOptions,
} from '../../inspect/review/options.js';
import type { Review } from '../../inspect/review/result.js';
import { reviewPasted } from '../../inspect/review/review.js';
import { recognise } from '../../intake/recognise.js';
import { plural } from '../../text.js';
import { abiOption, readAbiArguments, readDataArgument } from '../inputs.js';
import { flagOf, reviewLines } from '../review-lines.js';
import { printJson, usesColour, write } from '../terminal.js';
import { addExamples, repeated, usageError } from '../usage.js';

interface Options extends Omit<ReviewOptions, 'abi' | 'tokens'> {
  abi?: string[];
  tokens?: string[];
  strict?: true;
  json?: true;
}

export function define(command: Command): void {
  command
    .argument(
      '[input]',
      'calldata or a raw transaction as hex; a transaction, wallet_sendCalls, a Safe batch or transaction, a user operation or typed data as JSON; or a file of these; standard input by default',
    )
    .addOption(abiOption())
    .option('--chain-id <id>', 'the chain that it is for')
    .option('--safe <address>', 'the Safe that is to make the calls')
    .option('--nonce <nonce>', "that Safe's nonce")
    .option('--safe-version <version>', "that Safe's version (default: 1.3.0 or later)")
    .option('--entry-point <address>', "an EntryPoint's address or version, or both as 0x…@0.7")
    .option('--tokens <file>', 'a token list, for symbols and decimals; repeatable', repeated)
    .option('--strict', 'exit with 1 on a danger, or if a part was not read')
    .option('--json', 'print JSON')
    .action(async (input: string | undefined, options: Options) => {
      const { abi, tokens = [], strict, json, ...flags } = options;
      const expected = { ...checked(flags), tokens: await loadTokens(tokens) };
      const text = await readDataArgument(input);
      // An empty file would otherwise pass as a call with no data.
      if (text.trim() === '') throw new SolwireError('INVALID_VALUE', 'the input is empty');
      const review = reviewPasted(recognise(text), await readAbiArguments(abi), expected);
      const width = (process.stdout.isTTY && process.stdout.columns) || Number.POSITIVE_INFINITY;
      if (json) printJson(review);
      else write(`${reviewLines(review, { coloured: usesColour(), width }).join('\n')}\n`);
      if (strict) failIfDoubtful(review);
    });
  addExamples(
    command,
    'solwire review unsigned.hex',
    'solwire review --chain-id 1 --tokens tokens.json --strict safe-transaction.json',
    'solwire review --chain-id 8453 --entry-point 0.7 user-operation.json',
  );
}

function checked(flags: Omit<ReviewOptions, 'abi'>): Expectations {
  try {
    return expectationsOf(flags);
  } catch (error) {
    if (!(error instanceof SolwireError)) throw error;
    throw usageError(`${flagOf(error.path ?? '')}: ${error.problem}`);
  }
}

function failIfDoubtful({ warnings, complete }: Review): void {
  const dangers = warnings.filter(({ severity }) => severity === 'danger').length;
  const doubts = [
    dangers > 0 && plural(dangers, 'danger'),
    !complete && 'a part that was not read',
  ];
  const found = doubts.filter((doubt) => doubt !== false);
  if (found.length > 0)
    throw new SolwireError('INVALID_VALUE', `--strict: it has ${listed(found)}`);
}
