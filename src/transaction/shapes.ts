// What the RLP of each type of transaction holds. Reading, writing and explaining all follow these.

/** A byte string. A `recipient` is an address, or nothing for the creation of a contract. */
export type LeafShape =
  'uint8' | 'uint64' | 'uint256' | 'address' | 'recipient' | 'bytes32' | 'bytes';

/** A list with one member for each field, in order. */
export interface StructShape {
  readonly fields: Readonly<Record<string, Shape>>;
}

export type Shape = LeafShape | StructShape | { readonly each: Shape };

/** The number of a transaction's type in EIP-2718. A legacy transaction has 0. */
export type TransactionType = 0 | 1 | 2 | 3 | 4;

export const TYPE_NAMES = ['legacy', 'EIP-2930', 'EIP-1559', 'EIP-4844', 'EIP-7702'] as const;

/** What an account signs to take on the code of another (EIP-7702). */
export const DELEGATION: StructShape = {
  fields: { chainId: 'uint256', address: 'address', nonce: 'uint64' },
};

/** The fields that the sender signs. */
export function unsignedShape(type: TransactionType): StructShape {
  const fees: StructShape['fields'] =
    type < 2
      ? { gasPrice: 'uint256' }
      : { maxPriorityFeePerGas: 'uint256', maxFeePerGas: 'uint256' };
  const access = { fields: { address: 'address', storageKeys: { each: 'bytes32' } } } as const;
  return {
    fields: {
      ...(type > 0 && { chainId: 'uint256' }),
      nonce: 'uint64',
      ...fees,
      gas: 'uint64',
      to: type < 3 ? 'recipient' : 'address',
      value: 'uint256',
      data: 'bytes',
      ...(type > 0 && { accessList: { each: access } }),
      ...(type === 3 && { maxFeePerBlobGas: 'uint256', blobVersionedHashes: { each: 'bytes32' } }),
      ...(type === 4 && { authorizationList: { each: withSignature(DELEGATION) } }),
    },
  };
}

/** The fields of a transaction as it is sent. */
export function signedShape(type: TransactionType): StructShape {
  const unsigned = unsignedShape(type);
  if (type > 0) return withSignature(unsigned);
  return { fields: { ...unsigned.fields, v: 'uint256', r: 'uint256', s: 'uint256' } };
}

/** A blob transaction as it goes to a node. EIP-7594 added the version. */
export function sidecarShape(transaction: StructShape, hasVersion: boolean): StructShape {
  const list = { each: 'bytes' } as const;
  return {
    fields: {
      transaction,
      ...(hasVersion && { version: 'uint8' }),
      blobs: list,
      commitments: list,
      proofs: list,
    },
  };
}

function withSignature({ fields }: StructShape): StructShape {
  return { fields: { ...fields, yParity: 'uint8', r: 'uint256', s: 'uint256' } };
}
