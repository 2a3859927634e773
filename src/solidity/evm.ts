import type { Address } from '../address/address.js';
import { bytesOf } from '../bytes/convert.js';
import { type Binary, type Hex, hexOf } from '../bytes/hex.js';
import { SolwireError } from '../errors.js';
import { loadPeer } from './peers.js';

/** What a call did. */
export interface Outcome {
  /** Why it failed, such as `revert` or `out of gas`. Undefined if it succeeded. */
  readonly failure: string | undefined;
  /** What it returned or reverted with. */
  readonly data: Hex;
  readonly logs: { topics: Hex[]; data: Hex }[];
}

/** A contract on an EVM of its own, in memory. */
export interface Deployed {
  readonly address: Address;
  call(data: Binary): Promise<Outcome>;
  /** The storage word at a slot. */
  getWord(slot: Hex): Promise<Hex>;
}

/** Runs creation code on a new EVM. `gasLimit` bounds the creation and each call. */
export async function deployCode(code: Binary, gasLimit = 30_000_000n): Promise<Deployed> {
  const { createEVM } = await loadPeer('@ethereumjs/evm', () => import('@ethereumjs/evm'));
  const evm = await createEVM({
    allowUnlimitedContractSize: true,
    allowUnlimitedInitCodeSize: true,
  });
  const { createdAddress: to, execResult } = await evm.runCall({ data: bytesOf(code), gasLimit });
  if (to === undefined || execResult.exceptionError) {
    throw new SolwireError(
      'REVERTED',
      `the deployment failed: ${execResult.exceptionError?.error}`,
    );
  }
  return {
    address: hexOf(to.bytes),
    async call(data) {
      const { execResult } = await evm.runCall({ to, data: bytesOf(data), gasLimit });
      return {
        failure: execResult.exceptionError?.error,
        data: hexOf(execResult.returnValue),
        logs: (execResult.logs ?? []).map(([, topics, data]) => ({
          topics: topics.map((topic) => hexOf(topic)),
          data: hexOf(data),
        })),
      };
    },
    async getWord(slot) {
      const word = await evm.stateManager.getStorage(to, bytesOf(slot));
      return `0x${hexOf(word).slice(2).padStart(64, '0')}`;
    },
  };
}
