// Seeded transactions, Safe transactions and user operations, in viem's form.
import { getAddress } from 'viem';

export const someAddress = (random) => `0x${random.digits(20)}`;
export const someBytes = (random) => `0x${random.digits(random.pick([0, 1, 1, 4, 55, 56, 300]))}`;

/** Sizes vary, since RLP writes 0, numbers under 128 and longer ones each in its own way. */
export const someNumber = (random, mostBytes) =>
  BigInt(`0x0${random.digits(random.below(mostBytes + 1))}`);

export const VIEM_TYPES = ['legacy', 'eip2930', 'eip1559', 'eip4844', 'eip7702'];

export function someTransaction(random, type = random.below(5)) {
  const fee = someNumber(random, 12);
  const scalar = () => `0x1${random.digits(32).slice(1)}`;
  return {
    type: VIEM_TYPES[type],
    chainId: type === 0 && random.oneIn(4) ? undefined : 1 + Number(someNumber(random, 4)),
    nonce: Number(someNumber(random, 4)),
    gas: someNumber(random, 8),
    to: type < 3 && random.oneIn(5) ? undefined : someAddress(random),
    value: someNumber(random, 32),
    data: someBytes(random),
    ...(type < 2 ? { gasPrice: fee } : { maxFeePerGas: fee, maxPriorityFeePerGas: fee / 3n }),
    ...(type > 0 && {
      accessList: random.list(0, 2, () => ({
        address: someAddress(random),
        storageKeys: random.list(0, 2, () => `0x00${random.digits(31)}`),
      })),
    }),
    ...(type === 3 && {
      maxFeePerBlobGas: someNumber(random, 8),
      blobVersionedHashes: random.list(1, 2, () => `0x01${random.digits(31)}`),
    }),
    ...(type === 4 && {
      authorizationList: random.list(1, 2, () => ({
        chainId: random.below(3),
        address: someAddress(random),
        nonce: random.below(300),
        yParity: random.below(2),
        r: scalar(),
        s: scalar(),
      })),
    }),
  };
}

export const someSafeTransaction = (random) => ({
  to: getAddress(someAddress(random)),
  value: someNumber(random, 32),
  data: someBytes(random),
  operation: random.below(2),
  safeTxGas: someNumber(random, 32),
  baseGas: someNumber(random, 32),
  gasPrice: someNumber(random, 32),
  gasToken: someAddress(random),
  refundReceiver: someAddress(random),
  nonce: someNumber(random, 32),
});

/** As a bundler takes it for EntryPoint 0.7 and later. */
export const someOperation = (random) => ({
  sender: someAddress(random),
  nonce: someNumber(random, 32),
  callData: someBytes(random),
  callGasLimit: someNumber(random, 16),
  verificationGasLimit: someNumber(random, 16),
  preVerificationGas: someNumber(random, 32),
  maxFeePerGas: someNumber(random, 16),
  maxPriorityFeePerGas: someNumber(random, 16),
  signature: someBytes(random),
  ...(random.oneIn(2) && { factory: someAddress(random), factoryData: someBytes(random) }),
  ...(random.oneIn(2) && {
    paymaster: someAddress(random),
    paymasterVerificationGasLimit: someNumber(random, 16),
    paymasterPostOpGasLimit: someNumber(random, 16),
    paymasterData: someBytes(random),
  }),
});
