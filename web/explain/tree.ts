import type { Explanation, ValueNode } from '../../src/inspect/explain/explanation.js';
import { make } from '../dom.js';
import { RowList } from '../row-list.js';
import { glimpseOf, remarkOf, typeOf } from './describe.js';

interface Listener {
  onPoint(node: number | undefined): void;
  onSelect(node: number): void;
}

/** The values of an explanation, as a tree that folds. Nodes are known by their indexes. */
export class Tree {
  private readonly list: RowList;
  private nodes: readonly ValueNode[] = [];
  private levels: number[] = [];
  private flagged = new Set<number>();
  private readonly folded = new Set<number>();
  /** The node in each row, and the row of each node or else of the ancestor that hides it. */
  private shown: number[] = [];
  private rowOf: number[] = [];

  constructor(element: HTMLElement, listener: Listener) {
    element.classList.add('tree');
    this.list = new RowList(element, {
      draw: (row) => this.draw(this.shown[row] as number),
      onPoint: (row) => listener.onPoint(row === undefined ? row : this.shown[row]),
      onSelect: (row) => listener.onSelect(this.shown[row] as number),
    });
    element.addEventListener('click', ({ target }) => {
      if ((target as Element).matches('.twisty')) this.toggle();
    });
    element.addEventListener('keydown', (event) => this.onKey(event));
  }

  show({ nodes, warnings }: Explanation): void {
    this.nodes = nodes;
    this.levels = [];
    for (const { parent } of nodes) this.levels.push((this.levels[parent] ?? -1) + 1);
    this.flagged = new Set(warnings.map(({ node }) => node));
    this.folded.clear();
    this.layOut();
  }

  /** Lights up the rows of some nodes. */
  light(nodes: readonly number[]): void {
    const rows = new Set(nodes.map((node) => this.rowOf[node]));
    this.list.style((element, row) => element.classList.toggle('lit', rows.has(row)));
  }

  /** Scrolls to a node, and moves the cursor there if it was selected. */
  follow(node: number, isSelected: boolean): void {
    const row = this.rowOf[node] as number;
    if (isSelected) this.list.cursor = row;
    this.list.reveal(row);
  }

  private layOut(): void {
    this.shown = [];
    this.rowOf = new Array(this.nodes.length);
    for (let index = 0; index < this.nodes.length; ) {
      const next = 1 + (this.folded.has(index) ? (this.nodes[index] as ValueNode).last : index);
      this.rowOf.fill(this.shown.length, index, next);
      this.shown.push(index);
      index = next;
    }
    this.list.reset(this.shown.length);
  }

  private toggle(): void {
    const index = this.shown[this.list.cursor] as number;
    if (!this.folded.delete(index)) this.folded.add(index);
    this.layOut();
    this.list.select(this.list.cursor);
  }

  private onKey(event: KeyboardEvent): void {
    const { list } = this;
    const index = this.shown[list.cursor] as number;
    const { children, parent } = this.nodes[index] as ValueNode;
    const isOpen = children.length > 0 && !this.folded.has(index);
    const actions: Record<string, () => void> = {
      ArrowLeft: () => (isOpen ? this.toggle() : list.select(this.rowOf[parent] ?? 0)),
      ArrowRight: () => (isOpen ? list.select(list.cursor + 1) : this.toggle()),
      Enter: () => this.toggle(),
    };
    const action = actions[event.key];
    // Alt and an arrow go through the browser's history.
    if (!action || event.altKey) return;
    event.preventDefault();
    action();
  }

  private draw(index: number): HTMLElement {
    const node = this.nodes[index] as ValueNode;
    const level = this.levels[index] as number;
    const row = make(
      'div',
      'row',
      make('span', 'twisty'),
      index > 0 && make('span', this.flagged.has(index) ? 'name flagged' : 'name', node.name),
      index > 0 && make('span', 'type', typeOf(node)),
      glimpseOf(node),
      node.type === 'address' && remarkOf(node) && make('span', 'type', remarkOf(node)),
    );
    row.role = 'treeitem';
    row.ariaLevel = String(level + 1);
    if (node.children.length > 0) row.ariaExpanded = String(!this.folded.has(index));
    row.style.setProperty('--level', String(level));
    return row;
  }
}
