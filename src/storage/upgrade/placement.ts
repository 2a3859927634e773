// Whether the variables of a contract or a struct still lie where they did.
import { plural, shorten } from '../../text.js';
import {
  endOf,
  type Position,
  SLOT,
  type StoredType,
  slotsFor,
  startOf,
  type Variable,
} from '../layout/model.js';
import { slotText } from '../layout/slots.js';
import { error, type Verdict } from './retyping.js';

/** The variables of a contract or a struct, beside those that it has in the other layout. */
export class VariableSet {
  /** Those that do not have the same name and position in both layouts. */
  readonly #displaced = new Map<string, Variable>();

  constructor(
    private readonly variables: readonly Variable[],
    others: readonly Variable[],
  ) {
    const identityOf = (variable: Variable): string =>
      `${declaredName(variable)} ${startOf(variable)}`;
    const settled = new Set(others.map(identityOf));
    for (const variable of variables.toReversed()) {
      if (settled.has(identityOf(variable))) continue;
      this.#displaced.set(variable.name, variable).set(declaredName(variable), variable);
    }
  }

  /** The variable here that one from the other layout has moved to or from. */
  moved(other: Variable): Variable | undefined {
    return this.#displaced.get(other.name) ?? this.#displaced.get(declaredName(other));
  }

  /** The variable that starts where one from the other layout does. */
  at(other: Variable): Variable | undefined {
    const found = this.from(startOf(other));
    return found && startOf(found) === startOf(other) ? found : undefined;
  }

  /** The variable that holds a byte, or else the next after it. */
  from(byte: bigint): Variable | undefined {
    let [low, high] = [0, this.variables.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (endOf(this.variables[middle] as Variable) > byte) high = middle;
      else low = middle + 1;
    }
    return this.variables[low];
  }
}

/** The new variable that takes over an old one's value, under the same name or a fresh one. */
export function heirOf(
  variable: Variable,
  before: VariableSet,
  after: VariableSet,
): Variable | undefined {
  const heir = after.at(variable);
  if (heir === undefined || declaredName(heir) === declaredName(variable)) return heir;
  return after.moved(variable) || before.moved(heir) || isGap(heir) ? undefined : heir;
}

export function departure(variable: Variable, namesake: Variable | undefined): Verdict {
  return namesake
    ? error(`moved from ${positionText(variable)} to ${positionText(namesake)}`)
    : error(`removed from ${positionText(variable)}, where its data stays; keep it declared`);
}

/** Judges a struct or an array that may have grown over an old variable after it. */
export function overrun(variable: Variable, heir: Variable, other: Variable): Verdict | undefined {
  const isCovered = startOf(other) >= endOf(variable) && startOf(other) < endOf(heir);
  if (!isCovered || heir.type.kind === 'value') return undefined;
  return error(`${growth(variable.type, heir.type)}, over the data of ${shorten(other.name)}`);
}

/** Judges a variable that is new. It may lie in or just before a gap, or after all the old ones. */
export function arrival(variable: Variable, before: VariableSet): Verdict | undefined {
  let next = before.from(startOf(variable));
  if (next === undefined || isGap(variable)) return undefined;
  const where = `inserted at ${positionText(variable)}`;
  const mend = 'add it at the end or in a gap';
  if (!isGap(next) && startOf(next) >= endOf(variable)) {
    return error(`${where}, before ${shorten(next.name)}; ${mend}`);
  }
  while (next && isGap(next) && endOf(next) < endOf(variable)) next = before.from(endOf(next));
  if (next === undefined || isGap(next) || startOf(next) >= endOf(variable)) return undefined;
  return error(`${where}, over the data of ${shorten(next.name)}; ${mend}`);
}

/** A gap must end where it did, or be used up, so that contracts which inherit it stay in place. */
export function gapChange(
  gap: Variable,
  before: VariableSet,
  after: VariableSet,
): Verdict | undefined {
  const end = endOf(gap);
  const last = after.from(end - SLOT);
  if (last && startOf(last) < end && (isGap(last) ? endOf(last) === end : !before.moved(last))) {
    return undefined;
  }
  const inPlace = after.at(gap);
  const namesake = inPlace && isGap(inPlace) ? inPlace : after.moved(gap);
  const ended = `ended at slot ${slotText(end / SLOT - 1n)}`;
  if (!namesake) return error(`the gap ${ended}, and is gone, but new variables do not fill it`);
  const room = end / SLOT - namesake.slot;
  const mend = room > 0n ? `; make it ${plural(Number(room), 'slot')} long` : '';
  return error(`the gap ${ended} and now ends at ${slotText(endOf(namesake) / SLOT - 1n)}${mend}`);
}

/** OpenZeppelin's convention for slots that are held in reserve. */
export function isGap({ name, type }: Variable): boolean {
  return /^_{2,}gap(?![a-z])/.test(name) && type.kind === 'array' && type.length !== undefined;
}

export function declaredName({ name }: Variable): string {
  return name.replace(/#\d+$/, '');
}

export function growth(before: StoredType, after: StoredType): string {
  const verb = after.size > before.size ? 'grows' : 'shrinks';
  return `${verb} from ${slotsFor(before.size)} to ${slotsFor(after.size)} slots`;
}

function positionText({ slot, offset }: Position): string {
  return `slot ${slotText(slot)}${offset > 0 ? ` offset ${offset}` : ''}`;
}
