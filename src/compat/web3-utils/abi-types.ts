/** A parameter in a JSON ABI. */
export type AbiParameter = {
  readonly name: string;
  readonly type: string;
  readonly components?: readonly AbiParameter[];
  readonly indexed?: boolean;
  readonly internalType?: string;
  readonly baseType?: string;
  readonly arrayLength?: number;
  readonly arrayChildren?: readonly AbiParameter[];
};

/** A parameter in any form: a type string, JSON, or a struct in short form. */
export type AbiInput = string | AbiParameter | { readonly [key: string]: unknown };

type Fragment = { readonly type: string; readonly inputs?: readonly AbiParameter[] };

type Mutability = {
  readonly stateMutability?: string;
  readonly constant?: boolean;
  readonly payable?: boolean;
};

/** A constructor in a JSON ABI. */
export type AbiConstructorFragment = Fragment & Mutability & { readonly stateMutability: string };

/** An error in a JSON ABI. */
export type AbiErrorFragment = Fragment & { readonly name: string };

/** An event in a JSON ABI. */
export type AbiEventFragment = AbiErrorFragment & { readonly anonymous?: boolean };

/** A function in a JSON ABI. */
export type AbiFunctionFragment = AbiErrorFragment &
  Mutability & {
    readonly outputs?: readonly AbiParameter[];
    readonly signature?: string;
    readonly methodNameWithInputs?: string;
  };

/** Any entry of a JSON ABI. */
export type AbiItem =
  AbiConstructorFragment | AbiErrorFragment | AbiEventFragment | AbiFunctionFragment;
