// What a scan of Solidity notes. Only places are kept, since a name may be declared after its use.
import type { Heading } from './heading.js';

/** One file, or as much of one as was pasted. */
export interface Unit {
  readonly text: string;
  /** What it declares at file level. */
  readonly names: Names;
  /** Its imports that bring one name each, by that name. */
  readonly imports: Map<string, Import>;
  /** The paths whose every name it imports. */
  readonly wildcards: string[];
  /** Its contracts, and what it declares outside them. */
  readonly contracts: Contract[];
  readonly members: Member[];
  /** Whether its pragma rules out Solidity 0.8, which changed constant arithmetic. */
  isOld: boolean;
  /** For a file on disk: the file that an import means. Pasted text has no paths. */
  readonly link?: ((path: string) => Unit | undefined) | undefined;
}

/** Several declarations share a name if they are overloads, or if several files were pasted as one. */
export type Names = Map<string, Declared[]>;

/** Where a name is used or declared. */
export interface Scope {
  readonly unit: Unit;
  readonly contract?: Contract | undefined;
}

interface Named {
  readonly name: string;
  readonly scope: Scope;
}

export interface Contract extends Named {
  readonly kind: 'contract';
  readonly keyword: 'contract' | 'abstract' | 'interface' | 'library';
  /** The names after `is`, as written. */
  readonly bases: readonly string[];
  readonly names: Names;
  readonly members: Member[];
  /** Where its declaration starts and ends. */
  readonly from: number;
  end: number;
}

export interface Definition extends Named {
  readonly kind: 'struct' | 'enum' | 'type' | 'constant';
  /** Where its body, the type that it wraps or its value starts and ends. */
  readonly from: number;
  readonly end: number;
  readonly isPrivate?: boolean;
  /** What it was worked out to be, or `open` while that is under way. */
  outcome?: 'open' | { value: unknown; cost: number } | { error: unknown };
}

/** `import {original as name} from path`, or with no original, `import path as name`. */
export interface Import extends Named {
  readonly kind: 'import';
  readonly path: string;
  readonly original?: string | undefined;
}

/** A function, modifier, event, error or public variable. */
export interface Member extends Named {
  readonly kind: 'member';
  /** A modifier or a variable has none. */
  readonly heading?: Heading;
  readonly from: number;
  readonly end: number;
  /** Whether an ABI lists it. */
  isPublic: boolean;
}

export type Declared = Contract | Definition | Import | Member;

export function declare(names: Names, declared: Declared): void {
  const namesakes = names.get(declared.name);
  if (namesakes) namesakes.push(declared);
  else names.set(declared.name, [declared]);
}

/** A name with its contract in front, as solc writes it. */
export function fullName({ name, scope }: Declared): string {
  return scope.contract ? `${scope.contract.name}.${name}` : name;
}
