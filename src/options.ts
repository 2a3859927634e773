import { SolwireError, unexpected } from './errors.js';
import { isRecord } from './is-record.js';
import { show } from './text.js';

/** An options argument as an object, which is empty if the caller gave none. */
export function optionsOf<Options extends object>(options: Options | undefined): Partial<Options> {
  if (options === undefined) return {};
  if (isRecord(options)) return options;
  throw unexpected('an object of options', options, 'INVALID_OPTION');
}

/** Refuses the options that are left over, where a misspelt one would change a result unseen. */
export function refuseOthers(others: object): void {
  const [name] = Object.keys(others);
  if (name) throw new SolwireError('INVALID_OPTION', `there is no option ${show(name)}`);
}

/** Checks that an option is one of a few values. */
export function oneOf<const Choice>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw unexpected(`${name} to be one of ${choices.join(', ')}`, value, 'INVALID_OPTION');
}

/** Checks that an option is true, false or absent. */
export function flag(name: string, value: unknown): boolean {
  return oneOf(name, value ?? false, [true, false]);
}

/** Checks that an option is a whole number within bounds. */
export function wholeNumber(name: string, value: unknown, least: number, most: number): number {
  if (Number.isInteger(value) && (value as number) >= least && (value as number) <= most) {
    return value as number;
  }
  throw unexpected(
    `${name} to be a whole number from ${least} to ${most}`,
    value,
    'INVALID_OPTION',
  );
}
