import type { Command } from 'commander';
import { defineRecordCommand } from '../record-command.js';
import { addExamples } from '../usage.js';

export function define(command: Command): void {
  defineRecordCommand(command, 'logs');
  addExamples(
    command,
    'solwire logs logs.jsonl.gz --abi out/ --out decoded.jsonl',
    'solwire logs export.csv --event Transfer --format csv --out tables',
    'solwire logs dataset/ --each --format parquet --out decoded',
  );
}
