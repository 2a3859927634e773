import { bytesOf, bytesOfSize } from '../../bytes/convert.js';
import type { Binary, Hex } from '../../bytes/hex.js';
import { SolwireError } from '../../errors.js';
import { WORD } from '../../schema/model.js';
import { show, withoutUrls } from '../../text.js';
import { textAt } from '../layout/json.js';
import { slotHex, slotText } from '../layout/slots.js';

/** Gives the 32-byte word at a slot, which is itself a 32-byte word. */
export type GetWord = (slot: Hex) => Word | PromiseLike<Word>;

/** As clients type it: a string in ethers, and maybe undefined in viem. Undefined is refused. */
type Word = Binary | string | undefined;

/** The words of one read. Each is fetched once, and only a few at a time. */
export class Words {
  readonly #fetched = new Map<Hex, Uint8Array>();

  constructor(
    private readonly getWord: GetWord,
    private readonly concurrency: number,
    private readonly lenient: boolean,
  ) {}

  /** Fetches those of some slots that are new. After one fails, it asks for no more. */
  async fetch(slots: readonly bigint[]): Promise<void> {
    const missing = [...new Set(slots.map(slotHex))].filter((slot) => !this.#fetched.has(slot));
    let next = 0;
    const work = async (): Promise<void> => {
      while (next < missing.length) {
        const slot = missing[next++] as Hex;
        try {
          this.#fetched.set(slot, this.#check(await this.getWord.call(undefined, slot)));
        } catch (error) {
          next = missing.length;
          throw failureAt(slot, error);
        }
      }
    };
    await Promise.all(Array.from({ length: Math.min(this.concurrency, missing.length) }, work));
  }

  /** The word at a slot that has been fetched. */
  at(slot: bigint): Uint8Array {
    return this.#fetched.get(slotHex(slot)) as Uint8Array;
  }

  #check(word: unknown): Uint8Array {
    // Some nodes answer with a quantity, such as 0x0, in place of a word.
    const isShort = typeof word === 'string' && /^0x[\da-f]{0,63}$/i.test(word);
    if (isShort && this.lenient) return bytesOf(`0x${word.slice(2).padStart(64, '0')}`);
    if (isShort) {
      const problem = `${show(word)} is short of a word; mode "lenient" (--mode lenient) pads it`;
      throw new SolwireError('WRONG_LENGTH', problem);
    }
    // The copy lets the caller reuse a buffer.
    return Uint8Array.from(bytesOfSize(word, WORD, 'a storage word'));
  }
}

function failureAt(slot: Hex, cause: unknown): SolwireError {
  const where = `slot ${slotText(BigInt(slot))}`;
  if (cause instanceof SolwireError) {
    return new SolwireError(cause.code, `${where}: ${cause.message}`, { cause });
  }
  // A client's message may quote the node's URL, which often holds a key.
  const reason = withoutUrls(typeof cause === 'string' ? cause : textAt(cause, 'message'));
  return new SolwireError('IO_FAILED', `${where}: getWord failed: ${show(reason)}`, { cause });
}
