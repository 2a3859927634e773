import { type Command, Option } from 'commander';
import type { Integer } from '../../bytes/integer.js';
import {
  integerFromText,
  rejoinCastNotes,
  UNIT_DECIMALS,
  withoutCastNote,
} from '../../codec/from-text.js';
import { unexpected } from '../../errors.js';
import { ROUNDINGS, type Rounding } from '../../math/rounding.js';
import { formatUnits, parseUnits } from '../../math/units.js';
import { show } from '../../text.js';
import { print, printJson } from '../terminal.js';
import { addExamples, usageError } from '../usage.js';

interface Options {
  format?: true;
  round?: Rounding;
  json?: true;
}

export function define(command: Command): void {
  command
    .argument('<amount>', 'a decimal amount, or with --format an integer of the smallest unit')
    .argument('[decimals]', 'a number of decimals, or wei, gwei or ether', 'ether')
    .option('--format', 'go from the integer to the decimal amount')
    .addOption(
      new Option('--round <way>', 'allow too many decimals').choices(ROUNDINGS).conflicts('format'),
    )
    .option('--json', 'print JSON')
    .allowExcessArguments()
    .action((_amount: string, _unit: string, options: Options) => {
      const [amount = '', unit = 'ether', more] = rejoinCastNotes(command.args);
      if (more !== undefined) throw usageError(`${show(more)} is an argument too many`);
      const decimals = decimalsOf(unit);
      const value = options.format
        ? formatUnits(integerFromText(amount) as Integer, decimals)
        : String(parseUnits(withoutCastNote(amount), decimals, options.round));
      if (options.json) printJson({ value });
      else print(value);
    });
  addExamples(command, 'solwire units 1.5 6', 'solwire units --format 1500000000 gwei');
}

function decimalsOf(unit: string): number {
  const decimals = /^\d+$/.test(unit) ? Number(unit) : UNIT_DECIMALS.get(unit.toLowerCase());
  if (decimals !== undefined) return decimals;
  throw unexpected('a number of decimals, or wei, gwei or ether', unit, 'INVALID_OPTION');
}
