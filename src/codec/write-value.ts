import { copyAddress } from '../address/address.js';
import { type Binary, copyBinary, sizeOf } from '../bytes/hex.js';
import { fits, outOfRange, toIntegerOf } from '../bytes/integer.js';
import { SolwireError, unexpected } from '../errors.js';
import { scaleExactly } from '../math/decimal.js';
import { type AbiValueType, WORD } from '../schema/model.js';
import { plural } from '../text.js';
import { writeLimb, writeWord } from './limbs.js';
import type { Output } from './output.js';

/** Checks a value and writes it: a static one at `at`, which is reserved; a dynamic one at the end. */
export type Writer = (output: Output, value: unknown, at: number) => void;

/** A writer for one word. Every encoding in solwire checks its values here. */
export function valueWriter(type: AbiValueType): Writer {
  const { size, signed, text } = type;
  const bits = 8 * size;
  switch (type.kind) {
    case 'address':
      return (output, value, at) => copyAddress(value, output.bytes, at + 12);
    case 'bool':
      return (output, value, at) => {
        if (typeof value !== 'boolean') throw unexpected('a boolean, true or false', value);
        output.bytes[at + WORD - 1] = value ? 1 : 0;
      };
    case 'fixedBytes':
      return (output, value, at) => {
        if (sizeOf(value) !== size) throw wrongSize(sizeOf(value), type);
        copyBinary(value as Binary, output.bytes, at);
      };
    case 'decimal':
      return (output, value, at) => {
        const scaled = scaleExactly(value, type.decimals);
        if (!fits(scaled, bits, signed)) throw outOfRange(value, text);
        writeWord(output.view, at, scaled);
      };
    default: {
      // The common cases skip the general check, whose bigint arithmetic allocates.
      const bigintLimit = 1n << BigInt(signed ? bits - 1 : bits);
      const numberLimit = Number(bigintLimit);
      const holds64Bits = numberLimit >= 2 ** 64;
      return ({ view }, value, at) => {
        if (typeof value === 'bigint') {
          if (holds64Bits && BigInt.asUintN(64, value) === value) {
            return writeLimb(view, at + 24, value);
          }
          if (value >= 0n && value < bigintLimit) return writeWord(view, at, value);
        } else if (typeof value === 'number' && value >>> 0 === value && value < numberLimit) {
          return view.setUint32(at + 28, value);
        }
        writeWord(view, at, toIntegerOf(value, bits, signed, text));
      };
    }
  }
}

function wrongSize(given: number, { size, text }: AbiValueType): SolwireError {
  const mend = given < size ? '; pad it with padRight or padLeft' : '';
  return new SolwireError(
    'WRONG_LENGTH',
    `${plural(given, 'byte')} given, ${text} needs ${size}${mend}`,
  );
}
