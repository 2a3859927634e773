import type { AbiParameter } from '../../schema/json-types.js';
import { expandStruct, typeList } from '../shared/parameters.js';

/** A result in a JSON ABI. */
export interface AbiOutput {
  name: string;
  type: string;
  components?: AbiOutput[];
  internalType?: string;
}

/** A parameter in a JSON ABI. */
export interface AbiInput extends AbiOutput {
  indexed?: boolean;
  components?: AbiInput[];
}

/** An entry of a JSON ABI. */
export interface AbiItem {
  type: string;
  name?: string;
  inputs?: AbiInput[];
  outputs?: AbiOutput[];
  stateMutability?: 'pure' | 'view' | 'nonpayable' | 'payable';
  anonymous?: boolean;
  constant?: boolean;
  payable?: boolean;
  gas?: number;
}

/** A type as text, as a JSON parameter, or as a struct in short form. */
export type ParameterType = string | object;

/** A list of types as the codec reads them. */
export function codecTypes(types: unknown): (string | AbiParameter)[] {
  return typeList(types as AbiParameter[]).map(expandStruct);
}
