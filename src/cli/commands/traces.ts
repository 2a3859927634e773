import type { Command } from 'commander';
import { defineRecordCommand } from '../record-command.js';
import { addExamples } from '../usage.js';

export function define(command: Command): void {
  defineRecordCommand(command, 'traces');
  addExamples(
    command,
    'solwire traces call-tracer.json --abi out/',
    'solwire traces traces.csv --function transfer --format csv --out tables',
  );
}
