import type { Command } from 'commander';
import { storageOf } from '../../storage/values/storage.js';
import {
  LAYOUT_HELP,
  type LayoutFlags,
  readLayoutArgument,
  withLayoutFlags,
} from '../layout-inputs.js';
import { printJson, printLines } from '../terminal.js';
import { addExamples } from '../usage.js';

export function defineLocate(command: Command): void {
  command.argument('<layout>', LAYOUT_HELP).argument('<path>', 'a variable, with members and keys');
  withLayoutFlags(command).action(async (file: string, path: string, flags: LayoutFlags) => {
    const location = storageOf(await readLayoutArgument(file, flags)).locate(path);
    const lines = Object.entries(location).map(([name, value]) => `${name.padEnd(7)}${value}`);
    if (flags.json) printJson(location);
    else printLines(lines);
  });
  addExamples(command, "solwire storage locate Vault.sol 'history[3]'");
}
