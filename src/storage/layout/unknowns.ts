// What a layout leaves unsaid, so that a command can own up to it.
import { type Layout, type StoredType, type StoredValue, typesIn } from './model.js';
import { listNames } from './names.js';

/** Remarks on storage that the contract may have, and its layout does not list. */
export function gapsIn({ omissions, unresolved }: Layout): string[] {
  return [
    ...[...unresolved].map(([name, reason]) => `${name} is left out: ${reason}`),
    ...omissions.map((omission) => `there may be more: ${omission}`),
  ];
}

/** Remarks on the values within some types that reading can give only as raw bytes. */
export function unknownsOfRead(types: readonly StoredType[]): string[] {
  return remark(
    valuesIn(types, false).filter(({ codec }) => codec === undefined),
    (names) => `${names}: the underlying type is unknown, so raw bytes are shown; use --value-type`,
  );
}

export function valuesIn(types: readonly StoredType[], throughMappings: boolean): StoredValue[] {
  return [...typesIn(types, throughMappings)].filter((type) => type.kind === 'value');
}

export function remark(types: readonly StoredValue[], say: (names: string) => string): string[] {
  return types.length > 0 ? [say(listNames([...new Set(types.map(({ label }) => label))]))] : [];
}
