import { MAX_DIGITS } from '../../../bytes/integer.js';
import { viewOf } from '../byte-sink.js';
import type { Slots } from './column-reader.js';
import { claimed } from './refusals.js';
import type { Leaf } from './schema.js';

const DAY = 86_400n;
/** The Julian day on which 1970 starts. */
const EPOCH_DAY = 2_440_588n;

/**
 * A reader for the value in a slot. Bytes come as hex, times as ISO 8601 text, and a number that a
 * double would round as its digits.
 */
export function leafReader(leaf: Leaf, { bytes, starts, ends }: Slots): (slot: number) => unknown {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const read = rangeReader(leaf, buffer, viewOf(bytes));
  let [lastStart, lastEnd] = [-1, -1];
  let last: unknown;
  // Slots that have one entry of a dictionary share its range.
  return (slot) => {
    const start = starts[slot] as number;
    const end = ends[slot] as number;
    if (start !== lastStart || end !== lastEnd) last = read(start, end);
    lastStart = start;
    lastEnd = end;
    return last;
  };
}

function rangeReader(
  leaf: Leaf,
  bytes: Buffer,
  view: DataView,
): (at: number, end: number) => unknown {
  const { type, meaning, decimals } = leaf;
  switch (type) {
    case 'BOOLEAN':
      return (at) => bytes[at] !== 0;
    case 'FLOAT':
      return (at) => floatOf(view.getFloat32(at, true), 2 ** 24);
    case 'DOUBLE':
      return (at) => floatOf(view.getFloat64(at, true), 2 ** 53);
    case 'INT96':
      return (at) => {
        const day = BigInt(view.getInt32(at + 8, true)) - EPOCH_DAY;
        return timeOf(day * DAY * 10n ** 9n + view.getBigInt64(at, true), 9);
      };
    case 'INT32':
      if (meaning === 'unsigned') return (at) => view.getUint32(at, true);
      if (meaning === 'plain') return (at) => view.getInt32(at, true);
      return (at) => integerOf(leaf, BigInt(view.getInt32(at, true)));
    case 'INT64':
      if (meaning === 'unsigned') return (at) => integerOf(leaf, view.getBigUint64(at, true));
      return (at) => integerOf(leaf, view.getBigInt64(at, true));
  }
  if (meaning === 'text') return (at, end) => bytes.toString('utf8', at, end);
  if (meaning === 'uuid') {
    return (at, end) =>
      bytes.toString('hex', at, end).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  }
  if (meaning !== 'decimal') return (at, end) => `0x${bytes.toString('hex', at, end)}`;
  return (at, end) => {
    const bits = 8 * claimed(end - at, 'bytes in a decimal', MAX_DIGITS);
    return decimalOf(BigInt.asIntN(bits, BigInt(`0x0${bytes.toString('hex', at, end)}`)), decimals);
  };
}

/** Past the integers that a float holds exactly, an exponent shows that digits may be lost. */
function floatOf(value: number, exactBelow: number): number | string {
  return Math.abs(value) < exactBelow ? value : value.toExponential();
}

function integerOf({ meaning, decimals }: Leaf, value: bigint): number | string {
  if (meaning === 'decimal') return decimalOf(value, decimals);
  if (meaning === 'timestamp') return timeOf(value, decimals);
  if (meaning === 'date') return timeOf(value * DAY, 0).replace(/T.*/, '');
  if (meaning === 'time') return timeOf(value, decimals).replace(/.*T|Z/g, '');
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

/** A whole number has no point, so that `1.000` never passes for a thousand. */
function decimalOf(value: bigint, decimals: number): string {
  const [whole, fraction] = divided(value < 0n ? -value : value, decimals);
  return `${value < 0n ? '-' : ''}${whole}${fraction}`;
}

function timeOf(value: bigint, decimals: number): string {
  const [seconds, fraction] = divided(value, decimals);
  const date = new Date(1000 * Number(seconds));
  if (Number.isNaN(date.getTime())) return decimalOf(value, decimals);
  return date.toISOString().replace('.000', fraction);
}

/** The floor of a scaled number, and the point and digits of the rest, if there is any. */
function divided(value: bigint, decimals: number): [bigint, string] {
  const scale = 10n ** BigInt(decimals);
  const rest = ((value % scale) + scale) % scale;
  const digits = String(rest).padStart(decimals, '0').replace(/0+$/, '');
  return [(value - rest) / scale, digits && `.${digits}`];
}
