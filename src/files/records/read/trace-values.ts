// Reads the values that only the frames of traces have.
import { unexpected } from '../../../errors.js';

/** The EVM lets calls nest this deep, and the deepest may still self-destruct or try another. */
export const DEEPEST_CALL = 1025;

export const CALL_TYPES = [
  'call',
  'staticcall',
  'delegatecall',
  'callcode',
  'create',
  'create2',
  'selfdestruct',
  'reward',
] as const;

/** How a frame was entered. */
export type CallType = (typeof CALL_TYPES)[number];

/** The call type that geth's `DELEGATECALL`, cryo's `delegate_call` or Parity's `suicide` means. */
export function callTypeNamed(value: unknown): CallType | undefined {
  if (typeof value !== 'string' || value.length > 20) return undefined;
  const name = value.toLowerCase().replace(/[_ -]/, '');
  if (name === 'suicide') return 'selfdestruct';
  // ethereum-etl lists the balances that the first block and the DAO fork gave out.
  if (name === 'genesis' || name === 'daofork') return 'reward';
  return CALL_TYPES.find((type) => type === name);
}

/** A trace address, from an array or from text such as `0,1`, `0_1`, `[0 1]` or `{0,1}`. */
export function pathOf(value: unknown): number[] {
  const steps =
    typeof value === 'string' ? (value.match(/[^\s,_"'[\]{}]+/g) ?? []) : [value].flat();
  const isStep = (step: unknown) => typeof step !== 'object' && /^\d{1,9}$/.test(String(step));
  if (steps.length <= DEEPEST_CALL && steps.every(isStep)) return steps.map(Number);
  throw unexpected('a list of indexes', value);
}
