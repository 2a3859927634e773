import { integerOf, type Numeric } from '../web3-1/numbers.js';

/** From oldest to newest. Every block number but zero has the rank `NUMBERED`. */
const RANKS = new Map<unknown, number>([
  ['genesis', 0],
  ['earliest', 0],
  ['safe', 1],
  ['finalized', 2],
  ['latest', 3],
  ['pending', 4],
]);
const NUMBERED = 1;

/** Orders two block numbers or tags. `safe` against a number gives undefined. */
export function compareBlockNumbers(a: Numeric, b: Numeric): 0 | 1 | -1 | undefined {
  if (a === b) return 0;
  const [rankA, rankB] = [rankOf(a), rankOf(b)];
  if (rankA !== NUMBERED || rankB !== NUMBERED) return order(rankA, rankB);
  return a === 'safe' || b === 'safe' ? undefined : order(integerOf(a), integerOf(b));
}

function rankOf(block: unknown): number {
  return RANKS.get(block) ?? (integerOf(block) === 0n ? 0 : NUMBERED);
}

function order<Value>(a: Value, b: Value): 0 | 1 | -1 {
  return a === b ? 0 : a < b ? -1 : 1;
}
