import { atPath, unexpected } from '../../errors.js';
import { flag, isStringList, optionsOf } from '../../options.js';
import { depthLimit } from '../../schema/limits.js';
import type { LayoutSource } from '../layout/artifact.js';
import { type LayoutOptions, readLayout } from '../layout/layout.js';
import { endOf, type Layout, startOf, type Variable } from '../layout/model.js';
import { Comparison } from './comparison.js';
import { error, findingAt, type UpgradeFinding } from './finding.js';
import { overlapsIn } from './overlaps.js';
import { comparePlaced } from './placed.js';
import { within } from './positions.js';
import { uncheckedIn, wholePath } from './unchecked.js';

/** Options of `checkUpgrade`. Those of a layout apply to both. */
export interface UpgradeOptions extends LayoutOptions {
  /** The contract in the new output, if its name is not that of `contract`. */
  readonly newContract?: string | undefined;
  /** Paths whose findings you have looked into, which are then left out. */
  readonly accept?: readonly string[] | undefined;
  /** Makes an error of what a layout without an AST cannot show. */
  readonly strict?: boolean | undefined;
}

/** All that a check has to say. */
export interface UpgradeReport {
  readonly findings: UpgradeFinding[];
  readonly accepted: UpgradeFinding[];
  /** What the layouts could not show, unless `strict` made findings of that. */
  readonly blindSpots: string[];
}

/** Says whether a new layout can take over an old one's storage. It cannot if a finding is an error. */
export function checkUpgrade(
  oldLayout: LayoutSource,
  newLayout: LayoutSource,
  options?: UpgradeOptions,
): UpgradeFinding[] {
  const { contract, newContract = contract } = optionsOf(options, 'contract', 'newContract');
  const read = (name: string, source: LayoutSource, chosen: string | undefined): Layout =>
    atPath(name, () => readLayout(source, { ...options, contract: chosen }));
  return compareLayouts(
    read('oldLayout', oldLayout, contract),
    read('newLayout', newLayout, newContract),
    options,
  ).findings;
}

/** Like `checkUpgrade`, for layouts that are already read. */
export function compareLayouts(
  before: Layout,
  after: Layout,
  options?: UpgradeOptions,
): UpgradeReport {
  const { accept = [], strict, limits } = optionsOf(options, 'accept', 'strict', 'limits');
  if (!isStringList(accept)) {
    throw unexpected('accept to be an array of paths', accept, 'INVALID_OPTION');
  }
  const comparison = new Comparison(depthLimit(limits));
  const contracts = [before.contract, after.contract] as const;
  comparison.stateVariables(
    before.variables,
    successorsIn(after, before),
    contracts,
    after.isDeployable,
  );
  comparePlaced(before, after, comparison);

  const unchecked = uncheckedIn(before, after);
  const refused = flag('strict', strict) ? unchecked.blindSpots.splice(0) : [];
  const all = [
    ...comparison.findings,
    ...overlapsIn(after, comparison.depthLimit),
    ...unchecked.findings,
    ...refused.map((text) => findingAt(wholePath(after), error(text))),
  ];
  return {
    findings: all.filter(({ path }) => !accept.includes(path)),
    accepted: all.filter(({ path }) => accept.includes(path)),
    blindSpots: unchecked.blindSpots,
  };
}

/** The new variables, and each root that stands in for an old one, as AppStorage in a library may. */
function successorsIn(after: Layout, before: Layout): Variable[] {
  const variables = [...after.variables];
  for (const root of after.roots) {
    const old = before.variables.find(
      ({ slot, type }) => slot === root.slot && type.kind === 'struct',
    );
    if (!old || within(variables, startOf(root), endOf(root)).length > 0) continue;
    variables.push({ ...root, name: old.name });
    variables.sort((a, b) => Number(startOf(a) - startOf(b)));
  }
  return variables;
}
