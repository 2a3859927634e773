// Data stays where the old code put it, so two layouts are compared by position. Names serve only
// to tell a move from a rename.
import { atPath } from '../../errors.js';
import { optionsOf } from '../../options.js';
import { checkDepth, depthLimit } from '../../schema/limits.js';
import { shorten } from '../../text.js';
import type { LayoutSource } from '../layout/artifact.js';
import { type LayoutOptions, readLayout } from '../layout/layout.js';
import { endOf, type Layout, type StoredType, type Variable } from '../layout/model.js';
import {
  arrival,
  declaredName,
  departure,
  gapChange,
  growth,
  heirOf,
  isGap,
  overrun,
  VariableSet,
} from './placement.js';
import { error, retyping, type Verdict, warning } from './retyping.js';

/** Something that an upgrade changes. */
export interface UpgradeFinding {
  /** An error may corrupt or lose data. A warning cannot, but deserves a look. */
  readonly severity: 'error' | 'warning';
  /** The variable, with `[]` for any key or index: `positions[].tick`. */
  readonly path: string;
  /** What changed, and how to mend it. */
  readonly message: string;
}

/** Options of `checkUpgrade`, which apply to both layouts. */
export interface UpgradeOptions extends LayoutOptions {
  /** The contract in the new output, if its name is not that of `contract`. */
  readonly newContract?: string | undefined;
}

/** Says whether a new layout can take over an old one's storage. It can if no finding is an error. */
export function checkUpgrade(
  oldLayout: LayoutSource,
  newLayout: LayoutSource,
  options?: UpgradeOptions,
): UpgradeFinding[] {
  const { contract, newContract = contract, limits } = optionsOf(options);
  const read = (name: string, source: LayoutSource, chosen: string | undefined): Layout =>
    atPath(name, () => readLayout(source, { ...options, contract: chosen }));
  return compareLayouts(
    read('oldLayout', oldLayout, contract),
    read('newLayout', newLayout, newContract),
    depthLimit(limits),
  );
}

/** Like `checkUpgrade`, for layouts that are already read. */
export function compareLayouts(before: Layout, after: Layout, limit: number): UpgradeFinding[] {
  const comparison = new Comparison(limit);
  comparison.variables(before.variables, after.variables, '', 0);
  comparison.roots(before, after);
  return comparison.findings;
}

class Comparison {
  readonly findings: UpgradeFinding[] = [];
  /** A pair of structs is compared once, which also ends the recursion of one that holds itself. */
  readonly #compared = new Map<StoredType, Set<StoredType>>();

  constructor(private readonly depthLimit: number) {}

  roots(before: Layout, after: Layout): void {
    const unresolved = new Map([...before.unresolved, ...after.unresolved]);
    for (const [name, reason] of unresolved) this.#report(name, error(`not checked: ${reason}`));
    const bySlot = new Map(after.roots.map((root) => [root.slot, root]));
    const byName = new Map(after.roots.map((root) => [root.name, root]));
    for (const root of before.roots) {
      const namesake = byName.get(root.name);
      const heir = namesake?.slot === root.slot ? namesake : bySlot.get(root.slot);
      if (heir === undefined) {
        const isUnseen = namesake === undefined && !after.hasWholeAst;
        const verdict = isUnseen
          ? error('not checked: the new layout lacks the AST that would declare it')
          : departure(root, namesake);
        if (!unresolved.has(root.name)) this.#report(root.name, verdict);
        continue;
      }
      this.#succeed(root, heir, root.name, 0);
      if (heir.type.size <= root.type.size) continue;
      for (const other of [...before.variables, ...before.roots]) {
        if (!isGap(other)) this.#report(root.name, overrun(root, heir, other));
      }
    }
  }

  /** Compares state variables, or the members of a struct. */
  variables(
    old: readonly Variable[],
    now: readonly Variable[],
    prefix: string,
    depth: number,
  ): void {
    const [before, after] = [new VariableSet(old, now), new VariableSet(now, old)];
    const heirs = new Set<Variable>();
    for (const variable of old) {
      const path = prefix + variable.name;
      if (isGap(variable)) {
        this.#report(path, gapChange(variable, before, after));
        continue;
      }
      const heir = heirOf(variable, before, after);
      if (heir === undefined) {
        this.#report(path, departure(variable, after.moved(variable)));
        continue;
      }
      heirs.add(heir);
      this.#succeed(variable, heir, path, depth);
      const next = before.from(endOf(variable));
      if (next && !isGap(next)) this.#report(path, overrun(variable, heir, next));
    }
    for (const variable of now) {
      if (heirs.has(variable) || before.moved(variable)) continue;
      this.#report(prefix + variable.name, arrival(variable, before));
    }
  }

  #succeed(variable: Variable, heir: Variable, path: string, depth: number): void {
    if (declaredName(variable) !== declaredName(heir)) {
      this.#report(path, warning(`renamed to ${shorten(heir.name)}, which takes over its value`));
    }
    this.#types(variable.type, heir.type, path, depth);
  }

  /** Whether a type may grow depends on what holds it, so that is for the holder to judge. */
  #types(before: StoredType, after: StoredType, path: string, depth: number): void {
    checkDepth(depth, this.depthLimit);
    const verdict = retyping(before, after);
    this.#report(path, verdict);
    if (verdict?.severity === 'error') return;
    if (before.kind === 'mapping' && after.kind === 'mapping') {
      const key = retyping(before.key, after.key);
      this.#report(path, key && { ...key, message: `its key: ${key.message}` });
      this.#types(before.value, after.value, `${path}[]`, depth + 1);
    } else if (before.kind === 'array' && after.kind === 'array') {
      const [was, is] = [before.element, after.element];
      this.#types(was, is, `${path}[]`, depth + 1);
      if (was.kind === is.kind && was.kind !== 'value' && was.size !== is.size) {
        this.#report(`${path}[]`, error(`${growth(was, is)}, which moves every later element`));
      }
    } else if (before.kind === 'struct' && after.kind === 'struct') {
      const partners = this.#compared.get(before) ?? new Set();
      if (partners.has(after)) return;
      this.#compared.set(before, partners.add(after));
      this.variables(before.members, after.members, `${path}.`, depth + 1);
    }
  }

  #report(path: string, verdict: Verdict | undefined): void {
    if (verdict) this.findings.push({ severity: verdict.severity, path, message: verdict.message });
  }
}
