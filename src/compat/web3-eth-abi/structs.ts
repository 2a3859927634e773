// The shared helpers for short-form structs, under the types that web3 declares for them.
import * as shared from '../shared/parameters.js';
import type { AbiInput, AbiParameter } from '../web3-utils/abi-types.js';

type AbiStruct = { name: string; type: string; [key: string]: unknown };

/** Whether a parameter is a struct in short form, such as `{ Point: { x: 'int', y: 'int' } }`. */
export const isSimplifiedStructFormat = shared.isSimplifiedStructFormat as (
  type: Partial<AbiInput>,
) => type is Omit<AbiParameter, 'components' | 'name'>;

/** A short-form struct's key, such as `Point[]`, as the name and type of a JSON parameter. */
export const mapStructNameAndType: (structName: string) => AbiStruct = shared.mapStructNameAndType;

/** The members of a short-form struct as JSON parameters. */
export const mapStructToCoderFormat = shared.mapStructToCoderFormat as (
  struct: shared.SimplifiedStruct,
) => (AbiStruct & { components?: AbiStruct[] })[];

/** Parameters with short-form structs expanded, and the `function` type as its wire type. */
export const mapTypes = shared.mapTypes as (
  types: readonly AbiInput[],
) => (string | AbiParameter | Record<string, unknown>)[];
