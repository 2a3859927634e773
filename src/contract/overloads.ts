import { SolwireError } from '../errors.js';
import { listSignatures } from './catalog.js';
import type { CompiledItem } from './compiled-item.js';

type Attempt<Result> = (candidate: CompiledItem) => Result;

interface Trial<Result> {
  readonly fits: { candidate: CompiledItem; result: Result }[];
  readonly failures: { candidate: CompiledItem; error: SolwireError }[];
}

/** Encodes with the overload that the arguments fit. If several do, they must give the same result. */
export function encodeOverload<Result>(
  candidates: readonly CompiledItem[],
  args: unknown,
  attempt: Attempt<Result>,
): Result {
  if (candidates.length === 1) return attempt(candidates[0] as CompiledItem);
  const { fits, failures } = tryEach(preferSameCount(candidates, args), attempt);
  const [first] = fits;
  if (first === undefined) {
    const { error } = failures[0] as Trial<Result>['failures'][0];
    if (failures.length === 1 && error.path !== undefined) throw error;
    const problem = `${error.problem}; the values fit none of ${listSignatures(candidates)}`;
    throw new SolwireError(error.code, problem, error);
  }
  const text = JSON.stringify(first.result);
  if (fits.every(({ result }) => JSON.stringify(result) === text)) return first.result;
  throw ambiguous('the values fit', fits);
}

/**
 * Decodes with the candidate that the data fits, preferring one for which the data is canonical.
 * Among variants of one signature the first declared wins; different signatures are ambiguous.
 */
export function decodeOverload<Result>(
  candidates: readonly CompiledItem[],
  attempt: Attempt<Result>,
): Result {
  if (candidates.length === 1) return attempt(candidates[0] as CompiledItem);
  const { fits, failures } = bestFits(candidates, attempt);
  const [first] = fits;
  if (first === undefined) throw failures[0]?.error;
  const { signature } = first.candidate.item;
  if (fits.every(({ candidate }) => candidate.item.signature === signature)) return first.result;
  throw ambiguous('the data fits', fits);
}

/** The candidates for which the data is canonical, or if there are none, those that can read it. */
export function bestFits<Result>(
  candidates: readonly CompiledItem[],
  attempt: Attempt<Result>,
): Trial<Result> {
  const canonical = tryEach(candidates, (candidate) => attempt(candidate.strict));
  return canonical.fits.length > 0 ? canonical : tryEach(candidates, attempt);
}

/** Gives undefined in place of a `SolwireError`. */
export function orUndefined<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof SolwireError) return undefined;
    throw error;
  }
}

/** An object with three keys means the overload of three parameters, though extra keys are allowed. */
function preferSameCount(
  candidates: readonly CompiledItem[],
  args: unknown,
): readonly CompiledItem[] {
  if (typeof args !== 'object' || args === null) return candidates;
  const count = Array.isArray(args) ? args.length : Object.keys(args).length;
  const same = candidates.filter(({ item }) => item.inputs.fields.length === count);
  return same.length > 0 ? same : candidates;
}

function tryEach<Result>(
  candidates: readonly CompiledItem[],
  attempt: Attempt<Result>,
): Trial<Result> {
  const trial: Trial<Result> = { fits: [], failures: [] };
  for (const candidate of candidates) {
    try {
      trial.fits.push({ candidate, result: attempt(candidate) });
    } catch (error) {
      if (!(error instanceof SolwireError)) throw error;
      trial.failures.push({ candidate, error });
    }
  }
  return trial;
}

function ambiguous(subject: string, fits: readonly { candidate: CompiledItem }[]): SolwireError {
  const signatures = listSignatures(fits.map(({ candidate }) => candidate));
  const problem = `ambiguous overload: ${subject} ${signatures}; name one by its full signature`;
  return new SolwireError('AMBIGUOUS', problem);
}
