// What working out a declared type and a constant have in common.
import { show } from '../../text.js';
import { Scanner } from '../scanner.js';
import { type Definition, fullName } from './model.js';
import type { Program } from './program.js';

/** Works out a definition from its text on first use, and charges each use with what it stands for. */
export function once<Result>(
  definition: Definition,
  program: Program,
  read: (scanner: Scanner) => Result,
): Result {
  const { outcome, from, end, scope } = definition;
  if (outcome && outcome !== 'open') {
    if ('error' in outcome) throw outcome.error;
    program.spend(outcome.cost);
    return outcome.value as Result;
  }
  const name = fullName(definition);
  const scanner = new Scanner(scope.unit.text, from);
  if (outcome) throw scanner.error(`${show(name)} contains itself`);
  definition.outcome = 'open';
  try {
    const before = program.work;
    const value = read(scanner);
    program.spend(name.length + Math.min(end, scanner.at) - from);
    definition.outcome = { value, cost: program.work - before };
    return value;
  } catch (error) {
    definition.outcome = { error };
    throw error;
  }
}

/** What the declarations of a name mean. Files that were pasted together may repeat one, alike. */
export function agreed<Found, Result>(
  [first, ...others]: readonly Found[],
  convert: (found: Found) => Result,
  isSame: (a: Result, b: Result) => boolean,
  name: string,
  scanner: Scanner,
  at: number,
): Result {
  const result = convert(first as Found);
  if (others.every((other) => isSame(result, convert(other)))) return result;
  throw scanner.error(`${show(name)} has two different declarations`, at);
}
