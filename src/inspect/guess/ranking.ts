/** A type, or a list of them, and how unlikely it is. */
export interface Guess {
  readonly text: string;
  readonly cost: number;
}

/** What makes a guess less likely. */
export const COST = {
  /** A word that is read as a value: offsets and lengths that add up explain more. */
  value: 1,
  /** More for a value that could be an offset. */
  lookalike: 2,
  /** A word in a byte string. It costs less than a value, as the length foretold its end. */
  content: 0.5,
  /** Each array and tuple, so that the simpler of two guesses wins. */
  container: 0.625,
  dirtyPadding: 8,
  /** An encoding that does not end where the data does. */
  looseEnd: 5,
} as const;

/** How many guesses are kept at each step. */
const MOST_GUESSES = 4;

export const NOTHING: Guess = { text: '', cost: 0 };

/** The cheapest few of some guesses, without repeats. */
export function best(guesses: Guess[]): Guess[] {
  const kept: Guess[] = [];
  for (const guess of guesses.sort((a, b) => a.cost - b.cost)) {
    if (kept.length === MOST_GUESSES) break;
    if (kept.every(({ text }) => text !== guess.text)) kept.push(guess);
  }
  return kept;
}

/** An array or a tuple around a guess. */
export function wrapped(text: string, inner: Guess): Guess {
  return { text, cost: inner.cost + COST.container };
}

/** Guesses side by side, as one list. */
export function joined(...parts: Guess[]): Guess {
  return parts.reduce((list, { text, cost }) => ({
    text: list.text && text ? `${list.text},${text}` : list.text + text,
    cost: list.cost + cost,
  }));
}
