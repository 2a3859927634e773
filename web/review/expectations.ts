// The fields for what the signer knows beside the input.
import { charsetOf } from '../../src/bytes/charset.js';
import {
  EXPECTED_KEYS,
  type Expectations,
  expectationsOf,
} from '../../src/inspect/review/options.js';
import type { NeededOption } from '../../src/inspect/review/result.js';
import { attempt, byId, markField, takeVerbatim } from '../dom.js';
import type { ExpectedKey, ExpectedState } from '../link.js';

const LARGEST_FILE = 32 * 1024 * 1024;

export const FIELD_NAMES: Readonly<Record<NeededOption, string>> = {
  chainId: 'the chain ID',
  safe: 'the Safe',
  nonce: 'its nonce',
  safeVersion: 'its version',
  entryPoint: 'the EntryPoint',
};

const fieldOf = (key: ExpectedKey): HTMLTextAreaElement => byId(`expected-${key}`);

export class ExpectedFields {
  private readonly panel = byId<HTMLDetailsElement>('expected');
  /** The last text of each field, and its value or else undefined. A token list is slow to read. */
  private readonly known = new Map<ExpectedKey, [string, Partial<Expectations> | undefined]>();

  constructor() {
    for (const key of EXPECTED_KEYS) takeVerbatim(fieldOf(key));
    const picker = byId<HTMLInputElement>('tokens-file');
    byId('tokens-open').addEventListener('click', () => picker.click());
    picker.addEventListener('change', async () => {
      const [file] = picker.files ?? [];
      if (file) await this.openTokens(file);
      picker.value = '';
    });
  }

  state(): ExpectedState {
    const entries = EXPECTED_KEYS.map((key) => [key, fieldOf(key).value]);
    return Object.fromEntries(entries.filter(([, text]) => text !== ''));
  }

  /** What a link brings along changes the review, so it is never out of sight. */
  load(state: ExpectedState): void {
    for (const key of EXPECTED_KEYS) fieldOf(key).value = state[key] ?? '';
    this.panel.open = EXPECTED_KEYS.some((key) => state[key]);
  }

  /** Undefined if a field is wrong, which it then shows. */
  read(): Expectations | undefined {
    const values = EXPECTED_KEYS.map((key) => this.valueOf(key));
    return values.includes(undefined) ? undefined : Object.assign(expectationsOf({}), ...values);
  }

  /** Points out the fields that the hashes wait for. */
  ask(needs: readonly ExpectedKey[]): void {
    for (const key of EXPECTED_KEYS) fieldOf(key).classList.toggle('needed', needs.includes(key));
    if (needs.length > 0) this.panel.open = true;
  }

  private valueOf(key: ExpectedKey): Partial<Expectations> | undefined {
    const field = fieldOf(key);
    const text = field.value.trim();
    const last = this.known.get(key);
    if (last?.[0] === text) return last[1];
    markField(field);
    const value = attempt(
      () => ({ [key]: expectationsOf({ [key]: text || undefined })[key] }),
      ({ path, problem, message }) => markField(field, path === key ? problem : message),
    );
    this.known.set(key, [text, value]);
    return value;
  }

  private async openTokens(file: File): Promise<void> {
    const field = fieldOf('tokens');
    if (file.size > LARGEST_FILE) return markField(field, `${file.name} is larger than 32 MiB`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    field.value = new TextDecoder(charsetOf(bytes)).decode(bytes);
    field.dispatchEvent(new Event('input', { bubbles: true }));
  }
}
