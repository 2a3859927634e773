import { type Command, Option } from 'commander';
import type { Hex } from '../../bytes/hex.js';
import { formatItem, itemToJson } from '../../schema/format.js';
import type { Item } from '../../schema/item.js';
import { selectorOf, topicOf } from '../../schema/selector.js';
import { readAbiArguments } from '../inputs.js';
import { withSolcFlag } from '../solc-flag.js';
import { print, printJson } from '../terminal.js';
import { addExamples, usageError } from '../usage.js';

export function define(command: Command): void {
  withSolcFlag(command)
    .argument(
      '[abi...]',
      'ABI files, artifacts or signatures, which are merged; standard input by default',
    )
    .option('--json', 'print a JSON ABI, rather than signatures')
    .addOption(
      new Option('--selectors', 'put each selector or topic before its signature').conflicts(
        'json',
      ),
    )
    .action(async (sources: string[], options: { json?: true; selectors?: true }) => {
      if (sources.length === 0 && process.stdin.isTTY) throw usageError('give an ABI');
      const items = await readAbiArguments(sources.length > 0 ? sources : ['-']);
      const lineFor = (item: Item): string =>
        (options.selectors ? `${idOf(item) ?? '-'} ` : '') + formatItem(item);
      if (options.json) printJson(items.map(itemToJson));
      else print(items.map(lineFor).join('\n'));
    });
  addExamples(
    command,
    'solwire abi out/Vault.sol/Vault.json',
    "solwire abi --json 'event Paused(address by)'",
  );
}

function idOf(item: Item): Hex | undefined {
  if (item.kind === 'event') return item.anonymous ? undefined : topicOf(item);
  return item.kind === 'function' || item.kind === 'error' ? selectorOf(item) : undefined;
}
