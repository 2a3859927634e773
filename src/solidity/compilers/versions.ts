// Versions of solc, and the ranges in `pragma solidity`, which differ from npm's in the corners.

/** The first that gives storage layouts. */
export const OLDEST = '0.5.13';

/** The last patch of each series that is known to be on npm, newest first. */
const SERIES = [
  ['0.8', 39],
  ['0.7', 6],
  ['0.6', 12],
  ['0.5', 17],
  ['0.4', 26],
] as const;

/** Newest first. */
export const RELEASES = SERIES.flatMap(([series, last]) =>
  Array.from({ length: last + 1 }, (_, back) => `${series}.${last - back}`),
);

const BOUND = /([\^~=]|[<>]=?)?\s*((?:\d+|[xX*])(?:\s*\.\s*(?:\d+|[xX*])){0,2})/g;

/** The `0.8.20` in `v0.8.20+commit.a1b79de6`. */
export function versionIn(text: string): string | undefined {
  return /(?<![\d.])\d+\.\d+\.\d+/.exec(text)?.[0];
}

/** Negative if a version is older than a pattern, whose wildcards and missing parts match any. */
export function compareVersions(version: string, pattern: string, parts = 3): number {
  const numbers = version.split('.').map(Number);
  const differences = pattern.split('.', parts).map((part, i) => Number(numbers[i]) - Number(part));
  return differences.find(Boolean) ?? 0;
}

/** Whether a version meets a range. One that cannot be read is met, so that solc reports it. */
export function meets(version: string, range: string): boolean {
  return range.split('||').some((alternative) => {
    const [from, to] = alternative.split('-');
    const text = (to === undefined ? alternative : `>=${from} <=${to}`).replace(/\s+/g, ' ');
    return [...text.matchAll(BOUND)].every(([, operator = '=', pattern = '']) =>
      meetsBound(version, operator, pattern),
    );
  });
}

function meetsBound(version: string, operator: string, pattern: string): boolean {
  const order = compareVersions(version, pattern);
  if (operator === '^' || operator === '~') {
    const fixedParts = operator === '~' || pattern.startsWith('0') ? 2 : 1;
    return order >= 0 && compareVersions(version, pattern, fixedParts) <= 0;
  }
  return operator.includes(order === 0 ? '=' : order < 0 ? '<' : '>');
}
