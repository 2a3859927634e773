// What a layout leaves unsaid, so that a command can own up to it.
import { type Layout, type StoredType, type StoredValue, typesIn } from './model.js';
import { listNames } from './names.js';

/** Remarks on the values within some types that reading can give only as raw bytes. */
export function unknownsOfRead(types: readonly StoredType[]): string[] {
  return remark(
    valuesIn(types, false).filter(({ codec }) => codec === undefined),
    (names) => `${names}: the underlying type is unknown, so raw bytes are shown; use --value-type`,
  );
}

/** Remarks on the changes that a comparison of layouts cannot see. */
export function unknownsOfUpgrade(layouts: readonly Layout[]): string[] {
  const variables = layouts.flatMap((layout) => [...layout.variables, ...layout.roots]);
  const values = valuesIn(
    variables.map(({ type }) => type),
    true,
  );
  return [
    ...(layouts.every(({ hasWholeAst }) => hasWholeAst)
      ? []
      : ['ERC-7201 namespaces are checked in full only from source or a build-info file']),
    ...remark(
      values.filter(({ origin, names }) => origin === 'enum' && names === undefined),
      (names) => `${names}: the members are unknown without an AST, and were not compared`,
    ),
    ...remark(
      values.filter(({ codec }) => codec === undefined),
      (names) => `${names}: the underlying type is unknown, so only name and size were compared`,
    ),
    ...remark(
      values.filter(({ origin }) => origin === 'internalFunction'),
      (names) => `${names}: a stored internal function may point to other code after an upgrade`,
    ),
  ];
}

function valuesIn(types: readonly StoredType[], throughMappings: boolean): StoredValue[] {
  return [...typesIn(types, throughMappings)].filter((type) => type.kind === 'value');
}

function remark(types: readonly StoredValue[], say: (names: string) => string): string[] {
  return types.length > 0 ? [say(listNames([...new Set(types.map(({ label }) => label))]))] : [];
}
