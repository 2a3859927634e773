// What a comparison could not see. Silence about it would be taken for safety.
import type { Layout } from '../layout/model.js';
import { remark, valuesIn } from '../layout/unknowns.js';
import { error, findingAt, type UpgradeFinding } from './finding.js';

export interface Unchecked {
  /** What the input shows to be there, but does not describe. */
  readonly findings: UpgradeFinding[];
  /** What a bare layout or a manifest would not show even if it were there. */
  readonly blindSpots: string[];
}

export function uncheckedIn(before: Layout, after: Layout): Unchecked {
  const findings = new Map<string, UpgradeFinding>();
  const blindSpots = new Set<string>();
  const report = (path: string, reason: string): void => {
    findings.set(`${path} ${reason}`, findingAt(path, error(`not checked: ${reason}`)));
  };

  for (const [age, layout] of [
    ['old', before],
    ['new', after],
  ] as const) {
    const { evidence, omissions } = layout;
    const whole = wholePath(layout);
    const live = layout.placements.filter(({ isLive, isView }) => isLive && !isView);
    for (const omission of omissions) report(whole, `in the ${age} layout, ${omission}`);
    for (const [name, reason] of layout.unresolved) report(name, reason);
    for (const { name, unknown } of live) {
      if (unknown) report(name, `its slot depends on ${unknown}`);
    }
    if (evidence === 'bare') {
      blindSpots.add(
        'without an AST, namespaces, annotations and structs that assembly places were not checked',
      );
    } else if (evidence === 'manifest') {
      blindSpots.add(
        'a manifest records no code, so structs that only assembly places were not checked',
      );
    }

    const values = valuesIn(
      [...layout.variables, ...live].map(({ type }) => type),
      true,
    );
    const vague = [
      ...remark(
        values.filter(({ origin, names }) => origin === 'enum' && names === undefined),
        (names) => `${names}: the members are unknown without its AST, and were not compared`,
      ),
      ...remark(
        values.filter(({ codec }) => codec === undefined),
        (names) => `${names}: the underlying type is unknown, so only name and size were compared`,
      ),
    ];
    for (const text of vague) {
      if (evidence === 'ast') report(whole, text);
      else blindSpots.add(text);
    }
  }

  for (const { name, type } of [...before.variables, ...before.roots]) {
    if (valuesIn([type], true).some(({ origin }) => origin === 'internalFunction'))
      report(name, 'it stores an internal function, which is a place in the old code');
  }
  const isEmpty =
    before.variables.length === 0 &&
    before.placements.every(({ isLive, isWrapper }) => !isLive || isWrapper);
  if (isEmpty && before.hasFallback && !after.hasFallback) {
    report(wholePath(before), 'the old contract looks like a proxy; give its implementation');
  }
  if (isEmpty && before.isStateless && !after.isStateless && before.placements.length === 0) {
    report(wholePath(before), 'the old side is an interface or a library; give the contract');
  }
  // The new code shows that the contract keeps such structs, and the old side cannot tell.
  for (const { name, isOwn, isLive, isWrapper, isView, slot } of after.placements) {
    const isHidden = before.evidence === 'bare' || (before.evidence === 'manifest' && !isOwn);
    const isSeen = [...before.variables, ...before.roots].some((one) => one.slot === slot);
    if (isHidden && isLive && !isWrapper && !isView && !isSeen) {
      report(name, 'the old layout lacks the AST that would declare it');
    }
  }
  return { findings: [...findings.values()], blindSpots: [...blindSpots] };
}

/** The path of a finding about a whole contract. */
export function wholePath({ contract }: Layout): string {
  return contract || 'layout';
}
