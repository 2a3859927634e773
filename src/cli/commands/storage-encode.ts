import { type Command, Option } from 'commander';
import { toAddress } from '../../address/address.js';
import type { Hex } from '../../bytes/hex.js';
import { settingsOf } from '../../codec/options.js';
import { slotHex } from '../../storage/layout/slots.js';
import { assignmentFromText } from '../../storage/values/assignment-text.js';
import { type Assignment, encodeAssignments } from '../../storage/values/encode.js';
import { locator } from '../../storage/values/locate.js';
import { Words } from '../../storage/values/words.js';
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
import type { RpcClient } from '../rpc.js';
import { note, printJson } from '../terminal.js';
import { addExamples, usageError } from '../usage.js';

interface Flags extends LayoutFlags, NodeFlags {
  address?: string;
  block: string;
  zeroNeighbours?: true;
  outputBytes?: string;
}

const CONCURRENCY = 8;
const ADVICE = 'assign those too, keep them with --rpc and --address, or pass --zero-neighbours';

export function defineEncode(command: Command): void {
  command
    .argument('<layout>', LAYOUT_HELP)
    .argument('<assignments...>', 'PATH=VALUE, with values as for solwire encode')
    .option('--address <address>', 'the contract, or its proxy')
    .option('--rpc <url>', 'a node, which gives the rest of each packed slot')
    .addOption(
      new Option('--zero-neighbours', 'set the rest of each packed slot to zero').conflicts('rpc'),
    )
    .addOption(blockOption())
    .option('--output-bytes <count>', 'raise the limit on what is written');
  withLayoutFlags(withRequestFlags(command)).action((file: string, texts: string[], flags: Flags) =>
    withNode(flags, (node) => encode(node, file, texts, flags)),
  );
  addExamples(
    command,
    `solwire storage encode Token.sol "_balances[$ME]=5ether" --address "$TOKEN"`,
    'solwire storage encode Vault.sol paused=false --address "$VAULT" --rpc "$RPC_URL"',
  );
}

async function encode(
  node: RpcClient | undefined,
  file: string,
  texts: string[],
  flags: Flags,
): Promise<void> {
  const address = flags.address === undefined ? undefined : toAddress(flags.address.trim());
  if (node && !address) throw usageError('--rpc needs --address');
  const settings = settingsOf({ limits: limitsOf(flags.outputBytes) });
  const follow = locator(await readLayoutArgument(file, flags));
  const assignments = texts.map((text) => assignmentFromText(text, follow, settings));

  const account = node && address && new Account(node, address, await node.pinBlock(flags.block));
  const getWord = account ? account.getWord : flags.zeroNeighbours && (() => slotHex(0n));
  const words = getWord && new Words(getWord, CONCURRENCY, true);
  const stateDiff = await encodeAssignments(assignments, words, settings, ADVICE);
  const warnings = await pastTheEnd(assignments, stateDiff, account || undefined);
  const { warning } = account ? await account.checkCode() : {};

  printJson(address ? { [address]: { stateDiff } } : { stateDiff });
  for (const text of warnings.concat(warning ?? [])) note(`warning: ${text}`);
}

/** The contract cannot read an element unless its array's length covers it. */
async function pastTheEnd(
  assignments: readonly Assignment[],
  written: Record<Hex, Hex>,
  account: Account | undefined,
): Promise<string[]> {
  const warnings = new Set<string>();
  for (const { slot, index, path } of assignments.flatMap(({ target }) => target.bounds)) {
    const word = written[slotHex(slot)] ?? (await account?.getWord(slotHex(slot)));
    if (word === undefined) {
      warnings.add(
        `${path} counts only if the array is long enough; assign its .length, or check with --rpc`,
      );
    } else if (BigInt(word) <= index) {
      warnings.add(`${path} is past the array's length of ${BigInt(word)}; assign its .length too`);
    }
  }
  return [...warnings];
}
