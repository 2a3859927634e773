import { charsetOf } from '../../src/bytes/charset.js';
import { readAbi } from '../../src/schema/abi.js';
import { itemToJson } from '../../src/schema/format.js';
import { type Item, withoutDuplicates } from '../../src/schema/item.js';
import { plural } from '../../src/text.js';
import { attempt, byId, fill, markField, readField } from '../dom.js';

const LARGEST_FILE = 32 * 1024 * 1024;

/** The ABI, which may be typed, pasted, dropped on the page or opened from files. */
export class AbiField {
  readonly element = byId<HTMLTextAreaElement>('abi');
  private lastText = '';
  private lastItems: Item[] | undefined = [];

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
      this.lastItems = readField(this.element, (text) => (text.trim() ? readAbi(text) : []));
      const count = this.lastItems?.length;
      fill(byId('abi-count'), count ? plural(count, 'item') : 'optional');
    }
    return this.lastItems;
  }

  /** Puts the merged items of some files in the field. An artifact's bytecode would swamp a link. */
  private async open(files: readonly File[]): Promise<void> {
    const abis: Item[][] = [];
    for (const file of files) {
      const refuse = (problem: string): void => markField(this.element, `${file.name}: ${problem}`);
      if (file.size > LARGEST_FILE) return refuse('the file is larger than 32 MiB');
      const text = await textOf(file).catch(() => undefined);
      if (text === undefined) return refuse('it cannot be read; choose files, not a folder');
      const items = attempt(
        () => readAbi(text),
        ({ message }) => refuse(message),
      );
      if (!items) return;
      abis.push(items);
    }
    if (abis.length === 0) return;
    const lines = withoutDuplicates(abis.flat()).map((item) => JSON.stringify(itemToJson(item)));
    this.element.value = `[${lines.join(',\n')}]`;
    markField(this.element);
    this.element.dispatchEvent(new Event('input', { bubbles: true }));
  }
}

async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return new TextDecoder(charsetOf(bytes)).decode(bytes);
}
