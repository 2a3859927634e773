// Whether the variables of a contract or a struct still lie where they did.
import { plural, shorten } from '../errors.js';
import {
  endOf,
  type Position,
  SLOT,
  type StoredType,
  slotsFor,
  startOf,
  type Variable,
} from './model.js';
import { error, type Verdict, warning } from './retyping.js';
import { slotText } from './slots.js';

/** The variables of a contract or a struct, by name and by position. */
export class Scope {
  readonly #byName: ReadonlyMap<string, Variable>;

  constructor(private readonly variables: readonly Variable[]) {
    this.#byName = new Map(variables.map((variable) => [firstOrOnly(variable), variable]));
  }

  /** The variable that has the name of one from the other layout. */
  named(other: Variable): Variable | undefined {
    return this.#byName.get(firstOrOnly(other));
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
export function heirOf(variable: Variable, before: Scope, after: Scope): Variable | undefined {
  const heir = after.from(startOf(variable));
  if (heir === undefined || startOf(heir) !== startOf(variable)) return undefined;
  if (after.named(variable) === heir) return heir;
  const isRename = !after.named(variable) && !before.named(heir) && !isGap(heir);
  return isRename ? heir : undefined;
}

export function departure(variable: Variable, namesake: Variable | undefined): Verdict {
  return namesake
    ? error(`moved from ${positionText(variable)} to ${positionText(namesake)}`)
    : error(`removed from ${positionText(variable)}, where its data stays; keep it declared`);
}

/** Judges a variable that is new. It may lie in a gap, in padding, or after all the old ones. */
export function arrival(variable: Variable, before: Scope): Verdict | undefined {
  let next = before.from(startOf(variable));
  if (next === undefined || isGap(variable)) return undefined;
  const where = `inserted at ${positionText(variable)}`;
  if (!isGap(next) && startOf(next) >= endOf(variable)) {
    return warning(`${where}, in unused bytes before ${shorten(next.name)}`);
  }
  while (next && isGap(next) && endOf(next) < endOf(variable)) next = before.from(endOf(next));
  if (next === undefined || isGap(next) || startOf(next) >= endOf(variable)) return undefined;
  return error(`${where}, over the data of ${shorten(next.name)}; add it at the end or in a gap`);
}

/** A gap must end where it did, or be used up, so that contracts which inherit it stay in place. */
export function gapChange(gap: Variable, before: Scope, after: Scope): Verdict | undefined {
  const end = endOf(gap);
  const last = after.from(end - SLOT);
  if (last && startOf(last) < end) {
    const was = before.named(last);
    if (isGap(last) ? endOf(last) === end : !was || startOf(was) === startOf(last)) return;
  }
  const namesake = after.named(gap);
  const ended = `ended at slot ${slotText(end / SLOT - 1n)}`;
  if (!namesake) return error(`the gap ${ended}, and is gone before it is used up`);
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

/** `x` becomes `x#1` when a second `x` is declared, and is still the same variable. */
function firstOrOnly({ name }: Variable): string {
  return name.replace(/#1$/, '');
}

export function growth(before: StoredType, after: StoredType): string {
  const verb = after.size > before.size ? 'grows' : 'shrinks';
  return `${verb} from ${slotsFor(before.size)} to ${slotsFor(after.size)} slots`;
}

function positionText({ slot, offset }: Position): string {
  return `slot ${slotText(slot)}${offset > 0 ? ` offset ${offset}` : ''}`;
}
