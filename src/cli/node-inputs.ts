// What the commands that ask a node share.
import { type Command, Option } from 'commander';
import type { Address } from '../address/address.js';
import type { Hex } from '../bytes/hex.js';
import { SolwireError } from '../errors.js';
import { wholeNumber } from '../options.js';
import type { Limits } from '../schema/limits.js';
import { withoutUrls } from '../text.js';
import type { Block, RpcClient } from './rpc.js';
import { usageError } from './usage.js';

export interface NodeFlags {
  rpc?: string;
  timeout: string;
  retries: string;
}

export function withRequestFlags(command: Command): Command {
  return command
    .option('--timeout <seconds>', 'how long to wait for each answer', '30')
    .option(
      '--retries <count>',
      'how often to ask again after a 429, a 5xx or a dropped connection',
      '4',
    );
}

export function blockOption(): Option {
  return new Option('--block <block>', 'a number, a hash, latest, safe or finalized').default(
    'latest',
  );
}

/** The limits that `--output-bytes` sets. */
export function limitsOf(outputBytes: string | undefined): Limits {
  if (outputBytes === undefined) return {};
  return {
    outputBytes: wholeNumber('--output-bytes', Number(outputBytes), 0, Number.MAX_SAFE_INTEGER),
  };
}

/** Runs an action with the node of `--rpc`, if there is one, and keeps its URL out of errors. */
export async function withNode(
  { rpc, timeout, retries }: NodeFlags,
  action: (node: RpcClient | undefined) => Promise<void>,
): Promise<void> {
  const seconds = Number(timeout);
  if (!(seconds > 0 && seconds <= 86_400)) throw usageError('--timeout takes seconds, up to 86400');
  const count = wholeNumber('--retries', Number(retries), 0, 100);
  const node =
    rpc === undefined ? undefined : new (await import('./rpc.js')).RpcClient(rpc, seconds, count);
  try {
    await action(node);
  } catch (error) {
    // With its arguments out of order, a command could quote a URL as a file or an address.
    if (!(error instanceof SolwireError)) throw error;
    throw new SolwireError(error.code, withoutUrls(error.message));
  } finally {
    node?.close();
  }
}

/** One account at one block. */
export class Account {
  readonly #words = new Map<Hex, Hex>();

  constructor(
    readonly node: RpcClient,
    readonly address: Address,
    readonly block: Block,
  ) {}

  /** The block's number or hash. */
  get blockText(): string {
    return typeof this.block === 'string' ? String(BigInt(this.block)) : this.block.blockHash;
  }

  readonly getWord = async (slot: Hex): Promise<Hex> => {
    const word =
      this.#words.get(slot) ?? (await this.node.getStorageAt(this.address, slot, this.block));
    this.#words.set(slot, word);
    return word;
  };

  /**
   * Refuses zeros that stand for no contract, and gives a warning for any other doubt. An account
   * that has ended its EIP-7702 delegation has storage without code.
   */
  async checkCode(): Promise<{ code?: unknown; warning?: string }> {
    let code: unknown;
    try {
      code = await this.node.call('eth_getCode', [this.address, this.block]);
    } catch (error) {
      if (!(error instanceof SolwireError)) throw error;
      return { warning: `it is unknown whether the address has code: ${error.message}` };
    }
    if (code !== '0x' && code !== '0x0') return { code };
    const problem = `the address has no code at block ${this.blockText}`;
    if ([...this.#words.values()].some((word) => /[^0x]/.test(word))) return { warning: problem };
    throw new SolwireError('INVALID_ADDRESS', `${problem}; check --address, --block and the chain`);
  }
}
