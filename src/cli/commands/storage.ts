import type { Command } from 'commander';
import { addExamples } from '../usage.js';
import { defineCheck } from './storage-check.js';
import { defineClashes } from './storage-clashes.js';
import { defineDiff } from './storage-diff.js';
import { defineEncode } from './storage-encode.js';
import { defineLayout } from './storage-layout.js';
import { defineLocate } from './storage-locate.js';
import { defineRead } from './storage-read.js';

export function define(command: Command): void {
  defineLayout(command.command('layout').description('draw which bytes of each slot hold what'));
  defineLocate(
    command
      .command('locate')
      .description('give the slot, offset, size and type of a path, or name a slot'),
  );
  defineRead(command.command('read').description('read and decode values from a node'));
  defineEncode(command.command('encode').description('turn values into a state override'));
  defineDiff(command.command('diff').description('say which variables a transaction changed'));
  defineCheck(command.command('check').description('check that an upgrade keeps storage intact'));
  defineClashes(command.command('clashes').description('find selectors that facets share'));
  addExamples(command, 'solwire storage layout Vault.sol');
}
