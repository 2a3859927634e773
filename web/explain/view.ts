import { type Mode, settingsOf } from '../../src/codec/options.js';
import type { ErrorCode } from '../../src/errors.js';
import { type ExplainOptions, explainWith } from '../../src/inspect/explain/explain.js';
import type { Explanation } from '../../src/inspect/explain/explanation.js';
import { reviewPasted } from '../../src/inspect/review/review.js';
import type { Part } from '../../src/intake/pasted.js';
import { type Pasted, recognise } from '../../src/intake/recognise.js';
import { subjectOf } from '../../src/intake/subject.js';
import type { Item } from '../../src/schema/item.js';
import { attempt, byId, fill, make, markField, readField } from '../dom.js';
import type { ExplainState, ReadAs } from '../link.js';
import { ReviewCard } from '../review/card.js';
import { ExpectedFields } from '../review/expectations.js';
import { AbiField } from './abi-field.js';
import { Inspector } from './inspector.js';

/** With more text than this, the view waits for a pause in the typing. */
const LONG_TEXT = 20_000;
const PAUSE_MS = 120;

const VALUES_PROMPT = ['Types', 'address to, uint256 amount'] as const;
/** The label and the placeholder of the field that some ways of reading need. */
const PROMPTS: Partial<Record<ReadAs, readonly [string, string]>> = {
  result: ['Function', 'A name in the ABI, or getOwners() returns (address[])'],
  values: VALUES_PROMPT,
  packed: VALUES_PROMPT,
};

/** The view that explains data. */
export class ExplainView {
  private readonly data = byId<HTMLTextAreaElement>('data');
  private readonly types = byId<HTMLTextAreaElement>('types');
  private readonly readAs = byId<HTMLSelectElement>('read-as');
  private readonly mode = byId<HTMLSelectElement>('mode');
  private readonly part = byId<HTMLSelectElement>('part');
  private readonly abi = new AbiField();
  private readonly expected = new ExpectedFields();
  private readonly card = new ReviewCard();
  private readonly inspector = new Inspector();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onChange: () => void) {
    byId('explain').addEventListener('input', () => {
      clearTimeout(this.timer);
      const isLong = this.data.textLength + this.abi.element.textLength > LONG_TEXT;
      if (isLong) this.timer = setTimeout(() => this.update(), PAUSE_MS);
      else this.update();
      onChange();
    });
  }

  state(): ExplainState {
    const as = this.readAs.value as ReadAs;
    const types = PROMPTS[as] ? this.types.value : '';
    const mode = this.mode.value as Mode;
    const [data, abi] = [this.data.value, this.abi.element.value];
    return { view: 'explain', data, abi, as, types, mode, ...this.expected.state() };
  }

  load({ data, abi, as, types, mode, ...expected }: ExplainState): void {
    this.expected.load(expected);
    this.mode.value = mode;
    this.data.value = data;
    this.abi.element.value = abi;
    this.readAs.value = as;
    this.types.value = types;
    this.update();
  }

  private update(): void {
    const prompt = PROMPTS[this.state().as];
    byId('types-field').hidden = !prompt;
    fill(byId('types-label'), prompt?.[0]);
    this.types.placeholder = prompt?.[1] ?? '';

    const items = this.abi.items();
    const pasted = readField(this.data, (text) => (text.trim() ? recognise(text) : undefined));
    const explanation = this.explain(pasted, items);
    const isSignable = this.state().as === 'auto' && isToBeSigned(pasted, explanation);
    byId('review').hidden = !(pasted && items && isSignable && this.review(pasted, items));
    byId('explanation').hidden = !explanation;
    byId('explain-empty').hidden = this.data.value.trim() !== '';
    if (explanation) this.inspector.show(explanation);
  }

  /** Fills the card. Gives false if the data is wrong, which its field now says. */
  private review(pasted: Pasted, items: readonly Item[]): boolean {
    const expected = this.expected.read();
    const review =
      expected &&
      attempt(
        () => reviewPasted(pasted, items, expected),
        ({ message }) => markField(this.data, message),
      );
    this.card.show(review);
    this.expected.ask(review?.needs ?? []);
    // The review says all that the notes would.
    if (review && pasted.kind !== 'bytes') this.say([]);
    // A field such as the EntryPoint may be what makes the data wrong, so it must stay in reach.
    return review !== undefined || Object.keys(this.expected.state()).length > 0;
  }

  /** Gives undefined if a field is empty, or is wrong and now says so. */
  private explain(
    pasted: Pasted | undefined,
    items: readonly Item[] | undefined,
  ): Explanation | undefined {
    const { as, types, mode } = this.state();
    const part = this.choose(pasted?.parts ?? []);
    const notes = pasted?.notes ?? [];
    this.say(notes);
    markField(this.types);
    if (!items || !part || (PROMPTS[as] && !types.trim())) return undefined;

    const options: Record<Exclude<ReadAs, 'auto'>, ExplainOptions> = {
      revert: { error: true },
      result: { result: types.trim() },
      values: { types },
      packed: { types, packed: true },
    };
    const isOfTypes = (code: ErrorCode): boolean =>
      PROMPTS[as] !== undefined && typeof part.data === 'string' && code !== 'LIMIT_EXCEEDED';
    const shown = { mode, checksum: true };
    return attempt(
      () => {
        if (as !== 'auto') return explainWith(items, part.data, { ...options[as], ...shown });
        const subject = subjectOf(part, items, settingsOf(shown));
        this.say([...notes, ...subject.notes]);
        return explainWith(subject.items, subject.data, { ...subject.options, ...shown });
      },
      ({ code, message }) => markField(isOfTypes(code) ? this.types : this.data, message),
    );
  }

  /** Offers the parts of a receipt or a list, and gives the one that is chosen. */
  private choose(parts: readonly Part[]): Part | undefined {
    const chosen = Math.max(0, Math.min(this.part.selectedIndex, parts.length - 1));
    fill(this.part, ...parts.map(({ path }) => make('option', '', path)));
    this.part.selectedIndex = chosen;
    this.part.hidden = parts[0]?.path === undefined;
    return parts[chosen];
  }

  private say(notes: readonly string[]): void {
    fill(byId('pasted-notes'), notes.join('; '));
    byId('pasted').hidden = this.part.hidden && notes.length === 0;
  }
}

/** Logs, reverts and bare values have nothing to review. */
function isToBeSigned(pasted: Pasted | undefined, explanation?: Explanation): boolean {
  if (pasted?.kind === 'bytes') return explanation?.kind === 'call';
  if (pasted?.kind !== 'list')
    return !['log', 'receipt', 'revert', undefined].includes(pasted?.kind);
  return pasted.members.some((member) => isToBeSigned(member, explanation));
}
