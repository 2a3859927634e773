import type { Command } from 'commander';
import { toAddress } from '../../address/address.js';
import type { Mode } from '../../codec/options.js';
import { SolwireError } from '../../errors.js';
import { wholeNumber } from '../../options.js';
import { gapsIn, unknownsOfRead } from '../../storage/layout/unknowns.js';
import { locator } from '../../storage/values/locate.js';
import { storageOf } from '../../storage/values/storage.js';
import { escapeInvisible } from '../../text.js';
import { modeOption } from '../inputs.js';
import {
  LAYOUT_HELP,
  type LayoutFlags,
  readLayoutArgument,
  withLayoutFlags,
} from '../layout-inputs.js';
import {
  Account,
  blockOption,
  limitsOf,
  type NodeFlags,
  withNode,
  withRequestFlags,
} from '../node-inputs.js';
import { type Forwarding, proxyOf } from '../proxy.js';
import type { RpcClient } from '../rpc.js';
import { note, print, printJson } from '../terminal.js';
import { addExamples } from '../usage.js';
import { valueTree } from '../value-tree.js';

interface Flags extends LayoutFlags, NodeFlags {
  address: string;
  block: string;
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
    .addOption(blockOption());
  withRequestFlags(command)
    .option('--concurrency <count>', 'the most requests at once', '8')
    .option('--output-bytes <count>', 'raise the limit on what one path may hold')
    .addOption(modeOption())
    .option('--checksum', 'print addresses in EIP-55 mixed case');
  withLayoutFlags(command).action((file: string, paths: string[], flags: Flags) =>
    withNode(flags, (node) => read(node as RpcClient, file, paths, flags)),
  );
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
    limits: limitsOf(outputBytes),
  });
  const paths = given.length > 0 ? [...new Set(given)] : [''];
  // A wrong path is found before anything is asked of the node.
  const types = paths.map(locator(layout)).map(({ type }) => type);

  const account = new Account(node, address, await node.pinBlock(flags.block));
  const entries: [string, unknown][] = [];
  try {
    for (const path of paths) entries.push([path, await contract.read(path, account.getWord)]);
  } catch (error) {
    // Where there is no contract, every array is empty.
    if (error instanceof SolwireError && error.code === 'OUT_OF_RANGE') await account.checkCode();
    throw error;
  }
  const { code, warning } = await account.checkCode();
  const warnings = warning ? [warning] : [];
  const proxy = await proxyOf(account, code, checksum === true).catch((error): Forwarding => {
    if (!(error instanceof SolwireError)) throw error;
    warnings.push(`it is unknown whether the address is a proxy: ${error.message}`);
    return {};
  });

  const values = given.length > 0 ? Object.fromEntries(entries) : entries[0]?.[1];
  if (flags.json) {
    printJson({ address, block: account.blockText, values, ...proxy });
  } else {
    print(entries.flatMap(linesOf).join('\n'));
    note(`read at block ${account.blockText}`);
    const beacon = proxy.beacon ? `, from the beacon ${proxy.beacon}` : '';
    if (proxy.implementation)
      note(`a proxy, whose implementation is ${proxy.implementation}${beacon}`);
  }
  const gaps = paths.includes('') ? gapsIn(layout) : [];
  for (const remark of [...unknownsOfRead(types), ...gaps]) note(`note: ${remark}`);
  for (const text of warnings) note(`warning: ${text}`);
}

/** A value under its path, which is printed as it was typed. */
function linesOf([path, value]: [string, unknown]): string[] {
  if (path === '') return valueTree(value);
  const [first = '', ...rest] = valueTree([value]);
  return [escapeInvisible(path) + first.slice('[0]'.length), ...rest];
}
