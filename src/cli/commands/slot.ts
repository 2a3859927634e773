import type { Command } from 'commander';
import { followSteps, slotFromText } from '../../storage/values/from-text.js';
import { print, printJson } from '../terminal.js';
import { addExamples } from '../usage.js';

const STEPS = `
Steps:
  TYPE:KEY        the value under a key of a mapping
  index:I[:SIZE]  element I of a dynamic array, whose elements take SIZE bytes (32)
  at:I[:SIZE]     the same in an array of fixed length
  +N              N slots on, as for a member of a struct
  data            the contents of a long string or bytes`;

export function define(command: Command): void {
  command
    .argument('<start>', 'a number, erc7201:ID, eip1967:implementation|admin|beacon or keccak:TEXT')
    .argument('[steps...]', 'steps from there, in order')
    .option('--json', 'print JSON')
    .addHelpText('after', STEPS)
    .action((start: string, steps: string[], options: { json?: true }) => {
      const { slot, offset } = followSteps(slotFromText(start), steps);
      if (options.json) printJson({ slot, offset });
      else print(offset === 0 ? slot : `${slot} offset ${offset}`);
    });
  addExamples(
    command,
    'solwire slot 3 address:0x000000000000000000000000000000000000dead',
    'solwire slot erc7201:example.main +1 index:5:16',
    'solwire slot eip1967:implementation',
  );
}
