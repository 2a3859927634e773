// Which new variable is which old one. Bases may each have a private variable of one name, so the
// contract that declares a variable is part of its identity, as far as contracts keep their names.

import { groupBy } from '../../group-by.js';
import { shorten } from '../../text.js';
import { startOf, type Variable } from '../layout/model.js';
import { error, type Verdict, warning } from './finding.js';
import { declaredName, isGap } from './positions.js';

/** The names of the old contract and the new. */
export type Contracts = readonly [before: string, after: string];

/** Two variables pair up if this gives both the same text. `side` is 0 for old and 1 for new. */
type Key = (variable: Variable, side: 0 | 1) => string | undefined;

/** The successor of each old variable that has one, wherever it lies. Gaps have none. */
export function pairUp(
  old: readonly Variable[],
  now: readonly Variable[],
  contracts: Contracts,
): Map<Variable, Variable> {
  const place: Key = (variable) => String(startOf(variable));
  const name: Key = declaredName;
  const owner: Key = ({ declared }) => declared?.contract;
  const role: Key = ({ declared }, side) =>
    declared?.contract && (declared.contract === contracts[side] ? '.' : stemOf(declared.contract));
  const both =
    (first: Key, second: Key): Key =>
    (variable, side) => {
      const [a, b] = [first(variable, side), second(variable, side)];
      return a === undefined || b === undefined ? undefined : `${a} ${b}`;
    };
  // An annotation stays in the source, and says nothing once the old code has the new name too.
  const oldNames = new Set(old.map((variable) => both(name, role)(variable, 0)));
  const claimed: Key = (variable, side) =>
    side ? variable.declared?.renamedFrom : name(variable, 0);
  const fresh: Key = (variable, side) =>
    side && oldNames.has(both(name, role)(variable, 1)) ? undefined : claimed(variable, side);
  const names = [both(name, owner), both(name, role), name];
  const keys = [
    both(claimed, place),
    both(fresh, role),
    ...names.flatMap((key) => [both(key, place), key]),
    place,
  ];

  const pairs = new Map<Variable, Variable>();
  const free = new Set(now.filter((variable) => !isGap(variable)));
  for (const key of keys) {
    const candidates = groupBy([...free].reverse(), (variable) => key(variable, 1));
    candidates.delete(undefined);
    for (const variable of old) {
      const heir =
        pairs.has(variable) || isGap(variable)
          ? undefined
          : candidates.get(key(variable, 0))?.pop();
      if (heir && free.delete(heir)) pairs.set(variable, heir);
    }
  }
  return pairs;
}

/** Judges whether a variable in an old one's place is meant to have its value. */
export function renaming(
  variable: Variable,
  heir: Variable,
  contracts: Contracts,
): Verdict | undefined {
  const claim = heir.declared?.renamedFrom;
  if (claim === declaredName(variable)) return undefined;
  if (declaredName(variable) !== declaredName(heir)) {
    const renamed = `renamed to ${shorten(heir.name)}`;
    return claim === undefined
      ? warning(`${renamed}, which takes over its value`)
      : error(`${renamed}, but @custom:oz-renamed-from names ${shorten(claim)}`);
  }
  const [was, is] = [variable.declared?.contract, heir.declared?.contract];
  const isPrivate = heir.declared?.isPrivate && variable.declared?.isPrivate !== false;
  if (!was || !is || !isPrivate || was === contracts[0] || is === contracts[1]) return undefined;
  if (stemOf(was).includes(stemOf(is)) || stemOf(is).includes(stemOf(was))) return undefined;
  return warning(`was private to ${shorten(was)}, and its value goes to that of ${shorten(is)}`);
}

/** A contract's name without what marks its version: `Vault` for `VaultV2`. */
function stemOf(contract: string): string {
  return contract.slice(0, 200).replace(/Upgradeable|(?<=.)_?[vV]?[\d_]+$/g, '');
}
