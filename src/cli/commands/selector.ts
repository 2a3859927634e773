import type { Command } from 'commander';
import { readItem } from '../../schema/abi.js';
import { selectorOf, topicOf } from '../../schema/selector.js';
import { print, printJson } from '../terminal.js';
import { addExamples } from '../usage.js';

export function define(command: Command): void {
  command
    .argument('<signature>', 'a function, error or event, as pasted from Solidity')
    .option('--topic', 'give all 32 bytes, as is done for an event')
    .option('--json', 'print the canonical signature with its selector and topic')
    .action((text: string, options: { topic?: true; json?: true }) => {
      const item = readItem(text);
      const [selector, topic] = [selectorOf(item), topicOf(item)];
      if (options.json) printJson({ signature: item.signature, selector, topic });
      else print(options.topic || item.kind === 'event' ? topic : selector);
    });
  addExamples(command, "solwire selector 'transfer(address to, uint amount)'");
}
