// A hash cannot be undone, so a mapping's entry is named only by trying keys. These are the keys.
import { bytesOf, hexToInteger } from '../../bytes/convert.js';
import { type Binary, hexOf, isBytes } from '../../bytes/hex.js';
import { fits, toBigInt } from '../../bytes/integer.js';
import { findInvalidUtf8, textOf, utf8Bytes } from '../../bytes/utf8.js';
import type { Settings } from '../../codec/options.js';
import { orUndefined } from '../../contract/overloads.js';
import { atPath, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { onlyOptions } from '../../options.js';
import { startInWord, WORD } from '../../schema/model.js';
import type { StoredBytes, StoredValue } from '../layout/model.js';
import { slotHex } from '../layout/slots.js';
import { decodeValue } from './leaves.js';

/** What helps to name the entries of mappings. */
export interface NamingOptions {
  /** Addresses, integers, strings and bytes, likeliest first. Each is tried wherever it fits. */
  readonly keys?: readonly unknown[] | undefined;
  /** Inputs that the contract hashed: in a list, or by their hashes. */
  readonly preimages?:
    | readonly (Binary | string)[]
    | Readonly<Record<string, Binary | string>>
    | ReadonlyMap<unknown, Binary | string>
    | undefined;
}

type KeyType = StoredValue | StoredBytes;

/** A key in the forms that it may be meant in. */
interface KeyForms {
  readonly integer?: bigint;
  readonly bytes?: Uint8Array;
  readonly text?: Uint8Array;
}

/** Keys as they are hashed: a padded word for a value type, and else the bytes themselves. */
export class Clues {
  /** The keys that preimages show, by the slot of their mapping. */
  readonly hashedWith = new Map<bigint, Uint8Array[]>();
  /** The keys that may be indexes of arrays. */
  readonly indexes: bigint[] = [];
  readonly #keys: KeyForms[];
  readonly #byType = new Map<KeyType, Uint8Array[]>();

  /** Without `mayGuess`, only preimages are followed, which is quick. */
  constructor(
    options: NamingOptions | undefined,
    readonly mayGuess = true,
  ) {
    const { keys = [], preimages = [] } = onlyOptions(options, 'keys', 'preimages');
    if (!Array.isArray(keys)) throw unexpected('keys to be an array', keys, 'INVALID_OPTION');
    this.#keys = Array.from(keys, (key, i) => atPath(`keys[${i}]`, () => formsOf(key)));
    for (const { integer = -1n } of this.#keys)
      if (fits(integer, 32, false)) this.indexes.push(integer);

    const hashed = Array.from(listOf(preimages), (given, i) =>
      atPath(`preimages[${i}]`, () => bytesOf(given)),
    );
    for (const bytes of hashed) {
      if (bytes.length < WORD) continue;
      const slot = hexToInteger(bytes.subarray(-WORD));
      if (!this.hashedWith.has(slot)) this.hashedWith.set(slot, []);
      this.hashedWith.get(slot)?.push(bytes.slice(0, -WORD));
    }
  }

  /** The keys worth trying for a type: those given that fit, and all that one byte can be. */
  guessesFor(type: KeyType): readonly Uint8Array[] {
    let guesses = this.#byType.get(type);
    if (guesses === undefined) {
      const fitting = this.#candidates(type).filter((key) => isKeyOf(type, key));
      guesses = [...new Map(fitting.map((key) => [hexOf(key), key])).values()];
      this.#byType.set(type, guesses);
    }
    return guesses;
  }

  #candidates(type: KeyType): Uint8Array[] {
    if (type.kind === 'bytes') {
      return this.#keys.flatMap(
        ({ bytes, text }) => (type.codec.kind === 'string' ? text : bytes) ?? [],
      );
    }
    const count = type.codec?.kind === 'bool' ? 2 : type.names?.length;
    if (count) return Array.from({ length: count }, (_, i) => wordOf(BigInt(i)));
    const mayStartLeft = type.codec === undefined || type.codec.kind === 'fixedBytes';
    return this.#keys.concat(type.size === 1n ? everyByte() : []).flatMap(({ integer, bytes }) => {
      const words = integer === undefined ? [] : [wordOf(integer)];
      if (mayStartLeft && bytes && bytes.length < WORD) {
        words.push(Uint8Array.from({ length: WORD }, (_, i) => bytes[i] ?? 0));
      }
      return words;
    });
  }
}

/** Whether Solidity could have hashed these bytes for a key of this type, and a path can spell them. */
export function isKeyOf(type: KeyType, key: Uint8Array): boolean {
  if (type.kind === 'bytes') {
    return type.codec.kind === 'bytes' || findInvalidUtf8(key, 0, key.length) < 0;
  }
  const { codec, size, names } = type;
  if (key.length !== WORD || codec === undefined) return key.length === WORD;
  if (codec.kind === 'fixedBytes') return key.subarray(codec.size).every((byte) => byte === 0);
  const integer = hexToInteger(key, { signed: codec.signed });
  const count = codec.kind === 'bool' ? 2 : names?.length;
  return count ? integer < count : fits(integer, 8 * Number(size), codec.signed);
}

/** A key as it stands between the brackets of a path. */
export function keyText(type: KeyType, key: Uint8Array, settings: Settings): string {
  if (type.codec === undefined || type.codec.kind === 'bytes') return hexOf(key);
  if (type.kind === 'bytes') return JSON.stringify(textOf(key));
  const offset = WORD - startInWord(type.codec) - type.codec.size;
  return String(decodeValue(type, key, offset, settings));
}

function everyByte(): KeyForms[] {
  const unsigned = Array.from({ length: 256 }, (_, i) => formsOf(Uint8Array.of(i)));
  return unsigned.concat(Array.from({ length: 128 }, (_, i) => formsOf(-1 - i)));
}

function formsOf(key: unknown): KeyForms {
  const inWord = (integer: bigint | undefined) =>
    integer !== undefined && (fits(integer, 256, false) || fits(integer, 256, true)) && { integer };
  if (isBytes(key)) return { bytes: key, ...(key.length <= WORD && inWord(hexToInteger(key))) };
  if (typeof key !== 'string')
    return { ...inWord(typeof key === 'boolean' ? BigInt(key) : toBigInt(key)) };
  return {
    text: utf8Bytes(key),
    ...(/^0x[\da-f]*$/i.test(key) && key.length % 2 === 0 && { bytes: bytesOf(key) }),
    ...(/^-?\d/.test(key) && inWord(orUndefined(() => toBigInt(key)))),
  };
}

function listOf(preimages: unknown): Iterable<unknown> {
  if (Array.isArray(preimages) || preimages instanceof Map) return preimages.values();
  if (isRecord(preimages)) return Object.values(preimages);
  throw unexpected('preimages to be an array or an object', preimages, 'INVALID_OPTION');
}

function wordOf(integer: bigint): Uint8Array {
  return bytesOf(slotHex(integer));
}
