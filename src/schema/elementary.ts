import { type AbiValueType, type ByteStringType, byteStringType, valueType } from './model.js';

/** Why a name that looks like an elementary type is not one, and at which character. */
export interface Misspelling {
  readonly problem: string;
  readonly at: number;
}

type Elementary = AbiValueType | ByteStringType;

/** The elementary type of a name, or undefined if the name is nothing like one. */
export function elementaryType(name: string): Elementary | Misspelling | undefined {
  if (name === 'bytes' || name === 'string') return byteStringType(name);
  if (name === 'address') return valueType(name, name, 20);
  if (name === 'bool') return valueType(name, name, 1);
  if (name === 'function') return valueType(name, 'fixedBytes', 24);
  if (name === 'byte') return elementaryType('bytes1');
  if (/^u?int$/.test(name)) return elementaryType(`${name}256`);
  if (/^u?fixed$/.test(name)) return elementaryType(`${name}128x18`);

  const [, family, width = '', scale] = /^(bytes|u?int|u?fixed)(\d+)(?:x(\d+))?$/.exec(name) ?? [];
  if (family === undefined || family.endsWith('fixed') !== (scale !== undefined)) return undefined;
  const at = family.length;
  if (family === 'bytes') {
    if (!inRange(width, 32)) return { problem: 'bytesN takes N from 1 to 32', at };
    return valueType(name, 'fixedBytes', Number(width));
  }
  const size = Number(width) / 8;
  if (!inRange(width, 256) || size % 1 !== 0) {
    return { problem: 'the width must be a multiple of 8 from 8 to 256', at };
  }
  const signed = !family.startsWith('u');
  if (scale === undefined) return valueType(name, 'integer', size, signed);
  if (inRange(scale, 80)) return valueType(name, 'decimal', size, signed, Number(scale));
  return { problem: 'the decimals must be from 1 to 80', at: at + width.length + 1 };
}

function inRange(digits: string, most: number): boolean {
  return !digits.startsWith('0') && Number(digits) <= most;
}
