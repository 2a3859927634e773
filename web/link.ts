// What a link holds in its fragment, which a browser never sends to a server. People keep links, so
// version 1 must open for good: a change in the meaning of a key needs a new version beside it.

import { MODES, type Mode } from '../src/codec/options.js';
import { SolwireError } from '../src/errors.js';
import { EXPECTED_KEYS } from '../src/inspect/review/options.js';
import { oneOf } from '../src/options.js';
import { show } from '../src/text.js';

const READ_AS = ['auto', 'revert', 'result', 'values', 'packed'] as const;

export type ReadAs = (typeof READ_AS)[number];

export type ExpectedKey = (typeof EXPECTED_KEYS)[number];

/** The text of each of a review's fields that is not empty. */
export type ExpectedState = { readonly [Key in ExpectedKey]?: string };

export interface ExplainState extends ExpectedState {
  readonly view: 'explain';
  readonly data: string;
  readonly abi: string;
  readonly as: ReadAs;
  /** The types of the values, or for a result its function. */
  readonly types: string;
  readonly mode: Mode;
}

export interface EncodeState {
  readonly view: 'encode';
  readonly signature: string;
  /** The text of each field, with a struct's members in its place. */
  readonly values: readonly string[];
}

export type PageState = ExplainState | EncodeState;

export const BLANK: ExplainState = {
  view: 'explain',
  data: '',
  abi: '',
  as: 'auto',
  types: '',
  mode: 'solidity',
};

const VERSION = '1';

/** The fragment for a state, with its `#`. A blank page needs none. */
export function toFragment(state: PageState): string {
  const entries = Object.entries(state).flatMap(([key, value]): string[][] => {
    if (Array.isArray(value)) return value.map((text) => ['value', text]);
    return value === (BLANK[key as keyof ExplainState] ?? '') ? [] : [[key, value]];
  });
  return entries.length > 0 ? `#${new URLSearchParams([['v', VERSION], ...entries])}` : '';
}

/** The state that a fragment holds. It refuses one that it would misread. */
export function fromFragment(fragment: string): PageState {
  const entries = new URLSearchParams(fragment.replace(/^#/, ''));
  if (entries.size === 0) return BLANK;
  const text = (key: string): string => entries.get(key) ?? '';
  if (text('v') !== VERSION) {
    const problem = entries.has('v')
      ? `its format is version ${show(text('v'))}, which needs a newer solwire`
      : `it does not start with v=${VERSION}`;
    throw new SolwireError('INVALID_OPTION', problem);
  }
  const view = oneOf('view', text('view') || BLANK.view, ['explain', 'encode']);
  if (view === 'encode') {
    return { view, signature: text('signature'), values: entries.getAll('value') };
  }
  const as = oneOf('as', text('as') || BLANK.as, READ_AS);
  const mode = oneOf('mode', text('mode') || BLANK.mode, MODES);
  const expected = Object.fromEntries(EXPECTED_KEYS.filter(text).map((key) => [key, text(key)]));
  return {
    view,
    data: text('data'),
    abi: text('abi'),
    as,
    types: text('types'),
    mode,
    ...expected,
  };
}
