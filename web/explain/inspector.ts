// The tree beside the bytes. Pointing at either, or moving its cursor, lights up the other.

import type { Explanation, Span, ValueNode } from '../../src/inspect/explain/explanation.js';
import { shorten } from '../../src/text.js';
import { type ByteRow, byteRowsOf, drawByteRow } from '../byte-rows.js';
import { button, byId, copy, fill, make } from '../dom.js';
import { RowList } from '../row-list.js';
import { detailOf, summaryOf, titleOf } from './describe.js';
import { Tree } from './tree.js';

/** A node, and one of its spans if the user came to it through the bytes. */
interface Place {
  readonly node: number;
  readonly span?: Span;
}

export class Inspector {
  private explanation!: Explanation;
  private rows: ByteRow[] = [];
  private selected: Place = { node: 0 };
  private pointed: Place | undefined;

  private readonly tree = new Tree(byId('tree'), {
    onPoint: (node) => this.point(node === undefined ? node : { node }),
    onSelect: (node) => this.select({ node }),
  });

  private readonly bytes = new RowList(byId('bytes'), {
    draw: (row) =>
      Object.assign(drawByteRow(this.explanation, this.rows[row] as ByteRow), { role: 'option' }),
    onPoint: (row) => this.point(row === undefined ? row : this.placeOf(row)),
    onSelect: (row) => this.select(this.placeOf(row)),
  });

  constructor() {
    byId('bytes').classList.add('bytes');
    const copies = {
      'copy-json': () => JSON.stringify(this.explanation, null, 2),
      'copy-data': () => this.explanation.data,
      'copy-value': () => this.textOf(this.selected.node),
    };
    for (const [id, text] of Object.entries(copies)) {
      byId(id).addEventListener('click', () => copy(text()));
    }
  }

  show(explanation: Explanation): void {
    this.explanation = explanation;
    this.rows = byteRowsOf(explanation);
    this.pointed = undefined;
    fill(byId('summary'), ...summaryOf(explanation));
    fill(byId('findings'), ...this.findings());
    this.tree.show(explanation);
    this.bytes.reset(this.rows.length);
    const { error } = explanation;
    this.goTo(error?.node ?? 0, error?.offset ?? 0);
  }

  private findings(): HTMLElement[] {
    const { error, warnings } = this.explanation;
    const finding = (tone: string, title: string, text: string, node: number, at: number) => {
      const parts = [make('b', '', title), ' ', make('span', '', text)];
      return make(
        'li',
        '',
        button(`alert ${tone}`, () => this.goTo(node, at), ...parts),
      );
    };
    const found = warnings.map(({ code, message, path, node, start }) =>
      finding(
        'warning',
        titleOf(code),
        path ? `${shorten(path)}: ${message}` : message,
        node,
        start,
      ),
    );
    if (!error) return found;
    return [finding('error', 'Does not decode', error.message, error.node, error.offset), ...found];
  }

  private goTo(node: number, position: number): void {
    const row = this.rowOf(position);
    this.select({ node });
    this.tree.follow(node, true);
    this.bytes.cursor = row;
    this.bytes.reveal(row);
    this.light();
  }

  private rowOf(position: number): number {
    const row = this.rows.findLastIndex(({ start }) => start <= position);
    return Math.max(row, 0);
  }

  private placeOf(row: number): Place {
    const { span } = this.rows[row] as ByteRow;
    return { node: span.node, span };
  }

  private point(place: Place | undefined): void {
    if (place?.node === this.pointed?.node && place?.span === this.pointed?.span) return;
    this.pointed = place;
    if (place) this.follow(place, false);
    this.light();
  }

  private select(place: Place): void {
    this.selected = place;
    this.pointed = undefined;
    this.follow(place, true);
    this.light();
  }

  /** Brings a place into view in the pane that the user is not in. */
  private follow({ node, span }: Place, isSelected: boolean): void {
    if (span) {
      this.tree.follow(node, isSelected);
      return;
    }
    const { start, end } = this.explanation.nodes[node] as ValueNode;
    const first = this.rowOf(start);
    if (isSelected) this.bytes.cursor = first;
    this.bytes.reveal(first, Math.max(first, this.rowOf(end - 1)));
  }

  private light(): void {
    const { node: index, span } = this.pointed ?? this.selected;
    const node = this.explanation.nodes[index] as ValueNode;
    // The root holds everything, so it lights only what is its own.
    const last = index === 0 ? 0 : node.last;
    const isWithin = (other: number): boolean => other >= index && other <= last;
    this.tree.light([index, ...(span?.sharedWith ?? [])]);
    this.bytes.style(({ classList }, at) => {
      const row = this.rows[at];
      if (!row) return;
      classList.toggle('lit', [row.span.node, ...(row.span.sharedWith ?? [])].some(isWithin));
      classList.toggle('target', row.start === span?.target);
    });
    fill(byId('detail'), ...detailOf(this.explanation, node, span));
  }

  /** A node's exact value, or for an array or a struct its bytes. */
  private textOf(index: number): string {
    const { value, start, end } = this.explanation.nodes[index] as ValueNode;
    return String(value ?? `0x${this.explanation.data.slice(2 + 2 * start, 2 + 2 * end)}`);
  }
}
