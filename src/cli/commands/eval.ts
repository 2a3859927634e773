import type { Command } from 'commander';
import { unexpected } from '../../errors.js';
import { readTextFile } from '../../files/io/text-file.js';
import { evaluate } from '../../solidity/evaluate.js';
import type { Evaluated } from '../../solidity/literals.js';
import { show } from '../../text.js';
import { withSolcFlag } from '../solc-flag.js';
import { print, printJson } from '../terminal.js';
import { addExamples, repeated, usageError } from '../usage.js';
import { leafText, valueTree } from '../value-tree.js';

interface Options {
  source?: string[];
  unchecked?: true;
  gas?: string;
  checksum?: true;
  json?: true;
}

export function define(command: Command): void {
  withSolcFlag(command)
    .argument('[expression]', 'a Solidity expression; standard input by default')
    .option(
      '--source <file>',
      'a .sol file whose declarations come into scope; repeatable',
      repeated,
    )
    .option('--unchecked', 'let arithmetic wrap, as in an unchecked block')
    .option('--gas <amount>', 'the most gas that it may use (default: 10000000)')
    .option('--checksum', 'print addresses in EIP-55 mixed case')
    .option('--json', 'print JSON')
    // An expression such as `-int8(5)` looks like an option.
    .allowUnknownOption()
    .action(async (argument: string | undefined, options: Options) => {
      if (/^--[a-z]/.test(argument ?? '')) throw usageError(`unknown option ${show(argument)}`);
      if (argument === undefined && process.stdin.isTTY) throw usageError('give an expression');
      const expression = (argument ?? '-') === '-' ? await readTextFile('-') : (argument as string);
      const { source, unchecked, checksum } = options;
      const result = await evaluate(expression, {
        source,
        unchecked,
        checksum,
        gas: gasOf(options),
      });
      if (options.json) printJson(result);
      else print(linesOf(result).join('\n'));
    });
  addExamples(
    command,
    `solwire eval 'keccak256(abi.encodePacked("a", uint8(1)))'`,
    "solwire eval --source src/Vault.sol 'type(IVault).interfaceId'",
  );
}

function gasOf({ gas }: Options): number | undefined {
  if (gas === undefined) return undefined;
  if (/^\d+$/.test(gas)) return Number(gas);
  throw unexpected('--gas to be a whole number', gas, 'INVALID_OPTION');
}

function linesOf({ type, value }: Evaluated): string[] {
  const members = typeof value === 'object' ? valueTree(value, '  ') : [];
  if (members.length > 0) return [`${type}:`, ...members];
  return [`${type}: ${type === 'rational_const' ? value : leafText(value)}`];
}
