/** A type, or a list of them, and how unlikely it is. */
export interface Reading {
  readonly text: string;
  readonly cost: number;
}

/** What makes a reading less likely. */
export const COST = {
  /** A word that is read as a value: offsets and lengths that add up explain more. */
  value: 1,
  /** More for a value that could be an offset. */
  lookalike: 2,
  /** A word in a byte string. It costs less than a value, as the length foretold its end. */
  content: 0.5,
  /** Each array and tuple, so that the simpler of two readings wins. */
  container: 0.625,
  dirtyPadding: 8,
  /** An encoding that does not end where the data does. */
  looseEnd: 5,
} as const;

/** How many readings are kept at each step. */
const MOST_READINGS = 4;

export const NOTHING: Reading = { text: '', cost: 0 };

/** The cheapest few of some readings, without repeats. */
export function best(readings: Reading[]): Reading[] {
  const kept: Reading[] = [];
  for (const reading of readings.sort((a, b) => a.cost - b.cost)) {
    if (kept.length === MOST_READINGS) break;
    if (kept.every(({ text }) => text !== reading.text)) kept.push(reading);
  }
  return kept;
}

/** An array or a tuple around a reading. */
export function wrapped(text: string, inner: Reading): Reading {
  return { text, cost: inner.cost + COST.container };
}

/** Readings side by side, as one list. */
export function joined(...parts: Reading[]): Reading {
  return parts.reduce((list, { text, cost }) => ({
    text: list.text && text ? `${list.text},${text}` : list.text + text,
    cost: list.cost + cost,
  }));
}
