// A layout as flat lists of what lies where.
import { SolwireError } from '../../errors.js';
import { checkDepth, DEFAULT_DEPTH } from '../../schema/limits.js';
import { type Layout, type StoredType, typesIn, type Variable } from './model.js';

/** A few lines of nested structs can name billions of members. */
const MAX_ENTRIES = 100_000;

/** Variables that lie together, with each struct replaced by its members, named as paths. */
export interface Region {
  /** `contract`: the state variables. `root`: a struct at `slot`. `struct`: wherever one is held. */
  readonly kind: 'contract' | 'root' | 'struct';
  readonly name: string;
  /** The slot from which the entries count. */
  readonly slot: bigint;
  readonly entries: readonly Variable[];
}

/** The state variables, each root, and each struct that lies in a mapping or an array. */
export function outline({ variables, roots }: Layout): Region[] {
  let count = 0;
  const flatten = (variable: Variable, depth: number): Variable[] => {
    checkDepth(depth, DEFAULT_DEPTH);
    if (++count > MAX_ENTRIES) {
      throw new SolwireError('LIMIT_EXCEEDED', `the layout has more than ${MAX_ENTRIES} entries`);
    }
    const { name, type, slot } = variable;
    if (type.kind !== 'struct') return [variable];
    return type.members.flatMap((member) =>
      flatten({ ...member, name: `${name}.${member.name}`, slot: slot + member.slot }, depth + 1),
    );
  };
  const region = (
    kind: Region['kind'],
    name: string,
    slot: bigint,
    list: readonly Variable[],
  ): Region => ({ kind, name, slot, entries: list.flatMap((variable) => flatten(variable, 0)) });

  const held = new Set<StoredType>();
  for (const type of typesIn(
    [...variables, ...roots].map(({ type }) => type),
    true,
  )) {
    if (type.kind === 'array') held.add(type.element);
    if (type.kind === 'mapping') held.add(type.value);
  }
  return [
    region('contract', '', 0n, variables),
    ...roots.map((root) => region('root', root.name, root.slot, [{ ...root, slot: 0n }])),
    ...[...held]
      .filter((type) => type.kind === 'struct')
      .map(({ label, members }) => region('struct', label, 0n, members)),
  ];
}
