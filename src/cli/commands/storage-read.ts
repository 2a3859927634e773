import type { Command } from 'commander';
import { toAddress } from '../../address/address.js';
import type { Hex } from '../../bytes/hex.js';
import type { Mode } from '../../codec/options.js';
import { SolwireError } from '../../errors.js';
import { wholeNumber } from '../../options.js';
import { unknownsOfRead } from '../../storage/layout/unknowns.js';
import { locator } from '../../storage/values/locate.js';
import { storageOf } from '../../storage/values/storage.js';
import { escapeInvisible, withoutUrls } from '../../text.js';
import { modeOption } from '../inputs.js';
import {
  LAYOUT_HELP,
  type LayoutFlags,
  readLayoutArgument,
  withLayoutFlags,
} from '../layout-inputs.js';
import { RpcClient } from '../rpc.js';
import { note, print, printJson } from '../terminal.js';
import { addExamples, usageError } from '../usage.js';
import { valueTree } from '../value-tree.js';

interface Flags extends LayoutFlags {
  rpc: string;
  address: string;
  block: string;
  timeout: string;
  concurrency: string;
  outputBytes?: string;
  mode: Mode;
  checksum?: true;
}

export function defineRead(command: Command): void {
  command
    .argument('<layout>', LAYOUT_HELP)
    .argument('[paths...]', 'what to read; by default, all that needs no key')
    .requiredOption('--rpc <url>', 'the node, over HTTP or HTTPS')
    .requiredOption('--address <address>', 'the contract, or its proxy')
    .option('--block <block>', 'a number, a hash, latest, safe or finalized', 'latest')
    .option('--timeout <seconds>', 'how long to wait for each answer', '30')
    .option('--concurrency <count>', 'the most requests at once', '8')
    .option('--output-bytes <count>', 'raise the limit on what one path may hold')
    .addOption(modeOption())
    .option('--checksum', 'print addresses in EIP-55 mixed case');
  withLayoutFlags(command).action(async (file: string, paths: string[], flags: Flags) => {
    const seconds = Number(flags.timeout);
    if (!(seconds > 0 && seconds <= 86_400))
      throw usageError('--timeout takes seconds, up to 86400');
    const node = new RpcClient(flags.rpc, seconds);
    try {
      await read(node, file, paths, flags);
    } catch (error) {
      // With its arguments out of order, a command could quote a URL as a file or an address.
      if (!(error instanceof SolwireError)) throw error;
      throw new SolwireError(error.code, withoutUrls(error.message));
    } finally {
      node.close();
    }
  });
  addExamples(
    command,
    'solwire storage read Vault.sol owner history --rpc "$RPC_URL" --address "$VAULT"',
  );
}

async function read(node: RpcClient, file: string, given: string[], flags: Flags): Promise<void> {
  const { mode, checksum, outputBytes } = flags;
  const address = toAddress(flags.address.trim());
  const layout = await readLayoutArgument(file, flags);
  const contract = storageOf(layout, {
    mode,
    checksum,
    concurrency: wholeNumber('--concurrency', Number(flags.concurrency), 1, 1024),
    limits: outputBytes === undefined ? {} : { outputBytes: Number(outputBytes) },
  });
  const paths = given.length > 0 ? [...new Set(given)] : [''];
  // A wrong path is found before anything is asked of the node.
  const types = paths.map(locator(layout)).map(({ type }) => type);

  const block = await node.pinBlock(flags.block);
  const words = new Map<Hex, Hex>();
  const getWord = async (slot: Hex): Promise<Hex> => {
    const word = words.get(slot) ?? (await node.getStorageAt(address, slot, block));
    words.set(slot, word);
    return word;
  };
  const entries: [string, unknown][] = [];
  for (const path of paths) entries.push([path, await contract.read(path, getWord)]);

  const at = typeof block === 'string' ? String(BigInt(block)) : block.blockHash;
  const values = given.length > 0 ? Object.fromEntries(entries) : entries[0]?.[1];
  if (flags.json) printJson({ address, block: at, values });
  else print(entries.flatMap(linesOf).join('\n'));
  if (!flags.json) note(`read at block ${at}`);
  for (const remark of unknownsOfRead(types)) note(`note: ${remark}`);
  const isBlank = [...words.values()].every((word) => /^0x0*$/.test(word));
  if (isBlank && (await node.lacksCode(address, block))) {
    note('warning: the address has no code at this block; check the address and the chain');
  }
}

/** A value under its path, which is printed as it was typed. */
function linesOf([path, value]: [string, unknown]): string[] {
  if (path === '') return valueTree(value);
  const [first = '', ...rest] = valueTree([value]);
  return [escapeInvisible(path) + first.slice('[0]'.length), ...rest];
}
