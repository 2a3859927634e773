import type { Command } from 'commander';
import { SolwireError } from '../errors.js';

/** An error that makes the command exit with the code for bad usage. */
export function usageError(problem: string): SolwireError {
  return new SolwireError('INVALID_OPTION', problem);
}

/** Collects a repeatable option. */
export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** Adds examples to a command's help. */
export function addExamples(command: Command, ...examples: string[]): void {
  const heading = examples.length > 1 ? 'Examples' : 'Example';
  command.addHelpText('after', `\n${heading}:\n${examples.map((line) => `  ${line}`).join('\n')}`);
}
