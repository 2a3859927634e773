import { Web3Error } from '../web3-utils/errors.js';

/** Runs an action, and reports its failure as web3 does: as an `AbiError`, or a validator's. */
export function withAbiErrors<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    if (cause instanceof Web3Error && /^(?:Abi|Web3Validator)Error$/.test(cause.name)) throw cause;
    throw new Web3Error('AbiError', (cause as Error).message, { cause });
  }
}
