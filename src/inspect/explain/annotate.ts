// Applies the rules of protocols to readings.
import { Arg } from '../protocols/arg.js';
import { delegatecallRisk } from '../protocols/known.js';
import type { Nest, Risk, Rule, Scene } from '../protocols/protocol.js';
import { Wording } from '../protocols/wording.js';
import type { Draft } from './draft.js';
import type { WarningCode } from './explanation.js';
import type { Reading } from './reading.js';

/** A rule, with the values that it is about. */
export interface Applied {
  readonly rule: Rule;
  readonly args: Arg;
}

/** The rule of an adopted reading, if it has one. */
export function appliedTo({ meaning, region }: Reading): Applied | undefined {
  return meaning && { rule: meaning.rule, args: new Arg(region.owner, meaning.inputs) };
}

/** The node of an argument, since the values that rules see are drafts. */
export function draftOf({ node }: Arg): Draft | undefined {
  return node as Draft | undefined;
}

/** All the `bytes` that a rule says are nested, those of its parts too. */
export function nestedBytes(applied: Applied | undefined): Exclude<Nest, { kind: 'part' }>[] {
  return (applied?.rule.nests?.(applied.args) ?? []).flatMap((nest) =>
    nest.kind === 'part' ? nestedBytes({ rule: nest.rule, args: nest.data }) : [nest],
  );
}

/** Gives values their notes, and readings the warnings of their rules. */
export function annotate(readings: readonly Reading[]): void {
  const scene = { words: new Wording() };
  for (const reading of readings) {
    const applied = appliedTo(reading);
    if (applied === undefined) continue;
    for (const [arg, note] of applied.rule.notes?.(applied.args) ?? []) {
      const node = draftOf(arg);
      if (node && note && reading.source !== 'guess') node.note = note;
    }
    for (const { code, at, message, onlyInReview } of risksOf(applied, scene)) {
      const node = draftOf(at);
      if (node && !onlyInReview)
        reading.warn(code as WarningCode, node, node.start, node.end, message);
    }
  }
}

function risksOf({ rule, args }: Applied, scene: Scene): Risk[] {
  const nested = (rule.nests?.(args) ?? []).flatMap((nest) => {
    if (nest.kind === 'part') return risksOf({ rule: nest.rule, args: nest.data }, scene);
    const at = nest.kind === 'call' && nest.delegatedBy;
    return at ? [{ ...delegatecallRisk(nest.to, nest.delegate), at }] : [];
  });
  return [...(rule.risks?.(args, scene) ?? []), ...nested];
}
