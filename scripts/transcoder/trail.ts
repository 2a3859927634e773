// Follows the frames that are taken here, all of which worked. The host's FrameWalk knows the rest.
import { Above, Field } from '../../src/files/records/write/transcoder/protocol';
import { resumeAfter, stateAbove } from './host';
import { elementCount } from './json';
import { putDecimal, shortDecimalValue } from './numbers';
import { byteAt, COMMA, copy, endOfDigits, isSame, putByte, UNDERSCORE } from './text';
import { element, fieldValue, MOST_ELEMENTS, Type } from './values';

const HASH_SIZE = 66;

const PATH = <i32>memory.data(4 * MOST_ELEMENTS + 16, 16);
const LAST_PATH = <i32>memory.data(4 * MOST_ELEMENTS + 16, 16);
const LAST_HASH = <i32>memory.data(80, 16);

export let depth = 0;
/** Negative while the host knows the last frame. */
let lastDepth = -1;

/** Reads the trace address, from an array or from text such as `0,1` or `0_1`. */
export function readPath(): bool {
  const value = fieldValue(Field.traceAddress);
  depth = 0;
  if (value.type === Type.List) {
    for (let i = 0; i < elementCount; i++) {
      if (element(i).type !== Type.Digits || !addIndex(element(i).from, element(i).end))
        return false;
    }
    return true;
  }
  if (value.type !== Type.Text) return value.isNull;
  for (let at = value.from; at < value.end; ) {
    const end = endOfDigits(at);
    const isParted = end === value.end || byteAt(end) === COMMA || byteAt(end) === UNDERSCORE;
    if (!isParted || !addIndex(at, end)) return false;
    at = end + 1;
  }
  return true;
}

function addIndex(from: i32, end: i32): bool {
  if (end === from || end - from > 9 || depth === MOST_ELEMENTS) return false;
  store<u32>(PATH + 4 * depth++, <u32>shortDecimalValue(from, end));
  return true;
}

/** The indexes, with commas between them. */
export function putPath(to: i32): i32 {
  let end = to;
  for (let i = 0; i < depth; i++) {
    end = putDecimal(i > 0 ? putByte(end, COMMA) : end, load<u32>(PATH + 4 * i));
  }
  return end;
}

/** What is `Above` the frame in hand. */
export function above(): i32 {
  if (depth === 0) return Above.Worked;
  const hash = fieldValue(Field.transactionHash).from;
  const isUnderLast = lastDepth >= depth - 1 && isSame(PATH, LAST_PATH, 4 * (depth - 1));
  if (isUnderLast && isSame(hash, LAST_HASH, HASH_SIZE)) return Above.Worked;
  handOver();
  return stateAbove(hash, PATH, depth);
}

/** Makes the frame in hand the last. */
export function enter(): void {
  copy(LAST_HASH, fieldValue(Field.transactionHash).from, HASH_SIZE);
  copy(LAST_PATH, PATH, 4 * depth);
  lastDepth = depth;
}

/** Must come before the host looks at a frame. */
export function handOver(): void {
  if (lastDepth >= 0) resumeAfter(LAST_HASH, LAST_PATH, lastDepth);
  lastDepth = -1;
}
