// solc keeps variables apart, but nothing keeps a placed struct from them or from another.
import { checkDepth } from '../../schema/limits.js';
import { shorten } from '../../text.js';
import { endOf, type Layout, startOf, type Variable } from '../layout/model.js';
import { Comparison } from './comparison.js';
import { error, findingAt, type UpgradeFinding } from './finding.js';
import { contentOf } from './placed.js';
import { declaredName, isGap, positionText, within } from './positions.js';

export function overlapsIn(
  { variables, placements }: Layout,
  depthLimit: number,
): UpgradeFinding[] {
  const placed = placements
    .filter(({ slot, isLive, isView }) => slot !== undefined && isLive && !isView)
    .map((one) => ({ ...one, type: contentOf(one), slot: one.slot as bigint, offset: 0 }))
    .sort((a, b) => Number(a.slot - b.slot));

  /** Whether two things that overlap are two declarations of the same data, as AppStorage has. */
  function agree(a: Variable, b: Variable, isNamed: boolean, depth: number): boolean {
    checkDepth(depth, depthLimit);
    if (isGap(a) || isGap(b)) return true;
    const isAligned = startOf(a) === startOf(b);
    const [outer, inner] = a.type.kind === 'struct' ? [a, b] : [b, a];
    if (outer.type.kind === 'struct' && !(isAligned && inner.type.kind === 'struct')) {
      const shift = startOf(outer);
      return within(outer.type.members, startOf(inner) - shift, endOf(inner) - shift).every(
        (member) => agree({ ...member, slot: outer.slot + member.slot }, inner, isNamed, depth + 1),
      );
    }
    const isAlike = !isNamed || outer.type.kind === 'struct' || declaredName(a) === declaredName(b);
    return isAligned && isAlike && (extendsTo(a, b) || extendsTo(b, a));
  }

  function extendsTo(before: Variable, after: Variable): boolean {
    const comparison = new Comparison(depthLimit);
    comparison.types(before.type, after.type, {
      path: '',
      depth: 0,
      isClaimed: false,
      hasRoom: false,
    });
    return comparison.findings.length === 0;
  }

  return placed.flatMap((one, index) => {
    // Two namespaces of one ID are a slip of copying, however alike their members are.
    const isRival = (other: typeof one): boolean =>
      startOf(other) < endOf(one) &&
      (!!(one.annotation && other.annotation) ||
        !agree(one, other, !one.isWrapper && !other.isWrapper, 0));
    const rival =
      within(variables, startOf(one), endOf(one)).find(
        (other) => !agree(one, other, !one.isWrapper, 0),
      ) ?? placed.slice(index + 1).find(isRival);
    if (!rival) return [];
    const where = positionText(startOf(rival) > startOf(one) ? rival : one);
    const problem = `overlaps ${shorten(rival.name)} at ${where}, so writing one changes the other`;
    return [findingAt(one.name, error(problem))];
  });
}
