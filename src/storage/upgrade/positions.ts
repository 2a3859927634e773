// Whether the variables of a contract or a struct still lie where they did.
import { plural, shorten } from '../../text.js';
import {
  dataEndOf,
  endOf,
  type Position,
  SLOT,
  type StoredType,
  slotsFor,
  startOf,
  type Variable,
} from '../layout/model.js';
import { slotText } from '../layout/slots.js';
import { error, type Verdict } from './finding.js';

/** Those of some variables, in order of position, that have a byte from `start` up to `end`. */
export function within(variables: readonly Variable[], start: bigint, end: bigint): Variable[] {
  const search = (isPast: (variable: Variable) => boolean): number => {
    let [low, high] = [0, variables.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (isPast(variables[middle] as Variable)) high = middle;
      else low = middle + 1;
    }
    return low;
  };
  if (start >= end) return [];
  return variables.slice(
    search((one) => endOf(one) > start),
    search((one) => startOf(one) >= end),
  );
}

/** The first old variable with data from `start` up to `end`. Gaps and padding hold none. */
export function dataWithin(
  old: readonly Variable[],
  start: bigint,
  end: bigint,
): Variable | undefined {
  return within(old, start, end).find((one) => !isGap(one) && dataEndOf(one) > start);
}

export function departure(from: Position, to: Position | undefined): Verdict {
  return to
    ? error(`moved from ${positionText(from)} to ${positionText(to)}`)
    : error(`removed from ${positionText(from)}, where its data stays; keep it declared`);
}

/** Judges a variable that is new. It may take any bytes that held nothing. */
export function arrival(variable: Variable, old: readonly Variable[]): Verdict | undefined {
  const covered = isGap(variable) ? undefined : dataWithin(old, startOf(variable), endOf(variable));
  const where = `inserted at ${positionText(variable)}`;
  return (
    covered &&
    error(`${where}, over the data of ${shorten(covered.name)}; add it at the end or in a gap`)
  );
}

/**
 * Says how a gap fails to end where it did or to be used up, which is what keeps the variables
 * after it in place. `moved` has the new variables that lay elsewhere before.
 */
export function gapChange(
  gap: Variable,
  now: readonly Variable[],
  moved: ReadonlySet<Variable>,
): string | undefined {
  const end = endOf(gap);
  const [last] = within(now, end - SLOT, end);
  if (last && (isGap(last) ? endOf(last) === end : !moved.has(last))) return undefined;
  const isNamesake = (other: Variable): boolean =>
    isGap(other) &&
    (gap.declared?.contract
      ? other.declared?.contract === gap.declared.contract
      : other.name === gap.name);
  const namesake = now.find(isNamesake) ?? within(now, startOf(gap), end).find(isGap);
  const ended = `the gap ended at slot ${slotText(end / SLOT - 1n)}`;
  if (!namesake) return `${ended}, and is gone, but new variables do not fill it`;
  const room = end / SLOT - namesake.slot;
  const mend = room > 0n ? `; make it ${plural(Number(room), 'slot')} long` : '';
  return `${ended} and now ends at ${slotText(endOf(namesake) / SLOT - 1n)}${mend}`;
}

/** OpenZeppelin's convention for slots that are held in reserve. One that the code uses is not. */
export function isGap({ name, type, declared }: Variable): boolean {
  const isFixedArray = type.kind === 'array' && type.length !== undefined;
  return isFixedArray && /^_{2,}gap(?![a-z])/.test(name) && !declared?.isUsed;
}

export function declaredName({ name }: { readonly name: string }): string {
  return name.replace(/#\d+$/, '');
}

export function growth(before: StoredType, after: StoredType): string {
  const verb = after.size > before.size ? 'grows' : 'shrinks';
  const [from, to] = [slotsFor(before.size), slotsFor(after.size)];
  return from === to
    ? `${verb} from ${before.size} to ${after.size} bytes`
    : `${verb} from ${from} to ${to} slots`;
}

export function positionText({ slot, offset }: Position): string {
  return `slot ${slotText(slot)}${offset > 0 ? ` offset ${offset}` : ''}`;
}
