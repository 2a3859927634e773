import type { Address } from '../address/address.js';
import { createAddress } from '../address/create.js';
import { bytesOf } from '../bytes/convert.js';
import { type Binary, type Hex, hexOf } from '../bytes/hex.js';
import { SolwireError } from '../errors.js';
import { installedCompilers } from './compilers/installed.js';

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
  call(data: Binary, gasLimit?: bigint): Promise<Outcome>;
  /** The storage word at a slot. */
  getWord(slot: Hex): Promise<Hex>;
}

/** Every message comes from here. */
const SENDER = '0x0000000000000000000000000000000000000000';

/** Where `deployCode` puts the library at an index of its list. */
export function libraryAddress(index: number): Address {
  return createAddress({ deployer: SENDER, nonce: index });
}

/**
 * Runs creation code on a new EVM, after that of the libraries it is linked to. `gasLimit` bounds
 * each creation, and by default each call.
 */
export async function deployCode(
  code: Binary,
  gasLimit = 30_000_000n,
  libraries: readonly Binary[] = [],
): Promise<Deployed> {
  const { createEVM } = await loadEvm();
  const evm = await createEVM({
    allowUnlimitedContractSize: true,
    allowUnlimitedInitCodeSize: true,
  });
  // solc's default, which has `clz`.
  evm.common.setHardfork('osaka');
  const create = async (creation: Binary) => {
    const { createdAddress, execResult } = await evm.runCall({ data: bytesOf(creation), gasLimit });
    if (createdAddress && !execResult.exceptionError) return createdAddress;
    const problem = `the deployment failed: ${execResult.exceptionError?.error}`;
    throw new SolwireError('REVERTED', problem);
  };
  for (const library of libraries) await create(library);
  const to = await create(code);
  return {
    address: hexOf(to.bytes),
    async call(data, gas = gasLimit) {
      const { execResult } = await evm.runCall({ to, data: bytesOf(data), gasLimit: gas });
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

/** Loads the optional peer, or says how to install all that running Solidity needs. */
export async function loadEvm(): Promise<typeof import('@ethereumjs/evm')> {
  try {
    return await import('@ethereumjs/evm');
  } catch (cause) {
    if ((cause as { code?: string }).code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    const solc = installedCompilers().length === 0 ? 'solc ' : '';
    const problem = `${solc || '@ethereumjs/evm '}is not installed; run: npm install ${solc}@ethereumjs/evm`;
    throw new SolwireError('MISSING_PEER', problem, { cause });
  }
}
