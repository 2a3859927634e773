import { keccak256 } from '../../src/hash/keccak.js';
import { plural } from '../../src/text.js';
import { type ByteLayout, type ByteRow, byteRowsOf, drawByteRow } from '../byte-rows.js';
import { button, copy, fill, make } from '../dom.js';
import { RowList } from '../row-list.js';

/** One encoding of the form: its bytes in colour, and their hash. */
export class Output {
  readonly element = make('section', 'card output');
  private readonly caption = make('small', '');
  private readonly reason = make('p', 'empty');
  private readonly warning = make('p', 'alert warning');
  private readonly bytes = make('div', 'bytes');
  private readonly hash = make('code', '');
  /** What there is to see and to click only when there are bytes. */
  private readonly results: HTMLElement[];
  private layout!: ByteLayout;
  private rows: ByteRow[] = [];
  private readonly list = new RowList(this.bytes, {
    draw: (row) => drawByteRow(this.layout, this.rows[row] as ByteRow),
  });

  constructor(title: string, onExplain?: (data: string) => void) {
    const action = (text: string, what: string, act: () => void): HTMLElement =>
      Object.assign(button('quiet', act, text), {
        ariaLabel: `${text} ${title.toLowerCase()} ${what}`,
      });
    const explain = onExplain && action('Explain', 'bytes', () => onExplain(this.layout.data));
    const copyBytes = action('Copy', 'bytes', () => copy(this.layout.data));
    const copyHash = action('Copy', 'hash', () => copy(keccak256(this.layout.data)));
    const hashRow = make('div', 'hash', make('small', '', 'keccak256'), this.hash, copyHash);
    const head = make(
      'div',
      'output-head',
      make('h2', '', title, ' ', this.caption),
      explain,
      copyBytes,
    );
    this.results = [...(explain ? [explain] : []), copyBytes, this.bytes, hashRow];
    this.element.ariaLabel = title;
    fill(this.element, head, this.warning, this.reason, this.bytes, hashRow);
  }

  /** Shows bytes, with the Solidity that gives them. */
  show(layout: ByteLayout, solidity: string, warning?: string): void {
    this.layout = layout;
    this.rows = byteRowsOf(layout);
    this.setReady(true);
    fill(this.caption, `${solidity} · ${plural(layout.data.length / 2 - 1, 'byte')}`);
    fill(this.warning, ...(warning ? [make('b', '', 'Collision'), ' ', warning] : []));
    fill(this.hash, keccak256(layout.data));
    this.list.reset(this.rows.length);
  }

  /** Says why there are no bytes. The old ones go, so that nobody copies them by mistake. */
  withhold(reason: string): void {
    this.setReady(false);
    for (const element of [this.caption, this.warning, this.hash]) fill(element);
    fill(this.reason, reason);
    this.list.reset(0);
  }

  private setReady(isReady: boolean): void {
    this.reason.hidden = isReady;
    for (const element of this.results) element.hidden = !isReady;
  }
}
