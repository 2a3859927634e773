// Slots as people type them on the command line.
import type { Hex } from '../../bytes/hex.js';
import type { Integer } from '../../bytes/integer.js';
import { utf8Bytes } from '../../bytes/utf8.js';
import { integerFromText, valueFromText } from '../../codec/from-text.js';
import { atPath, unexpected } from '../../errors.js';
import { keccakHex } from '../../hash/keccak.js';
import { elementary } from '../layout/model.js';
import {
  addSlots,
  arraySlot,
  dataSlot,
  eip1967Slot,
  erc7201Slot,
  keyedSlot,
  slotHex,
  toSlot,
} from '../layout/slots.js';

/** Reads a number, `erc7201:ID`, `eip1967:NAME` or `keccak:TEXT`. */
export function slotFromText(text: string): Hex {
  const [scheme, rest] = atColon(text);
  if (rest === undefined) return slotHex(toSlot(integerFromText(text.trim())));
  if (scheme === 'erc7201') return erc7201Slot(rest);
  if (scheme === 'eip1967') return eip1967Slot(rest as 'admin');
  if (scheme === 'keccak') return keccakHex(utf8Bytes(rest));
  throw unexpected('a number, erc7201:ID, eip1967:NAME or keccak:TEXT', text, 'INVALID_OPTION');
}

/** Follows steps from a slot: `TYPE:KEY`, `index:I[:SIZE]`, `at:I[:SIZE]`, `+N` and `data`. */
export function followSteps(slot: Hex, steps: readonly string[]): { slot: Hex; offset: number } {
  let position = { slot, offset: 0 };
  for (const [index, step] of steps.entries()) {
    position = atPath(`step ${index + 1}`, () => {
      if (position.offset === 0) return { offset: 0, ...follow(position.slot, step) };
      throw unexpected('no step after a packed element', step, 'INVALID_OPTION');
    });
  }
  return position;
}

function follow(slot: Hex, step: string): { slot: Hex; offset?: number } {
  if (step === 'data') return { slot: dataSlot(slot) };
  if (step.startsWith('+'))
    return { slot: addSlots(slot, integerFromText(step.slice(1)) as Integer) };
  const [name, rest] = atColon(step);
  if (rest !== undefined && (name === 'index' || name === 'at')) {
    const [index, size = '32'] = atColon(rest);
    const options = { size: Number(integerFromText(size)), fixed: name === 'at' };
    return arraySlot(slot, integerFromText(index) as Integer, options);
  }
  const codec = elementary(name)?.codec;
  if (codec && rest !== undefined) {
    return { slot: slotHex(keyedSlot(BigInt(slot), codec, valueFromText(codec, rest))) };
  }
  throw unexpected('TYPE:KEY, index:I[:SIZE], at:I[:SIZE], +N or data', step, 'INVALID_OPTION');
}

function atColon(text: string): [string, string | undefined] {
  const at = text.indexOf(':');
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
}
