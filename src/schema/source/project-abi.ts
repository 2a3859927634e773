// The ABI of a contract on disk, as solc would give it, for where there is no solc to ask.
import { atPath } from '../../errors.js';
import { finishItems, type OnSkip, pendingItem } from '../abi.js';
import type { Item } from '../item.js';
import { DEFAULT_DEPTH } from '../limits.js';
import type { Contract, Member, Unit } from './model.js';
import { scanSource } from './parse-source.js';
import { Program } from './program.js';
import { isRaised, RaisedItems } from './raised.js';

/** Some Solidity files by name, with the file that each one's imports lead to. */
export class SourceFiles {
  private readonly program = new Program(DEFAULT_DEPTH);
  private readonly units = new Map<string, Unit>();
  private readonly fileNames = new Map<Unit, string>();
  private readonly raised = new RaisedItems(this.program);

  constructor(
    sources: Readonly<Record<string, string>>,
    resolve: (file: string, imported: string) => string | undefined,
  ) {
    for (const [file, text] of Object.entries(sources)) {
      const link = (imported: string): Unit | undefined =>
        this.units.get(resolve(file, imported) ?? '');
      const [unit] = atPath(file, () => scanSource(text, link)) as [Unit];
      this.units.set(file, unit);
      this.fileNames.set(unit, file);
      this.raised.learn(unit);
    }
  }

  contractsIn(file: string): readonly Contract[] {
    return this.units.get(file)?.contracts ?? [];
  }

  /** The merged ABIs of some contracts, with all that they inherit. */
  abiOf(contracts: readonly Contract[], onSkip?: OnSkip): Item[] {
    const lineages = new Set(contracts.flatMap((contract) => this.program.lineage(contract)));
    const own = contracts.flatMap((contract) =>
      this.program
        .lineage(contract)
        .flatMap(({ members }) => members)
        .filter((member) => isListed(member, contract)),
    );
    const items = this.itemsOf([...own, ...this.raised.by(lineages)], onSkip);
    this.program.reportMissingBases(lineages, onSkip ?? refuse);
    return items;
  }

  /** The errors and events that a file declares outside any contract. */
  fileLevelAbi(file: string, onSkip?: OnSkip): Item[] {
    return this.itemsOf(this.units.get(file)?.members.filter(isRaised) ?? [], onSkip);
  }

  private itemsOf(members: readonly Member[], onSkip?: OnSkip): Item[] {
    const pending = [...new Set(members)].map((member) => {
      const item = pendingItem(member, this.program);
      const file = this.fileNames.get(member.scope.unit) as string;
      return { ...item, finish: () => atPath(file, item.finish) };
    });
    return finishItems(pending, onSkip);
  }
}

/** A constructor is not inherited, and a contract that cannot be deployed lists none. */
function isListed(member: Member, contract: Contract): boolean {
  const owner = member.scope.contract;
  const isConstructor = member.heading?.keyword === 'constructor' || member.name === owner?.name;
  return (
    member.isPublic && (!isConstructor || (owner === contract && contract.keyword === 'contract'))
  );
}

function refuse(_: string, error: Error): never {
  throw error;
}
