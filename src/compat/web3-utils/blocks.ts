import { invalid } from './errors.js';
import type { Numbers } from './types.js';

/** From oldest to newest. */
const TAGS: readonly unknown[] = ['earliest', 'finalized', 'safe', 'latest', 'pending'];

/** Orders two block numbers or two block tags. Only `earliest` compares with a number. */
export function compareBlockNumbers(blockA: Numbers, blockB: Numbers): 0 | 1 | -1 {
  const isFirst = (block: Numbers): boolean => block === 'earliest' || block === 0;
  if (blockA === blockB || (isFirst(blockA) && isFirst(blockB))) return 0;
  if (blockA === 'earliest') return -1;
  if (blockB === 'earliest') return 1;
  const [rankA, rankB] = [TAGS.indexOf(blockA), TAGS.indexOf(blockB)];
  if (blockA === 'committed' || blockB === 'committed') {
    throw invalid('a tag that has a place in the order', 'committed', 'InvalidBlockError');
  }
  if (rankA < 0 && rankB < 0) return order(BigInt(blockA), BigInt(blockB));
  if (rankA >= 0 && rankB >= 0) return order(rankA, rankB);
  throw invalid(
    'a block tag, to compare with one',
    rankA < 0 ? blockA : blockB,
    'InvalidBlockError',
  );
}

function order<Value>(a: Value, b: Value): 0 | 1 | -1 {
  return a === b ? 0 : a < b ? -1 : 1;
}
