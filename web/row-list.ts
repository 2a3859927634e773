import { make } from './dom.js';

/** What a list shows, and whom it tells when the user moves about in it. */
export interface RowSource {
  /** Builds the element of a row. */
  draw(row: number): HTMLElement;
  /** The pointer is over a row, or with undefined has left the list. */
  onPoint?(row: number | undefined): void;
  /** The cursor has come to a row, by a click, a key or the focus. */
  onSelect?(row: number): void;
}

/** Rows are drawn in blocks of this many: the block in view, and two on each side. */
const BLOCK = 50;

/** A scrolling list of rows of one height, of which only those near the view are in the document. */
export class RowList {
  /** The row that the keys move from. */
  cursor = 0;
  private readonly element: HTMLElement;
  private readonly source: RowSource;
  private readonly body = make('div', '');
  private count = 0;
  private first = 0;
  private rowHeight = 1;
  private restyle: (element: HTMLElement, row: number) => void = () => {};

  constructor(element: HTMLElement, source: RowSource) {
    this.element = element;
    this.source = source;
    element.classList.add('rows');
    element.tabIndex = 0;
    element.append(this.body);
    element.addEventListener('scroll', () => this.follow());
    // The height of a row depends on the width of the list.
    new ResizeObserver(() => requestAnimationFrame(() => this.measure())).observe(element);
    if (!source.onSelect) return;

    // Scrolling under a pointer at rest sends no `pointermove`, so it does not fight the keys.
    element.addEventListener('pointermove', (event) => {
      if (event.pointerType !== 'touch') source.onPoint?.(this.rowAt(event));
    });
    element.addEventListener('pointerleave', () => source.onPoint?.(undefined));
    element.addEventListener('click', (event) => this.select(this.rowAt(event) ?? this.cursor));
    element.addEventListener('focus', () => {
      if (element.matches(':focus-visible')) this.select(this.cursor);
    });
    element.addEventListener('keydown', (event) => this.move(event));
  }

  /** Draws the list anew with this many rows. */
  reset(count: number): void {
    this.count = count;
    this.cursor = Math.max(Math.min(this.cursor, count - 1), 0);
    this.draw([]);
    this.measure();
  }

  /** Styles the rows that are drawn, and those that will be. */
  style(restyle = this.restyle): void {
    this.restyle = restyle;
    [...this.body.children].forEach((child, i) => {
      const row = this.first + i;
      restyle(child as HTMLElement, row);
      if (!this.source.onSelect) return;
      child.classList.toggle('cursor', row === this.cursor);
      child.ariaSelected = String(row === this.cursor);
      if (row === this.cursor) this.element.setAttribute('aria-activedescendant', child.id);
    });
  }

  /** Scrolls the list, and not the page, as little as shows a run of rows or else its start. */
  reveal(first: number, last = first): void {
    const { element, rowHeight } = this;
    const least = (last + 1) * rowHeight - element.clientHeight;
    element.scrollTop = Math.min(Math.max(element.scrollTop, least), first * rowHeight);
    this.follow();
  }

  /** Moves the cursor, as the user does. */
  select(row: number): void {
    if (this.count === 0) return;
    this.cursor = Math.max(Math.min(row, this.count - 1), 0);
    this.reveal(this.cursor);
    this.source.onSelect?.(this.cursor);
  }

  /** The row that an event happened in. */
  rowAt({ target }: Event): number | undefined {
    const index = [...this.body.children].findIndex((child) => child.contains(target as Node));
    return index < 0 ? undefined : this.first + index;
  }

  private move(event: KeyboardEvent): void {
    const page = Math.floor(this.element.clientHeight / this.rowHeight);
    const steps: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -this.count,
      End: this.count,
    };
    const step = steps[event.key];
    if (step === undefined || event.altKey) return;
    event.preventDefault();
    this.select(this.cursor + step);
  }

  private measure(): void {
    this.rowHeight = this.body.firstElementChild?.getBoundingClientRect().height || this.rowHeight;
    this.place();
    this.follow();
  }

  private follow(): void {
    if (this.firstInReach() !== this.first) this.draw([...this.body.children]);
  }

  private firstInReach(): number {
    const top = Math.min(this.element.scrollTop / this.rowHeight, this.count);
    return BLOCK * Math.max(Math.floor(top / BLOCK) - 2, 0);
  }

  /** Draws the rows in reach. Those among `drawn` stay, so that a scroll lays out only new ones. */
  private draw(drawn: readonly Element[]): void {
    const { body, source } = this;
    const shift = this.firstInReach() - this.first;
    this.first += shift;
    const length = Math.min(5 * BLOCK, this.count - this.first);
    const rows = Array.from({ length }, (_, i) => drawn[i + shift] ?? source.draw(this.first + i));
    const kept = new Set<Element>(rows);
    for (const child of [...body.children]) if (!kept.has(child)) child.remove();
    rows.forEach((row, i) => {
      if (row.parentNode) return;
      if (source.onSelect) row.id = `${this.element.id}-${this.first + i}`;
      if (i === 0) body.prepend(row);
      else rows[i - 1]?.after(row);
    });
    this.place();
    this.style();
  }

  private place(): void {
    this.body.style.height = `${this.count * this.rowHeight}px`;
    this.body.style.paddingTop = `${this.first * this.rowHeight}px`;
  }
}
