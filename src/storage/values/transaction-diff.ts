import type { Settings } from '../../codec/options.js';
import type { Layout } from '../layout/model.js';
import { slotHex } from '../layout/slots.js';
import { Clues, type NamingOptions } from './clues.js';
import { diffStates, type StorageChange } from './diff.js';
import { keysIn, likeliestFirst } from './key-guesses.js';
import type { AccountDiff } from './trace.js';

/** Names what changed at an address. After the given keys, it tries those in some texts and in the trace. */
export function diffTransaction(
  layout: Layout,
  accounts: ReadonlyMap<string, AccountDiff>,
  address: string | undefined,
  texts: readonly string[],
  { keys = [], preimages }: NamingOptions,
  settings: Settings,
): StorageChange[] {
  const [before, after] = accounts.get(address ?? '') ?? [new Map(), new Map()];
  const plain = diffStates(layout, before, after, new Clues({ preimages }, false), settings);
  if (plain.every(({ path }) => path !== undefined)) return plain;
  // A counter, or an entry in a list of holders, is often the key of another change.
  const values = plain.flatMap((change) => [change.before, change.after]);
  const picked = keysIn([...accounts.keys(), ...texts].join(' '));
  const guesses = likeliestFirst([...picked, 0, '', ...values]);
  // A stored word may be a key whole, or hold an address beside something else.
  const stored = [before, after, ...[...accounts.values()].flat()].flatMap((words) =>
    [...words.values()].flatMap((word) => [slotHex(word), `0x${slotHex(word).slice(-40)}`]),
  );
  const clues = new Clues({ keys: [...new Set([...keys, ...guesses, ...stored])], preimages });
  return diffStates(layout, before, after, clues, settings);
}
