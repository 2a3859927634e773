import type { Hex } from '../../bytes/hex.js';
import type { Integer } from '../../bytes/integer.js';
import { type DecodeOptions, settingsOf } from '../../codec/options.js';
import { atPath, SolwireError, unexpected } from '../../errors.js';
import { optionsOf, wholeNumber } from '../../options.js';
import type { LayoutSource } from '../layout/artifact.js';
import { type LayoutOptions, readLayout } from '../layout/layout.js';
import type { Layout, Place } from '../layout/model.js';
import { listNames } from '../layout/names.js';
import { slotHex, toSlot } from '../layout/slots.js';
import { Clues, type NamingOptions } from './clues.js';
import { diffStates, type StorageChange, type StorageWords, stateOf } from './diff.js';
import { encodeAssignments } from './encode.js';
import { identifySlots } from './identify.js';
import { locator } from './locate.js';
import { isGroup } from './lone-slots.js';
import type { StoragePath } from './path.js';
import { readTarget } from './read.js';
import { type GetWord, Words } from './words.js';

/** Options of `storage`. */
export interface StorageOptions extends LayoutOptions, DecodeOptions {
  /** The most calls of `getWord` that one read has under way: 8 by default. */
  readonly concurrency?: number | undefined;
}

/** Where a value lies. */
export interface StorageLocation {
  /** Its first slot, as a 32-byte word. */
  readonly slot: Hex;
  /** How many bytes of that slot's word lie below it, on the right. */
  readonly offset: number;
  /** The bytes that it takes in place, which are 32 for anything dynamic. */
  readonly size: number;
  /** Its Solidity type, such as `struct Vault.Position`. */
  readonly type: string;
}

/** A value that lies in some slot. */
export interface SlotName extends Omit<StorageLocation, 'slot'> {
  /** As `locate` and `read` take it. */
  readonly path: string;
}

/** A contract's storage. */
export interface ContractStorage {
  /** Where a path such as `positions[0xab…].tick` leads. */
  locate(path: StoragePath): StorageLocation;
  /** Decodes the value at a path, or all variables for `''`. Mappings inside it are left out. */
  read(path: StoragePath, getWord: GetWord): Promise<unknown>;
  /**
   * The words that give a path a value, by slot, as a state override takes them. `getWord` gives
   * the present state: a packed slot's other bytes are kept, and what a shorter array or string
   * leaves behind is cleared. Without it, a value that shares its slot is refused.
   */
  encode(path: StoragePath, value: unknown, getWord?: GetWord): Promise<Record<Hex, Hex>>;
  /** The values that lie in a slot. It is empty if none is known. */
  identify(slot: Integer, options?: NamingOptions): SlotName[];
  /** Each value that differs between two states, down to members and elements. */
  diff(before: StorageWords, after: StorageWords, options?: NamingOptions): StorageChange[];
}

/** Finds, decodes, encodes and compares a contract's variables, given solc's storage layout. It does no I/O itself. */
export function storage(layout: LayoutSource, options?: StorageOptions): ContractStorage {
  return storageOf(readLayout(layout, options), options);
}

/** Like `storage`, for a layout that is already read. */
export function storageOf(layout: Layout, options?: StorageOptions): ContractStorage {
  const settings = settingsOf(options);
  const concurrency = wholeNumber(
    'concurrency',
    optionsOf(options, 'concurrency').concurrency ?? 8,
    1,
    1024,
  );
  const follow = locator(layout);
  const wordsFrom = (getWord: GetWord): Words => {
    if (typeof getWord !== 'function') throw unexpected('getWord to be a function', getWord);
    return new Words(getWord, concurrency, settings.mode === 'lenient');
  };
  return {
    locate(path) {
      const target = follow(path);
      if (target.path === '') {
        const names = listNames([...layout.variables, ...layout.roots].map(({ name }) => name));
        throw new SolwireError('INVALID_PATH', `the path is empty; the contract has ${names}`);
      }
      if (isGroup(target.type)) {
        const names = listNames(target.type.members.map(({ name }) => name));
        throw new SolwireError('INVALID_PATH', `it has no slot of its own; choose from ${names}`, {
          path: target.path,
        });
      }
      return locationOf(target);
    },
    async read(path, getWord) {
      const words = wordsFrom(getWord);
      return readTarget(follow(path), words, settings);
    },
    async encode(path, value, getWord) {
      const words = getWord === undefined ? undefined : wordsFrom(getWord);
      const advice = 'pass getWord to keep what is there';
      return encodeAssignments([{ target: follow(path), value }], words, settings, advice);
    },
    identify(slot, naming) {
      const [occupants = []] = identifySlots(
        layout,
        [toSlot(slot)],
        new Clues(naming),
        settings,
      ).values();
      return occupants.map(({ path, offset, type }) => ({
        path,
        offset,
        size: Number(type.size),
        type: type.label,
      }));
    },
    diff(before, after, naming) {
      const old = atPath('before', () => stateOf(before));
      const now = atPath('after', () => stateOf(after));
      return diffStates(layout, old, now, new Clues(naming), settings);
    },
  };
}

export function locationOf({ slot, offset, type }: Place): StorageLocation {
  return { slot: slotHex(slot), offset, size: Number(type.size), type: type.label };
}
