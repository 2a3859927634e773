import type { Command } from 'commander';
import { toAddress } from '../../address/address.js';
import { settingsOf } from '../../codec/options.js';
import { SolwireError } from '../../errors.js';
import type { Layout } from '../../storage/layout/model.js';
import { listNames } from '../../storage/layout/names.js';
import { slotText } from '../../storage/layout/slots.js';
import { gapsIn, unknownsOfRead } from '../../storage/layout/unknowns.js';
import type { StorageChange } from '../../storage/values/diff.js';
import { locator } from '../../storage/values/locate.js';
import {
  type AccountDiff,
  accountsIn,
  addUnchanged,
  changedIn,
} from '../../storage/values/trace.js';
import { diffTransaction } from '../../storage/values/transaction-diff.js';
import { plural, show } from '../../text.js';
import { readDataArgument } from '../inputs.js';
import {
  LAYOUT_HELP,
  type LayoutFlags,
  readLayoutArgument,
  withLayoutFlags,
} from '../layout-inputs.js';
import {
  type NamingFlags,
  readJsonFile,
  readNamingFlags,
  withNamingFlags,
} from '../naming-inputs.js';
import { type NodeFlags, withNode, withRequestFlags } from '../node-inputs.js';
import type { RpcClient } from '../rpc.js';
import { note, printJson, printLines } from '../terminal.js';
import { addExamples, repeated, usageError } from '../usage.js';
import { leafText } from '../value-tree.js';

interface Flags extends LayoutFlags, NamingFlags, NodeFlags {
  address?: string;
  tx?: string[];
  strict?: true;
}

/** A transaction's changes, and texts to pick keys from. */
interface Traced {
  readonly accounts: Map<string, AccountDiff>;
  readonly texts: string[];
}

const HASH = /^0x[\da-f]{64}$/i;
const PRESTATE = { tracer: 'prestateTracer' };

export function defineDiff(command: Command): void {
  command
    .argument('<layout>', LAYOUT_HELP)
    .argument(
      '[trace]',
      "a prestateTracer diff, or with --rpc a transaction's hash; standard input by default",
    )
    .option('--address <address>', 'the contract, or its proxy; needed if several changed')
    .option(
      '--tx <data>',
      'calldata, a transaction, a receipt or a file of one, to pick keys from; repeatable',
      repeated,
    )
    .option('--strict', 'exit with 1 if a change has no name, or is shown in part');
  withNamingFlags(command).option('--rpc <url>', 'a node that has debug_traceTransaction');
  withLayoutFlags(withRequestFlags(command)).action(
    (file: string, trace: string | undefined, flags: Flags) =>
      withNode(flags, (node) => diff(node, file, trace, flags)),
  );
  addExamples(
    command,
    'solwire storage diff Token.sol trace.json --tx receipt.json',
    'solwire storage diff Token.sol "$TX_HASH" --rpc "$RPC_URL" --address "$TOKEN"',
  );
}

async function diff(
  node: RpcClient | undefined,
  file: string,
  trace: string | undefined,
  flags: Flags,
): Promise<void> {
  if (trace === undefined && process.stdin.isTTY) throw usageError('give a trace');
  if (HASH.test(trace ?? '') !== (node !== undefined)) {
    throw usageError("give a transaction's hash with --rpc, or a trace's file without");
  }
  const wanted =
    flags.address === undefined ? undefined : toAddress(flags.address.trim()).toLowerCase();
  const layout = await readLayoutArgument(file, flags);
  const naming = await readNamingFlags(flags);
  const { accounts, texts }: Traced = node
    ? await fetchTrace(node, trace as string)
    : { accounts: await readJsonFile(trace ?? '-', accountsIn), texts: [] };
  for (const source of flags.tx ?? []) {
    const text = await readDataArgument(source);
    if (!/[\da-f]{8}/i.test(text))
      throw usageError(`--tx ${show(source)} holds no hex to pick keys from`);
    texts.push(text);
  }

  const changed = changedIn(accounts);
  if (wanted === undefined && changed.length > 1) {
    throw usageError(`the storage of ${listNames(changed)} changed; choose one with --address`);
  }
  const address = wanted ?? changed[0];
  const settings = settingsOf({ checksum: flags.checksum });
  const name = () => diffTransaction(layout, accounts, address, texts, naming, settings);
  let changes = name();
  if (node && changes.some(({ partial }) => partial)) {
    // A diff lacks the words of a long string that were written but stayed the same.
    try {
      addUnchanged(accounts, await node.call('debug_traceTransaction', [trace, PRESTATE]));
      changes = name();
    } catch (error) {
      if (!(error instanceof SolwireError)) throw error;
      note(`note: the unchanged slots are unknown: ${error.message}`);
    }
  }
  const complete = changes.every(({ path, partial }) => path !== undefined && !partial);

  if (flags.json) printJson({ address: address ?? null, changes, complete });
  else
    printLines(
      changes.length > 0
        ? changes.map(lineOf)
        : [`no storage changed${address ? ` at ${address}` : ''}`],
    );
  const others = changed.filter((other) => other !== address);
  for (const remark of remarksOn(changes, others, layout)) note(`note: ${remark}`);
  if (flags.strict && !complete) process.exitCode = 1;
}

async function fetchTrace(node: RpcClient, hash: string): Promise<Traced> {
  const transaction = await node.call('eth_getTransactionByHash', [hash]);
  if (transaction === null) {
    throw new SolwireError(
      'RPC_FAILED',
      'the node has no such transaction; check the hash and the chain',
    );
  }
  const tracer = { ...PRESTATE, tracerConfig: { diffMode: true } };
  const accounts = accountsIn(await node.call('debug_traceTransaction', [hash, tracer]));
  const receipt = await node.call('eth_getTransactionReceipt', [hash]);
  return { accounts, texts: [JSON.stringify([transaction, receipt])] };
}

function lineOf({ path, slot, before, after, partial }: StorageChange): string {
  const place = `slot ${slotText(BigInt(slot))}`;
  return `${partial ? `${path}, ${place}` : (path ?? place)}: ${leafText(before)} → ${leafText(after)}`;
}

function remarksOn(
  changes: readonly StorageChange[],
  others: readonly string[],
  layout: Layout,
): string[] {
  const follow = locator(layout);
  const types = changes.flatMap(({ path }) => (path === undefined ? [] : [follow(path).type]));
  const unnamed = changes.filter(({ path }) => path === undefined).length;
  return [
    unnamed > 0 &&
      `${plural(unnamed, 'slot')} could not be named; give --key, --tx or --preimages, and check that the layout is this contract's`,
    ...(unnamed > 0 ? gapsIn(layout) : []),
    ...unknownsOfRead(types),
    changes.some(({ partial }) => partial) &&
      'where a name has a slot beside it, the trace does not tell the whole value, so its words are shown',
    others.length > 0 && `the storage of ${listNames(others)} changed, which this does not show`,
  ].filter((remark) => remark !== false);
}
