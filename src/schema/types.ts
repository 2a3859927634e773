import { type AbiParameter, readFields } from './json-types.js';
import { DEFAULT_DEPTH } from './limits.js';
import { type TupleType, tupleType } from './model.js';
import { parseFields } from './parse-types.js';
import { Scanner } from './scanner.js';

/** A list of types: one string (`'address to, uint256 amount'`), strings, or JSON parameters. */
export type Types = string | readonly (string | AbiParameter)[];

/** Reads a list of types as the tuple that holds them. */
export function readTypes(types: Types, depthLimit = DEFAULT_DEPTH): TupleType {
  return tupleType(
    typeof types === 'string'
      ? parseFields(new Scanner(types), { depthLimit }, 0, '')
      : readFields(types, depthLimit),
  );
}
