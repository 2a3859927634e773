import { charsetOf } from '../../src/bytes/charset.js';
import { readAbiText, SkippedItems } from '../../src/intake/abi-text.js';
import { itemToJson } from '../../src/schema/format.js';
import { type Item, withoutDuplicates } from '../../src/schema/item.js';
import { plural } from '../../src/text.js';
import { attempt, byId, fill, make, markField, readField } from '../dom.js';

const LARGEST_FILE = 32 * 1024 * 1024;

/** The ABI, which may be typed, pasted, dropped on the page or opened from files. */
export class AbiField {
  readonly element = byId<HTMLTextAreaElement>('abi');
  private lastText = '';
  private lastItems: Item[] | undefined = [];
  /** The text that was made of the last files, and what of them it lacks. */
  private opened?: { text: string; skipped: string[] };

  constructor() {
    const picker = byId<HTMLInputElement>('abi-files');
    byId('abi-open').addEventListener('click', () => picker.click());
    picker.addEventListener('change', async () => {
      await this.open([...(picker.files ?? [])]);
      picker.value = '';
    });

    // A file that was dropped beside the field would otherwise replace the page.
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      document.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        document.body.classList.toggle('dragging', type === 'dragover');
        if (type !== 'drop') return;
        byId('explain-tab').click();
        this.open([...event.dataTransfer.files]);
      });
    }
  }

  /** The items of the ABI, or undefined if it is not valid, which the field then shows. */
  items(): Item[] | undefined {
    if (this.element.value !== this.lastText) {
      this.lastText = this.element.value;
      const skipped = new SkippedItems();
      this.lastItems = readField(this.element, (text) =>
        text.trim() ? readAbiText(text, skipped.add) : [],
      );
      const lines = this.lastText === this.opened?.text ? this.opened.skipped : skipped.lines();
      fill(byId('abi-skipped'), ...lines.map((line) => make('li', '', line)));
      const count = this.lastItems?.length;
      fill(byId('abi-count'), count ? plural(count, 'item') : 'optional');
    }
    return this.lastItems;
  }

  /** Puts the merged items of some files in the field. An artifact's bytecode would swamp a link. */
  private async open(files: readonly File[]): Promise<void> {
    const abis: Item[][] = [];
    const skipped = new SkippedItems();
    for (const file of files) {
      const refuse = (problem: string): void => markField(this.element, `${file.name}: ${problem}`);
      if (file.size > LARGEST_FILE) return refuse('the file is larger than 32 MiB');
      const text = await textOf(file).catch(() => undefined);
      if (text === undefined) return refuse('it cannot be read; choose files, not a folder');
      const items = attempt(
        () => readAbiText(text, (name, error) => skipped.add(`${name} of ${file.name}`, error)),
        ({ message }) => refuse(message),
      );
      if (!items) return;
      abis.push(items);
    }
    if (abis.length === 0) return;
    const lines = withoutDuplicates(abis.flat()).map((item) => JSON.stringify(itemToJson(item)));
    this.element.value = `[${lines.join(',\n')}]`;
    this.opened = { text: this.element.value, skipped: skipped.lines() };
    // Other files may give the same text and lack other items.
    this.lastText = '';
    markField(this.element);
    this.element.dispatchEvent(new Event('input', { bubbles: true }));
  }
}

async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return new TextDecoder(charsetOf(bytes)).decode(bytes);
}
