import { bytesOf } from '../../bytes/convert.js';
import type { Binary } from '../../bytes/hex.js';
import { lastingInput } from '../../codec/input.js';
import { DEFAULT_SETTINGS } from '../../codec/options.js';
import { listReader } from '../../codec/reader.js';
import { orUndefined } from '../../contract/overloads.js';
import { WORD } from '../../schema/model.js';
import { readTypes } from '../../schema/types.js';
import { best, COST, type Guess } from './ranking.js';
import { Search } from './search.js';

/** How many words in a row may look like offsets and not be. */
const MOST_LOOKALIKES = 6;
/** How many words may follow the encoding, such as a referrer's tag or a forwarded sender. */
const MOST_TRAILING_WORDS = 8;
const BASE_STEPS = 200_000;
const STEPS_PER_WORD = 12;
/** What it counts to start a guess at all, so that very many small ones are bounded too. */
const STEPS_PER_GUESS = 200;
const SHARED_GUESSES = 3;

/**
 * Guesses the types of ABI-encoded data that has no selector in front: the structure from its
 * offsets and lengths, and the values from their look. It gives up to five lists of types, best
 * first, and each decodes the data.
 *
 * @example
 * guessTypes(encode('int8, string[]', [-2, ['hi']]))[0]; // => 'int256,string[]'
 */
export function guessTypes(data: Binary): string[] {
  return guessWith(bytesOf(data));
}

/** The steps that several guesses may still take between them. */
export interface Effort {
  steps: number;
}

/** What all the guesses within data of some size may take: a few times what one may. */
export function effortFor(size: number): Effort {
  return { steps: SHARED_GUESSES * stepsFor(size) };
}

/** Like `guessTypes`, and takes the steps that it uses from `effort`. */
export function guessWith(bytes: Uint8Array, effort: Effort = { steps: Infinity }): string[] {
  effort.steps -= STEPS_PER_GUESS + bytes.length / WORD;
  if (bytes.length < WORD) return [''];

  // The decoder does not miss the padding of the last byte string, so some encoders leave it out.
  const padded = new Uint8Array(Math.ceil(bytes.length / WORD) * WORD);
  padded.set(bytes);
  const input = lastingInput(padded, DEFAULT_SETTINGS);
  const guesses: Guess[] = [];
  const search = (lookalikes: number): Search => {
    const steps = Math.min(stepsFor(padded.length), effort.steps);
    const run = new Search(input, lookalikes, steps);
    guesses.push(...readWhole(run, bytes));
    effort.steps -= steps - run.stepsLeft;
    return run;
  };
  const wide = search(MOST_LOOKALIKES);
  if (wide.exhausted) search(0);

  const words = Math.floor(bytes.length / WORD);
  const flat = wide.values([{ start: 0, end: words }], 0, words);
  return [...new Set([...best([...guesses, flat]), flat].map(({ text }) => text))];
}

function stepsFor(size: number): number {
  return BASE_STEPS + (STEPS_PER_WORD * size) / WORD;
}

/** Reads the data as a list with dynamic fields, and perhaps some words after it. */
function readWhole(search: Search, bytes: Uint8Array): Guess[] {
  const words = Math.floor(bytes.length / WORD);
  const last = Math.ceil(bytes.length / WORD);
  const guesses: Guess[] = [];
  for (let end = last; end >= Math.max(2, words - MOST_TRAILING_WORDS); end--) {
    const extra = end === words ? 0 : COST.looseEnd + Math.abs(words - end) * COST.value;
    for (const { text, cost } of search.fields([{ start: 0, end }], 0)) {
      guesses.push({ text, cost: cost + extra });
    }
  }
  // The codec has the last word: a guess may lean on the added padding, or be past a limit.
  return best(guesses).filter(({ text }) => decodes(text, bytes));
}

function decodes(types: string, bytes: Uint8Array): boolean {
  const input = lastingInput(bytes, DEFAULT_SETTINGS);
  return orUndefined(() => listReader(readTypes(types), DEFAULT_SETTINGS)(input, 0)) !== undefined;
}
