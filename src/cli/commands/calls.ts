import type { Command } from 'commander';
import { defineRecordCommand } from '../record-command.js';
import { addExamples } from '../usage.js';

export function define(command: Command): void {
  defineRecordCommand(command, 'calls');
  addExamples(
    command,
    'solwire calls transactions.csv --abi out/ --out decoded.jsonl',
    'solwire calls block.json --function transfer --format csv --out tables',
  );
}
