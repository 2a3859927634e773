import type { Command } from 'commander';
import type { Item } from '../../schema/item.js';
import { clashesAmong } from '../../storage/upgrade/clashes.js';
import { plural } from '../../text.js';
import { readFacetArgument } from '../layout-inputs.js';
import { withSolcFlag } from '../solc-flag.js';
import { printJson, printLines } from '../terminal.js';
import { addExamples } from '../usage.js';

export function defineClashes(command: Command): void {
  withSolcFlag(command)
    .argument('<facets...>', 'the ABI, artifact or .sol file of each facet, or FILE.sol:Name')
    .option('--json', 'print JSON')
    .action(async (files: string[], flags: { json?: true }) => {
      const facets: [string, Item[]][] = [];
      for (const file of new Set(files)) facets.push([file, await readFacetArgument(file)]);
      const clashes = clashesAmong(facets);
      const lines = clashes.flatMap(({ selector, functions }) => [
        selector,
        ...functions.map(({ facet, signature }) => `  ${facet}: ${signature}`),
      ]);
      if (flags.json) printJson(clashes);
      else
        printLines(
          lines.length > 0 ? lines : [`no clashes among ${plural(facets.length, 'facet')}`],
        );
      if (clashes.length > 0) process.exitCode = 1;
    });
  addExamples(command, 'solwire storage clashes out/*Facet.sol/*Facet.json');
}
