// Data stays where the old code put it, so each old variable must have a successor in its place,
// of a type that reads its bytes alike.
import { checkDepth } from '../../schema/limits.js';
import { shorten } from '../../text.js';
import {
  bareName,
  endOf,
  SLOT,
  type StoredStruct,
  type StoredType,
  slotsFor,
  startOf,
  type Variable,
} from '../layout/model.js';
import { error, findingAt, type UpgradeFinding, type Verdict, warning } from './finding.js';
import { type Contracts, pairUp, renaming } from './pairing.js';
import { arrival, dataWithin, departure, gapChange, growth, isGap } from './positions.js';
import { changeOf, harmless, isTrueClaim, retyping, type Setting } from './retyping.js';

/** Where in a layout the comparison is. */
export interface Site extends Setting {
  readonly path: string;
  readonly depth: number;
}

/** What holds a list of variables. */
interface Holder {
  readonly prefix: string;
  readonly depth: number;
  readonly isClaimed: boolean;
  /** Whether its variables may be renamed unremarked. */
  readonly mayRename: boolean;
  readonly contracts: Contracts;
  /** Judges a gap that ends elsewhere, with no data after it. */
  readonly lastGap: (change: string) => Verdict | undefined;
}

export class Comparison {
  readonly findings: UpgradeFinding[] = [];
  /** A pair of structs is compared once, which also ends the recursion of one that holds itself. */
  readonly #compared = [false, true].map(() => new Map<StoredType, Set<StoredType>>());

  constructor(readonly depthLimit: number) {}

  /** Compares state variables. Others may inherit a contract, so its last gap matters too. */
  stateVariables(
    old: readonly Variable[],
    now: readonly Variable[],
    contracts: Contracts,
    isDeployable: boolean,
  ): void {
    const lastGap = isDeployable ? warning : error;
    this.#variables(old, now, {
      prefix: '',
      depth: 0,
      isClaimed: false,
      mayRename: false,
      contracts,
      lastGap,
    });
  }

  /** Whether a type may grow depends on what holds it, so that is for the holder to judge. */
  types(before: StoredType, after: StoredType, site: Site): void {
    checkDepth(site.depth, this.depthLimit);
    if (before.kind === 'struct' && after.kind === 'struct') this.#structs(before, after, site);
    else if (before.kind === 'struct' || after.kind === 'struct')
      this.#wrapping(before, after, site);
    else this.#others(before, after, site);
  }

  report(path: string, verdict: Verdict | undefined): void {
    if (verdict) this.findings.push(findingAt(path, verdict));
  }

  #others(before: StoredType, after: StoredType, site: Site): void {
    const { path } = site;
    const verdict = retyping(before, after, site);
    this.report(path, verdict);
    if (verdict?.severity === 'error') return;
    const inner = { ...site, path: `${path}[]`, depth: site.depth + 1, hasRoom: true };
    if (before.kind === 'mapping' && after.kind === 'mapping') {
      const key = retyping(before.key, after.key, { ...inner, isKey: true });
      this.report(path, key && { ...key, message: `its key: ${key.message}` });
      this.types(before.value, after.value, inner);
    } else if (before.kind === 'array' && after.kind === 'array') {
      const [was, is] = [before.element, after.element];
      const hasRoom = strideOf(was) === strideOf(is);
      this.types(was, is, { ...inner, hasRoom });
      if (!hasRoom && !this.#hasError(inner.path)) {
        this.report(inner.path, error(`${growth(was, is)}, which moves every later element`));
      }
    }
  }

  #variables(old: readonly Variable[], now: readonly Variable[], holder: Holder): void {
    const heirs = pairUp(old, now, holder.contracts);
    const moved = new Set(
      [...heirs].filter(([was, is]) => startOf(was) !== startOf(is)).map(([, is]) => is),
    );
    const data = old.filter((variable) => !isGap(variable));
    for (const variable of old) {
      const path = holder.prefix + variable.name;
      const heir = heirs.get(variable);
      if (isGap(variable)) {
        const next = data.find((other) => other.slot > variable.slot);
        if (next && !moved.has(heirs.get(next) as Variable)) continue;
        const change = gapChange(variable, now, moved);
        if (change) this.report(path, next ? error(change) : holder.lastGap(change));
      } else if (heir && !moved.has(heir)) this.#succeed(variable, heir, old, holder);
      else this.report(path, departure(variable, heir));
    }
    const successors = new Set(heirs.values());
    for (const variable of now) {
      if (!successors.has(variable))
        this.report(holder.prefix + variable.name, arrival(variable, old));
    }
  }

  #succeed(variable: Variable, heir: Variable, old: readonly Variable[], holder: Holder): void {
    const path = holder.prefix + variable.name;
    if (!holder.mayRename) this.report(path, renaming(variable, heir, holder.contracts));
    const claim = heir.declared?.retypedFrom;
    const isClaimed =
      holder.isClaimed || (claim !== undefined && isTrueClaim(claim, variable.type));
    const covered = dataWithin(old, endOf(variable), endOf(heir));
    const count = this.findings.length;
    this.types(variable.type, heir.type, {
      path,
      depth: holder.depth,
      isClaimed,
      hasRoom: !covered,
    });
    // An annotation stays in the source, so it is false only if the type changes this time.
    if (claim !== undefined && !isClaimed && this.findings.length > count) {
      const was = shorten(variable.type.label);
      this.report(
        path,
        error(`@custom:oz-retyped-from names ${shorten(claim)}, but it was ${was}`),
      );
    }
    if (covered && heir.type.kind !== 'value') {
      this.report(
        path,
        error(`${growth(variable.type, heir.type)}, over the data of ${shorten(covered.name)}`),
      );
    }
  }

  #structs(before: StoredStruct, after: StoredStruct, { path, depth, isClaimed }: Site): void {
    const compared = this.#compared[Number(isClaimed)];
    const partners = compared?.get(before) ?? new Set();
    if (partners.has(after)) return;
    compared?.set(before, partners.add(after));
    this.#variables(before.members, after.members, {
      prefix: `${path}.`,
      depth: depth + 1,
      isClaimed,
      mayRename: isClaimed && bareName(before.label) !== bareName(after.label),
      contracts: ['', ''],
      lastGap: () => undefined,
    });
  }

  /** A value may become the first member of a struct, and a struct's only member may replace it. */
  #wrapping(before: StoredType, after: StoredType, site: Site): void {
    const was =
      before.kind === 'struct' ? before.members.length === 1 && before.members[0]?.type : before;
    const is = after.kind === 'struct' ? after.members[0]?.type : after;
    const change = changeOf(before, after);
    if (!was || !is || (was.kind !== is.kind && was.kind !== 'struct' && is.kind !== 'struct')) {
      this.report(site.path, error(change));
      return;
    }
    const count = this.findings.length;
    this.types(was, is, { ...site, depth: site.depth + 1 });
    if (this.findings.length === count) this.report(site.path, harmless(change, site));
  }

  #hasError(path: string): boolean {
    const last = this.findings.at(-1);
    return last?.path === path && last.severity === 'error';
  }
}

/** The bytes from one element of an array to the next. Over half a slot, each has its own. */
function strideOf({ size }: StoredType): bigint {
  return size > SLOT / 2n ? slotsFor(size) * SLOT : size;
}
