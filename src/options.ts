import { SolwireError, unexpected } from './errors.js';
import { isRecord } from './is-record.js';
import { isNearMiss } from './near-miss.js';
import { show } from './text.js';

/**
 * The named options of an argument, which is empty if the caller gave none. A key that is nearly
 * one of the names is refused, since ignoring it would change a result unseen. Other keys may stay.
 */
export function optionsOf<Options extends object, Name extends keyof Options & string>(
  options: Options | undefined,
  ...names: Name[]
): Partial<Pick<Options, Name>> {
  if (options === undefined) return {};
  if (!isRecord(options)) throw unexpected('an object of options', options, 'INVALID_OPTION');
  for (const key in options) {
    if (names.includes(key as string as Name) || options[key] === undefined) continue;
    const meant = names.find((name) => isNearMiss(key, name));
    if (meant) throw noOption(key, `; did you mean "${meant}"?`);
  }
  return options;
}

/** Like `optionsOf`, where any other key is refused too. */
export function onlyOptions<Options extends object, Name extends keyof Options & string>(
  options: Options | undefined,
  ...names: Name[]
): Partial<Pick<Options, Name>> {
  const given = optionsOf(options, ...names);
  const other = Object.keys(given).find((key) => !names.includes(key as Name));
  if (other) throw noOption(other, `; there are ${names.join(', ')}`);
  return given;
}

function noOption(key: string, mend: string): SolwireError {
  return new SolwireError('INVALID_OPTION', `there is no option ${show(key)}${mend}`);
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

export function isStringList(value: unknown): value is readonly string[] {
  // Unlike `every`, `findIndex` sees the holes in a sparse array.
  return Array.isArray(value) && value.findIndex((entry) => typeof entry !== 'string') < 0;
}
