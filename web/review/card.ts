// The review, which leads the page: steps, warnings, hashes, and whether all was read.
import {
  argumentLines,
  completenessOf,
  KIND_TITLES,
  labelledHashes,
  listed,
} from '../../src/inspect/review/labels.js';
import type { Review } from '../../src/inspect/review/result.js';
import type { ReviewWarning, Severity, Step } from '../../src/inspect/review/step.js';
import { plural } from '../../src/text.js';
import { byId, type Child, copy, fill, make } from '../dom.js';
import { titleOf } from '../explain/describe.js';
import { FIELD_NAMES } from './expectations.js';

const MOST_STEPS = 500;
const MOST_WARNINGS = 100;
const TONES: Record<Severity, string> = { danger: 'error', caution: 'warning', note: 'note' };

export class ReviewCard {
  private review: Review | undefined;

  constructor() {
    byId('copy-review').addEventListener('click', () => copy(JSON.stringify(this.review, null, 2)));
  }

  /** Without a review, only the fields remain, one of which is wrong. */
  show(review: Review | undefined): void {
    this.review = review;
    for (const id of ['review-body', 'review-end', 'copy-review']) byId(id).hidden = !review;
    fill(byId('review-title'), review ? KIND_TITLES[review.kind] : 'Review');
    fill(byId('review-badges'), ...(review ? badgesOf(review) : []));
    if (!review) return;
    const { details, steps, warnings, hashes, needs, aboutHashes, complete } = review;
    const budget = { left: MOST_STEPS };
    fill(byId('steps'), stepList(steps, budget), budget.left < 0 && more(-budget.left, 'step'));
    const hidden = warnings.length - MOST_WARNINGS;
    fill(byId('warnings'), ...warnings.slice(0, MOST_WARNINGS).map(warningItem));
    if (hidden > 0) byId('warnings').append(make('li', '', more(hidden, 'warning')));
    byId('warnings-part').hidden = warnings.length === 0;
    fill(byId('details'), ...termsOf(details.map(({ label, text }) => [label, text])));
    byId('details-part').hidden = details.length === 0;
    fill(byId('hashes'), ...termsOf(labelledHashes(hashes)));
    const wanted = listed(needs.map((name) => FIELD_NAMES[name]));
    fill(byId('hashes-needed'), wanted && `Give ${wanted} below for the hashes to compare.`);
    fill(byId('about-hashes'), ...withCode(aboutHashes ?? ''));
    fill(byId('review-end'), completenessOf(review));
    byId('review-end').classList.toggle('incomplete', !complete);
  }
}

function badgesOf({ warnings, complete }: Review): Child[] {
  const counted = (severity: Severity): Child => {
    const count = warnings.filter((warning) => warning.severity === severity).length;
    return count > 0 && make('span', `badge ${TONES[severity]}`, plural(count, severity));
  };
  return [
    counted('danger'),
    counted('caution'),
    !complete && make('span', 'badge warning', 'not all read'),
  ];
}

/** It goes on counting the steps that it has no room for. */
function stepList(steps: readonly Step[], budget: { left: number }): Child {
  const items = steps.map((step) => {
    const hasRoom = budget.left-- > 0;
    const inner = stepList(step.steps, budget);
    if (!hasRoom) return undefined;
    const lines = argumentLines(step).map((line) => make('li', '', ...withCode(line)));
    const args = lines.length > 0 && make('ul', 'arguments', ...lines);
    return make('li', '', make('p', '', ...withCode(step.sentence)), args, inner);
  });
  return items[0] && make('ol', '', ...items.filter(Boolean));
}

function warningItem({ code, severity, path, message }: ReviewWarning): HTMLElement {
  const title = make('b', '', `${titleOf(severity)}: ${titleOf(code)}`);
  return make(
    'li',
    `alert ${TONES[severity]}`,
    title,
    ' ',
    ...withCode(message),
    ' ',
    path && make('small', '', `at ${path}`),
  );
}

function termsOf(rows: readonly (readonly [string, string])[]): Child[] {
  return rows.flatMap(([label, text]) => [
    make('dt', '', label),
    make('dd', '', ...withCode(text)),
  ]);
}

function more(count: number, noun: string): HTMLElement {
  return make('p', 'failed', `And ${plural(count, `more ${noun}`)}, which Copy review gives.`);
}

/** Sets each address and hash apart, so that it keeps to one line if it can, and is never cut. */
function withCode(text: string): Child[] {
  return text
    .split(/(0x[\da-f]{40,}\b)/i)
    .map((part, i) => (i % 2 ? make('code', 'hex', part) : part));
}
