import type { Command } from 'commander';
import type { Item } from '../../schema/item.js';
import { DEFAULT_DEPTH } from '../../schema/limits.js';
import { outline } from '../../storage/layout/outline.js';
import { unknownsOfUpgrade } from '../../storage/layout/unknowns.js';
import { clashesAmong } from '../../storage/upgrade/clashes.js';
import { compareLayouts } from '../../storage/upgrade/upgrade.js';
import { locationOf, storageOf } from '../../storage/values/storage.js';
import { escapeInvisible, plural } from '../../text.js';
import {
  LAYOUT_HELP,
  type LayoutFlags,
  readFacetArgument,
  readLayoutArgument,
  withLayoutFlags,
} from '../layout-inputs.js';
import { storagePicture } from '../storage-picture.js';
import { note, print, printJson } from '../terminal.js';
import { addExamples } from '../usage.js';
import { defineRead } from './storage-read.js';

export function define(command: Command): void {
  defineLayout(command.command('layout').description('draw which bytes of each slot hold what'));
  defineLocate(
    command.command('locate').description('give the slot, offset, size and type of a path'),
  );
  defineRead(command.command('read').description('read and decode values from a node'));
  defineCheck(command.command('check').description('check that an upgrade keeps storage intact'));
  defineClashes(command.command('clashes').description('find selectors that facets share'));
  addExamples(command, 'solwire storage layout Vault.sol');
}

function defineLayout(command: Command): void {
  withLayoutFlags(command.argument('<layout>', LAYOUT_HELP)).action(
    async (file: string, flags: LayoutFlags) => {
      const layout = await readLayoutArgument(file, flags);
      const regions = outline(layout);
      for (const [name, reason] of layout.unresolved) note(`note: ${name} is left out: ${reason}`);
      if (!flags.json) return print(storagePicture(regions));
      printJson(
        regions.map(({ kind, name, slot, entries }) => ({
          kind,
          name,
          entries: entries.map((entry) => ({
            path: entry.name,
            ...locationOf({ ...entry, slot: slot + entry.slot }),
          })),
        })),
      );
    },
  );
  addExamples(command, 'solwire storage layout out/Vault.sol/Vault.json');
}

function defineLocate(command: Command): void {
  command.argument('<layout>', LAYOUT_HELP).argument('<path>', 'a variable, with members and keys');
  withLayoutFlags(command).action(async (file: string, path: string, flags: LayoutFlags) => {
    const location = storageOf(await readLayoutArgument(file, flags)).locate(path);
    const lines = Object.entries(location).map(([name, value]) => `${name.padEnd(7)}${value}`);
    if (flags.json) printJson(location);
    else printLines(lines);
  });
  addExamples(command, "solwire storage locate Vault.sol 'history[3]'");
}

function defineCheck(command: Command): void {
  command
    .argument('<old>', LAYOUT_HELP)
    .argument('<new>', 'the same, for the code that takes over');
  withLayoutFlags(command).action(async (oldFile: string, newFile: string, flags: LayoutFlags) => {
    const before = await readLayoutArgument(oldFile, flags);
    const after = await readLayoutArgument(newFile, flags);
    const findings = compareLayouts(before, after, DEFAULT_DEPTH);
    const errors = findings.filter(({ severity }) => severity === 'error').length;
    const counts = `${plural(errors, 'error')}, ${plural(findings.length - errors, 'warning')}`;
    const lines = findings.map(({ severity, path, message }) => `${severity}: ${path}: ${message}`);
    if (flags.json) printJson(findings);
    else printLines([...lines, `${errors > 0 ? 'unsafe' : 'safe'}: ${counts}`]);
    for (const remark of unknownsOfUpgrade([before, after])) note(`note: ${remark}`);
    if (errors > 0) process.exitCode = 1;
  });
  addExamples(command, 'solwire storage check Vault.sol VaultV2.sol');
}

function defineClashes(command: Command): void {
  command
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

/** Text from a file must not pass for a line of its own. */
function printLines(lines: readonly string[]): void {
  print(lines.map(escapeInvisible).join('\n'));
}
