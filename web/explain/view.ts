import { type Mode, settingsOf } from '../../src/codec/options.js';
import type { ErrorCode } from '../../src/errors.js';
import { type ExplainOptions, explainWith } from '../../src/inspect/explain/explain.js';
import type { Explanation } from '../../src/inspect/explain/explanation.js';
import type { Part } from '../../src/intake/pasted.js';
import { recognise } from '../../src/intake/recognise.js';
import { subjectOf } from '../../src/intake/subject.js';
import { attempt, byId, fill, make, markField, readField } from '../dom.js';
import type { ExplainState, ReadAs } from '../link.js';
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
    return { view: 'explain', data: this.data.value, abi: this.abi.element.value, as, types, mode };
  }

  load({ data, abi, as, types, mode }: ExplainState): void {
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

    const explanation = this.explain();
    byId('explanation').hidden = !explanation;
    byId('explain-empty').hidden = this.data.value.trim() !== '';
    if (explanation) this.inspector.show(explanation);
  }

  /** Gives undefined if a field is empty, or is wrong and now says so. */
  private explain(): Explanation | undefined {
    const { as, types, mode } = this.state();
    const items = this.abi.items();
    const pasted = readField(this.data, (text) => (text.trim() ? recognise(text) : undefined));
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
