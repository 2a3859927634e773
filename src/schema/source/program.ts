import { SolwireError } from '../../errors.js';
import { shorten, show } from '../../text.js';
import {
  type Contract,
  type Declared,
  declare,
  type Import,
  type Member,
  type Names,
  type Scope,
  type Unit,
} from './model.js';
import { scanSource } from './parse-source.js';

/** The most characters that all uses of names may stand for, which is quadratic in the text. */
const MOST_WORK = 20_000_000;
/** What one step of a search counts as. */
const STEP = 10;
const MOST_ANCESTORS = 500;

/** Which declarations a use of a name can mean. */
export type Wanted = (declared: Declared) => boolean;

/** Some Solidity files, whole or in part, and what each name in them means. */
export class Program {
  readonly depthLimit: number;
  /** The contracts that were pasted. */
  readonly contracts: Contract[] = [];
  /** How much has been spent, in characters. */
  work = 0;
  private readonly pastedAtFileLevel: Names = new Map();
  private readonly pastedInContracts: Names = new Map();
  private readonly lineages = new Map<Contract, Contract[]>();
  private hasImports = false;

  constructor(depthLimit: number) {
    this.depthLimit = depthLimit;
  }

  /** Takes in pasted text, and gives its public members in the order of the text. */
  paste(text: string): Member[] {
    const units = scanSource(text);
    for (const unit of units) {
      this.hasImports ||= unit.imports.size > 0 || unit.wildcards.length > 0;
      copyDefinitions(unit.names, this.pastedAtFileLevel);
      for (const contract of unit.contracts) {
        this.contracts.push(contract);
        copyDefinitions(contract.names, this.pastedInContracts);
      }
    }
    return units
      .flatMap((unit) => [unit, ...unit.contracts].flatMap(({ members }) => members))
      .filter(({ isPublic }) => isPublic)
      .sort((a, b) => a.from - b.from);
  }

  spend(characters: number): void {
    this.work += characters;
    if (this.work <= MOST_WORK) return;
    const problem = `written out, the declared names take more than ${MOST_WORK} characters`;
    throw new SolwireError('LIMIT_EXCEEDED', problem);
  }

  /** What a name such as `Pool.Key` means: in the contract, then in its bases, then in the file. */
  find(path: string, scope: Scope, wanted: Wanted): Declared[] {
    const parts = path.split('.');
    const found = this.follow(parts, scope, wanted, holdsNames);
    return found.length > 0 ? found : this.forLooseText(parts, scope, wanted);
  }

  /** Where a name that was not found would come from, as the end of a message. */
  whereabouts(path: string, { unit, contract }: Scope): string {
    const lacking = `which was not ${unit.link ? 'found' : 'pasted'}`;
    const imported = unit.imports.get(path.split('.')[0] as string);
    const isMissing = (file: string): boolean => !unit.link?.(file);
    if (imported && isMissing(imported.path)) {
      return `: it comes from ${show(imported.path)}, ${lacking}`;
    }
    const bases = contract ? this.lineage(contract).flatMap((heir) => this.missingBases(heir)) : [];
    const source = bases[0] ?? unit.wildcards.find(isMissing);
    return source === undefined ? '' : `: it may come from ${show(source)}, ${lacking}`;
  }

  /** A contract and all that it inherits from, each before its own bases. */
  lineage(contract: Contract): Contract[] {
    let lineage = this.lineages.get(contract);
    if (lineage) return lineage;
    const seen = new Set<Contract>();
    const basesFirst: Contract[] = [];
    const visit = (heir: Contract): void => {
      if (seen.has(heir)) return;
      if (seen.add(heir).size > MOST_ANCESTORS) {
        const problem = `${shorten(contract.name)} inherits from more than ${MOST_ANCESTORS} contracts`;
        throw new SolwireError('LIMIT_EXCEEDED', problem);
      }
      for (const name of heir.bases) this.basesNamed(name, heir).forEach(visit);
      basesFirst.push(heir);
    };
    visit(contract);
    lineage = basesFirst.reverse();
    this.lineages.set(contract, lineage);
    return lineage;
  }

