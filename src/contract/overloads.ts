import { SolwireError } from '../errors.js';
import { listSignatures } from './catalog.js';
import type { CompiledItem } from './compiled-item.js';
import { bestShaped, Shape } from './shape.js';

type Attempt<Result> = (candidate: CompiledItem) => Result;

interface Trial<Result> {
  readonly fits: { candidate: CompiledItem; result: Result }[];
  readonly failures: { candidate: CompiledItem; error: SolwireError }[];
}

/**
 * Encodes with the overload whose shape the values have. Only then are they checked, and a bad one
 * is an error, never a reason to take another overload. If several fit, they must agree.
 */
export function encodeOverload<Result>(
  candidates: readonly CompiledItem[],
  shapeFor: (candidate: CompiledItem) => Shape,
  attempt: Attempt<Result>,
): Result {
  if (candidates.length === 1) return attempt(candidates[0] as CompiledItem);
  const best = bestShaped(candidates.map((found) => ({ found, shape: shapeFor(found) })));
  const { fits, failures } = tryEach(
    best.map(({ found }) => found),
    attempt,
  );
  const [first] = fits;
  if (first === undefined) {
    const { error, candidate } = failures[0] as Trial<Result>['failures'][0];
    if (failures.length === 1)
      throw adding(error, `the values have the shape of ${listSignatures([candidate])}`);
    throw adding(error, `the values fit none of ${listSignatures(candidates)}`);
  }
  // As in Solidity, 300 is no `uint8` and so may be a `uint256`. It is no reason to be a `string`.
  const outlines = new Map(best.map(({ found, shape }) => [found, shape.outline]));
  const rival = failures.find(
    ({ candidate }) => outlines.get(candidate) !== outlines.get(first.candidate),
  );
  if (rival) {
    const signatures = listSignatures([rival.candidate, first.candidate]);
    throw adding(
      rival.error,
      `the values have the shape of both ${signatures}; name one by its full signature`,
    );
  }
  const text = JSON.stringify(first.result);
  if (fits.every(({ result }) => JSON.stringify(result) === text)) return first.result;
  throw ambiguous('the values fit', fits);
}

/** Like `encodeOverload`, for the arguments of a call, a log, an error or a constructor. */
export function encodeArgumentsOf<Result>(
  candidates: readonly CompiledItem[],
  args: unknown,
  attempt: Attempt<Result>,
): Result {
  if (candidates.length === 1) return attempt(candidates[0] as CompiledItem);
  // Most overloads differ in their count, which spares a look at the values.
  const counted = Array.isArray(args)
    ? candidates.filter(({ item }) => item.inputs.fields.length === args.length)
    : [];
  if (counted.length === 1) return attempt(counted[0] as CompiledItem);
  return encodeOverload(candidates, ({ item }) => new Shape(item.inputs, args), attempt);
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

/** The same failure, with a remark after its problem. */
export function adding(error: unknown, remark: string): unknown {
  if (!(error instanceof SolwireError)) return error;
  return new SolwireError(error.code, `${error.problem}; ${remark}`, error);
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
