import type { Command } from 'commander';
import { compilerErrors } from '../../contract/reverts.js';
import { SolwireError } from '../../errors.js';
import { readItem } from '../../schema/abi.js';
import { formatItem } from '../../schema/format.js';
import type { Item } from '../../schema/item.js';
import { selectorOf, topicOf } from '../../schema/selector.js';
import { show } from '../../text.js';
import { abiOption, readAbiArguments } from '../inputs.js';
import { BUILT_IN_NOTICE } from '../reading-options.js';
import { note, print, printJson } from '../terminal.js';
import { addExamples } from '../usage.js';

interface Options {
  abi?: string[];
  topic?: true;
  json?: true;
}

export function define(command: Command): void {
  command
    .argument(
      '<signature>',
      'a function, error or event, as pasted from Solidity; or a selector, topic or name to look up',
    )
    .addOption(abiOption())
    .option('--topic', 'give all 32 bytes, as is done for an event')
    .option('--json', 'print the canonical signature with its selector and topic')
    .action(async (text: string, options: Options) => {
      if (/^\s*[\w$]+\s*$/.test(text)) return lookUp(text.trim(), options);
      const item = readItem(text);
      if (options.json) printJson(hashesOf(item));
      else print(idOf(item, options));
    });
  addExamples(
    command,
    "solwire selector 'transfer(address to, uint amount)'",
    'solwire selector 0xa9059cbb',
    'solwire selector --abi out/Vault.sol/Vault.json deposit',
  );
}

async function lookUp(word: string, options: Options): Promise<void> {
  const digits = /^(?:0x)?([\da-f]{8}|[\da-f]{64})$/i.exec(word)?.[1]?.toLowerCase();
  const isMeant = (item: Item): boolean =>
    /^(?:function|event|error)$/.test(item.kind) &&
    (item.name === word || (digits !== undefined && topicOf(item).startsWith(digits, 2)));
  const own = [...(await readAbiArguments(options.abi)), ...compilerErrors()].filter(isMeant);
  const builtIn = own.length === 0;
  const found = builtIn
    ? (await import('../../abis/built-in.js')).builtInItems().filter(isMeant)
    : own;
  if (found.length === 0) {
    const mend =
      /^0x/i.test(word) && !digits
        ? 'a selector has 8 hex digits, and a topic 64'
        : `give ${digits ? '' : 'a full signature, or '}the contract's ABI with --abi`;
    const problem = `no known signature has ${show(word)}; ${mend}`;
    throw new SolwireError(digits ? 'UNKNOWN_SELECTOR' : 'UNKNOWN_NAME', problem);
  }
  if (options.json) {
    const matches = found.map((item) => ({ ...hashesOf(item), declaration: formatItem(item) }));
    return printJson({ matches, builtIn });
  }
  print(found.map((item) => `${idOf(item, options)} ${formatItem(item)}`).join('\n'));
  if (builtIn) note(`(${BUILT_IN_NOTICE})`);
}

function hashesOf(item: Item): object {
  return { signature: item.signature, selector: selectorOf(item), topic: topicOf(item) };
}

function idOf(item: Item, { topic }: Options): string {
  return topic || item.kind === 'event' ? topicOf(item) : selectorOf(item);
}