  /** Tells of each base that is not at hand, since an ABI then lacks its items. */
  reportMissingBases(
    contracts: Iterable<Contract>,
    report: (name: string, error: SolwireError) => void,
  ): void {
    for (const contract of contracts) {
      for (const base of this.missingBases(contract)) {
        const problem = `unknown contract ${show(base)}${this.whereabouts(base, contract.scope)}`;
        report(`what ${contract.name} inherits`, new SolwireError('INVALID_ABI', problem));
      }
    }
  }

  private missingBases(heir: Contract): string[] {
    return heir.bases.filter((name) => this.basesNamed(name, heir).length === 0);
  }

  private basesNamed(name: string, heir: Contract): Contract[] {
    return this.follow(name.split('.'), heir.scope, isContract, isImport) as Contract[];
  }

  private follow(path: string[], scope: Scope, wanted: Wanted, isOwner: Wanted): Declared[] {
    let found: Declared[] = [];
    for (const [i, name] of path.entries()) {
      const fits = i < path.length - 1 ? isOwner : wanted;
      if (i > 0) {
        found = found.flatMap((owner) =>
          owner.kind === 'import'
            ? this.inImported(owner, name, fits)
            : this.inContract(owner as Contract, name, fits),
        );
      } else {
        if (scope.contract) found = this.inContract(scope.contract, name, fits);
        if (found.length === 0) found = this.inFile(scope.unit, name, fits);
      }
    }
    return found;
  }

  private inContract(contract: Contract, name: string, wanted: Wanted): Declared[] {
    const own = this.among(contract.names, name, wanted);
    if (own.length > 0) return own;
    const isInherited: Wanted = (declared) =>
      wanted(declared) && !('isPrivate' in declared && declared.isPrivate);
    return this.lineage(contract).flatMap((base) => this.among(base.names, name, isInherited));
  }

  private inFile(start: Unit, startName: string, wanted: Wanted): Declared[] {
    const queue: [Unit, string][] = [[start, startName]];
    const seen = new Map<Unit, Set<string>>();
    for (const [unit, name] of queue) {
      const asked = seen.get(unit) ?? new Set();
      if (asked.has(name)) continue;
      seen.set(unit, asked.add(name));

      const own = this.among(unit.names, name, wanted);
      if (own.length > 0) return own;
      const imported = unit.imports.get(name);
      if (imported && imported.original === undefined) return [imported].filter(wanted);
      const original = imported?.original ?? name;
      if (!unit.link) return this.pastedBeside(unit, original, wanted);
      for (const path of imported ? [imported.path] : unit.wildcards) {
        const file = unit.link(path);
        if (file) queue.push([file, original]);
      }
    }
    return [];
  }

  private inImported({ path, scope: { unit } }: Import, name: string, wanted: Wanted): Declared[] {
    if (!unit.link) return this.pastedBeside(unit, name, wanted);
    const file = unit.link(path);
    return file ? this.inFile(file, name, wanted) : [];
  }

  /** Pasted files have no paths, so an import means any of them but the one that it stands in. */
  private pastedBeside(unit: Unit, name: string, wanted: Wanted): Declared[] {
    const isBeside: Wanted = (declared) => declared.scope.unit !== unit && wanted(declared);
    return this.among(this.pastedAtFileLevel, name, isBeside);
  }

  /**
   * A signature that was cut out of its contract has no scope to go by. It may mean `Key` in any
   * contract, or by `Pool.Key` a `Key` that was cut out too, unless an import could mean another.
   */
  private forLooseText([first = '', ...rest]: string[], scope: Scope, wanted: Wanted): Declared[] {
    if (scope.contract || scope.unit.link || this.hasImports) return [];
    const last = rest.at(-1);
    if (last === undefined) return this.among(this.pastedInContracts, first, wanted);
    return this.pastedAtFileLevel.has(first)
      ? []
      : this.among(this.pastedAtFileLevel, last, wanted);
  }

  private among(names: Names, name: string, wanted: Wanted): Declared[] {
    const namesakes = names.get(name) ?? [];
    this.spend(STEP * (1 + namesakes.length));
    return namesakes.filter(wanted);
  }
}

const isContract: Wanted = ({ kind }) => kind === 'contract';
const isImport: Wanted = ({ kind }) => kind === 'import';
const holdsNames: Wanted = (declared) => isContract(declared) || isImport(declared);

function copyDefinitions(from: Names, to: Names): void {
  for (const namesakes of from.values()) {
    for (const declared of namesakes) if (declared.kind !== 'member') declare(to, declared);
  }
}
