// Compares what lies at slots of its own: namespaces, diamond storage and single slots.

import { groupBy } from '../../group-by.js';
import { shorten } from '../../text.js';
import {
  bareName,
  endOf,
  type Layout,
  type Placement,
  SLOT,
  type StoredType,
} from '../layout/model.js';
import { slotText } from '../layout/slots.js';
import type { Comparison } from './comparison.js';
import { error, type Verdict, warning } from './finding.js';
import { declaredName, departure, within } from './positions.js';

export function comparePlaced(before: Layout, after: Layout, comparison: Comparison): void {
  const [old, now] = [before, after].map(({ placements }) =>
    groupBy(placements, ({ formula }) => formula),
  );
  const oldNames = new Set(before.placements.map(structName));
  const arrivals = after.placements.filter(
    ({ formula }) => !old?.get(formula)?.some(({ isLive }) => isLive),
  );

  for (const one of before.placements) {
    const { name, slot, isLive } = one;
    if (!isLive && !isWatched(one, old?.get(one.formula) ?? [])) continue;
    const compare = (heir: Pick<Placement, 'type' | 'isWrapper'>): void => {
      const isClaimed = !one.isWrapper !== !heir.isWrapper;
      comparison.types(contentOf(one), contentOf(heir), {
        path: name,
        depth: 0,
        isClaimed,
        hasRoom: true,
      });
    };
    // Different structs may well share a formula such as `arg0`.
    const mayInherit = (other: Placement): boolean =>
      (isLive && slot !== undefined) ||
      structName(other) === structName(one) ||
      !oldNames.has(structName(other));
    const heir = closest(one, now?.get(one.formula)?.filter(mayInherit));
    const variable = after.variables.find((other) => other.slot === slot && other.offset === 0);
    if (heir && (heir.isLive || !isLive)) compare(heir);
    else if (variable && isLive && !one.isView) compare(variable);
    else {
      const isNamesake = (other: Placement): boolean =>
        other.formula !== one.formula &&
        (isLive ? other.isLive : !old?.has(other.formula)) &&
        areNamesakes(one, other);
      const namesake = closest(one, arrivals.filter(isNamesake));
      comparison.report(name, namesake ? move(one, namesake) : loss(one, heir, after));
      const successor = namesake ?? heir;
      if (successor) compare(successor);
    }
  }

  for (const one of after.placements.filter((one) => isMislabelled(one, after))) {
    const isKnown = old
      ?.get(one.formula)
      ?.some(({ annotation }) => annotation?.text === one.annotation?.text);
    const problem = `is annotated ${shorten(one.annotation?.text ?? '')}, but the code places it at slot ${one.formula}`;
    if (!isKnown) comparison.report(one.name, warning(problem));
  }
  if (after.hasWholeAst) compareRawSlots(before, after, comparison);
}

/** What assembly reads and writes without a type can only be compared by where it lies. */
function compareRawSlots(before: Layout, after: Layout, comparison: Comparison): void {
  const values = new Set(after.seeds.map(({ text }) => text));
  const byName = new Map(after.seeds.map(({ name, text }) => [name, text]));
  for (const { name = '', text } of before.seeds) {
    const now = byName.get(name);
    if (now === undefined || values.has(text)) continue;
    const problem = `assembly computes slots from it, and it changes from ${shorten(text)} to ${shorten(now)}`;
    comparison.report(name, warning(problem));
  }
  for (const [slot, name] of before.words) {
    if (after.words.has(slot) || covers(before, slot) || covers(after, slot)) continue;
    const problem = `the old assembly used slot ${slotText(slot)}, and the new code does not`;
    comparison.report(name, warning(problem));
  }
}

/** What the old contract only imports may be another facet's, unless its own code is at that slot. */
function isWatched(
  { slot, annotation, isWrapper }: Placement,
  neighbours: readonly Placement[],
): boolean {
  return (
    !isWrapper && (slot !== undefined || !!annotation) && !neighbours.some(({ isLive }) => isLive)
  );
}

function move(from: Placement, to: Placement): Verdict {
  if (from.slot !== undefined && to.slot !== undefined) {
    return departure({ slot: from.slot, offset: 0 }, { slot: to.slot, offset: 0 });
  }
  return warning(`was placed at ${shorten(from.formula)} and is now at ${shorten(to.formula)}`);
}

/** Judges what the new code no longer places. `unused` is its like among the new imports. */
function loss(one: Placement, unused: Placement | undefined, after: Layout): Verdict | undefined {
  const { slot, isWrapper } = one;
  if (!one.isLive || one.isView || after.unresolved.has(one.name)) return undefined;
  const isRecorded = after.evidence === 'manifest' && one.annotation;
  if (!after.hasWholeAst && !isRecorded) {
    return isWrapper
      ? undefined
      : error('not checked: the new layout lacks the AST that would declare it');
  }
  const isTouched = slot !== undefined && after.words.has(slot);
  if (isWrapper && slot !== undefined && (isTouched || covers(after, slot))) return undefined;
  if (slot !== undefined && !isWrapper && !unused && !isTouched)
    return departure({ slot, offset: 0 }, undefined);
  return warning(
    `the new code no longer places it at ${shorten(one.formula)}, where its data stays`,
  );
}

/** The candidate that is most like a placement. */
function closest(one: Placement, candidates: readonly Placement[] = []): Placement | undefined {
  const score = (other: Placement): number =>
    8 * Number(other.isLive && one.isLive) +
    4 * Number(other.type.label === one.type.label) +
    2 * Number(structName(other) === structName(one)) +
    Number(!other.isWrapper === !one.isWrapper);
  return candidates.toSorted((a, b) => score(b) - score(a))[0];
}

function areNamesakes(a: Placement, b: Placement): boolean {
  if (a.annotation && a.annotation.text === b.annotation?.text) return true;
  if (a.isWrapper || b.isWrapper) return a.name === b.name;
  return a.type.label === b.type.label || declaredName(a) === declaredName(b);
}

function structName({ type }: Placement): string {
  return bareName(type.label);
}

/** A wrapper stands for its one member. */
export function contentOf({ type, isWrapper }: Pick<Placement, 'type' | 'isWrapper'>): StoredType {
  return (isWrapper && type.kind === 'struct' && type.members[0]?.type) || type;
}

function isMislabelled(
  { annotation, slot, type, isLive }: Placement,
  { placements }: Layout,
): boolean {
  if (!isLive || slot === undefined || annotation?.slot === undefined) return false;
  return !placements.some((other) => other.type === type && other.slot === annotation.slot);
}

/** Whether a slot belongs to a variable or to something placed. */
function covers({ variables, placements }: Layout, slot: bigint): boolean {
  const holds = ({ slot: first, type, isLive }: Placement): boolean =>
    isLive &&
    first !== undefined &&
    first <= slot &&
    slot * SLOT < endOf({ slot: first, offset: 0, type });
  return placements.some(holds) || within(variables, slot * SLOT, (slot + 1n) * SLOT).length > 0;
}
