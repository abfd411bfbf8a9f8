import { show } from '../../base/validate.js';
import { NO_OP, type NoOp, type StateHost } from '../../events/outcome.js';
import type { TuiEvent } from '../../events/types.js';
import { ListState } from '../list/list-state.js';
import { chordOf } from '../shared/input.js';
import { storedFields } from '../shared/stored.js';
import { Branch, findNode, type TreeRow } from './branch.js';
import { idOf, type TreeNode, type TreePath, toPath } from './tree-node.js';

/** What happened to one node of a tree. */
export interface TreeNodeOutcome<Type extends string, T> {
  /** What happened. */
  readonly type: Type;
  /** The node's row. */
  readonly index: number;
  /** The node. */
  readonly value: TreeNode<T>;
  /** The ids that lead to it. */
  readonly path: TreePath;
}

/** What an event did to a tree: moved in it, chose a leaf, or opened or closed a node (`change`). */
export type TreeOutcome<T> =
  NoOp | TreeNodeOutcome<'navigate', T> | TreeNodeOutcome<'select', T> | TreeNodeOutcome<'change', T>;

/** A tree's state as plain data: what `toJSON` gives, and with any field left out, what the constructor takes. */
export interface TreeStateData {
  /** The selected node. By default the first. */
  readonly path: TreePath;
  /** The nodes that are open. */
  readonly expanded: readonly TreePath[];
  /** The first row in view. Default 0. */
  readonly offset: number;
}

/** The cells of one level of indentation, and of the arrow. */
const INDENT = 2;

interface Step {
  readonly id: string;
  index: number;
}

/**
 * Which nodes of a {@link Tree} are open and which is selected, and the children that were loaded. It goes by ids, so
 * the selection stays on its node when rows come and go above it.
 *
 * @example
 * const files = new TreeState({ expanded: [['src']] });
 * const outcome = files.handleEvent(event);
 * if (outcome.type === 'select') ctx.send({ type: 'open', path: outcome.path.join('/') });
 */
export class TreeState<T = unknown> {
  /** @internal */
  readonly root = new Branch<T>();
  /** @internal */
  readonly list: ListState;
  /** @internal The column at which the rows were last drawn. */
  left = 0;
  /** The way to the selected node. It may lead through nodes that are still to be loaded. */
  private steps: Step[] = [];
  /** Whether nodes were opened or closed since the rows were counted. Counting waits, so that opening many is quick. */
  private hasChanged = false;
  private wake: (() => void) | undefined;

  /** By default all is closed and the first node is selected. */
  constructor({ path = [], expanded = [], offset }: Partial<TreeStateData> = {}) {
    if (!Array.isArray(expanded)) throw new TypeError(`expanded must be an array of paths, but is ${show(expanded)}`);
    this.list = new ListState({ offset });
    for (const open of expanded) this.expand(toPath(open, 'Each entry of expanded'));
    this.select(path);
  }

  /** Reads back what `toJSON` gave. Open nodes load their children again. */
  static fromJSON<T = unknown>(value: unknown): TreeState<T> {
    return new TreeState(storedFields(value, 'TreeState'));
  }

  /** The row of the selected node; `null` in an empty tree, and before the first draw. */
  get selected(): number | null {
    this.catchUp();
    return this.list.selected;
  }

  /** The first row in view. */
  get offset(): number {
    return this.list.offset;
  }

  /** The selected node. */
  get value(): TreeNode<T> | undefined {
    this.catchUp();
    return this.current?.node;
  }

  /** The ids that lead to the selected node. */
  get path(): TreePath {
    this.catchUp();
    return this.steps.map((step) => step.id);
  }

  /** Selects a node, and opens those above it. If they have yet to load, the selection follows as they do. */
  select(path: TreePath): void {
    this.steps = toPath(path, 'path').map((id) => ({ id, index: -1 }));
    this.expand(path.slice(0, -1));
  }

  /** Whether a node is open. */
  isExpanded(path: TreePath): boolean {
    return this.branchAt(path)?.expanded ?? false;
  }

  /** Opens a node and those above it. */
  expand(path: TreePath): void {
    toPath(path, 'path').reduce((branch, id) => branch.open(id), this.root);
    this.hasChanged = true;
  }

  /** Closes a node. What was open under it will be again. */
  collapse(path: TreePath): void {
    const branch = this.branchAt(path);
    branch?.close();
    const holdsSelection = path.length > 0 && path.every((id, depth) => id === this.steps[depth]?.id);
    if (branch && holdsSelection && this.root.size > 0) this.steps.length = path.length;
    this.hasChanged = true;
  }

  /** Loads the children of a node again, with all below them; without a path, those of every node. */
  reload(path: TreePath = []): void {
    this.branchAt(path)?.forget();
    this.fitTo(this.root.nodes);
  }

  /** Selects the next row. */
  next(): void {
    this.move(() => this.list.next());
  }

  /** Selects the row before. */
  previous(): void {
    this.move(() => this.list.previous());
  }

  /** Selects the first row. */
  first(): void {
    this.move(() => this.list.first());
  }

  /** Selects the last row. */
  last(): void {
    this.catchUp();
    this.moveTo(this.root.size - 1);
  }

  /** Moves the selection on by as many rows as were in view. */
  nextPage(): void {
    this.move(() => this.list.nextPage());
  }

  /** Moves the selection back by as many rows as were in view. */
  previousPage(): void {
    this.move(() => this.list.previousPage());
  }

  /** Takes what a list does, and Left, Right, Space and a click on an arrow. Enter opens or closes, or chooses a leaf. */
  handleEvent(event: TuiEvent): TreeOutcome<T> {
    if (event.type !== 'key' && event.type !== 'mouse') return NO_OP;
    // The nodes may have changed in place since they were drawn.
    this.fitTo(this.root.nodes);
    const row = this.current;
    if (!row) return NO_OP;
    const chord = chordOf(event);
    const isOpen = row.branch?.expanded === true && row.node.children !== undefined;
    if (chord === 'space') return row.node.children ? this.toggle(row) : NO_OP;
    if (chord === (isOpen ? 'left' : 'right') && row.node.children) return this.toggle(row);
    if (chord === 'left' || chord === 'right' || chord === 'end') {
      if (chord === 'end') this.last();
      else if (chord === 'left' && row.parent.parent) this.moveTo(row.parent.row);
      else if (chord === 'right' && row.branch?.size) this.next();
      return this.report('navigate');
    }

    const outcome = this.list.handleEvent(event);
    if (outcome.type === 'no-op') return NO_OP;
    if (outcome.type === 'navigate') this.moveTo(outcome.index);
    const target = this.current ?? row;
    const column = event.type === 'mouse' && event.kind === 'down' ? event.x - this.left : -1;
    const onArrow = Math.floor(column / INDENT) === target.parent.depth;
    if (target.node.children && (onArrow || outcome.type === 'select')) return this.toggle(target);
    return this.report(outcome.type === 'select' ? 'select' : 'navigate');
  }

  /** A `Control` calls this, so that loaded children show at once and despawning it aborts what is still loading. */
  attach(host: StateHost): void {
    this.wake = () => (host.signal.aborted ? undefined : host.wake());
    host.signal.addEventListener('abort', () => this.root.abort(), { once: true });
  }

  /** The state as plain data. */
  toJSON(): TreeStateData {
    return { path: this.path, expanded: this.root.openPaths(), offset: this.offset };
  }

  /** @internal Takes the roots about to be drawn, and finds the selected node's row among them. */
  fitTo(roots: readonly TreeNode<T>[]): void {
    this.hasChanged = this.root.isOutdated = false;
    this.root.update(roots, () => this.wake?.());
    let branch: Branch<T> | undefined = this.root;
    let row = 0;
    let pending = false;
    for (const step of this.steps) {
      if (!branch || branch.nodes.length === 0) break;
      const found = findNode(branch.nodes, step.id, step.index);
      // A node that is gone hands the selection to the sibling in its place.
      const index: number = found >= 0 ? found : Math.max(0, Math.min(step.index, branch.nodes.length - 1));
      row = branch.rowOf(index);
      if (found >= 0) step.index = found;
      pending = branch.isLoading;
      branch = found >= 0 ? branch.child(step.id, found) : undefined;
      pending ||= branch?.isLoading === true;
    }
    this.list.selected = this.root.size > 0 ? row : null;
    if (this.root.size > 0) this.list.fitTo({ count: this.root.size, get: () => undefined });
    if (!pending) this.moveTo(row);
  }

  private catchUp(): void {
    if (this.hasChanged) this.fitTo(this.root.nodes);
  }

  private get current(): TreeRow<T> | undefined {
    return this.list.selected === null || this.root.size === 0 ? undefined : this.root.rowAt(this.list.selected);
  }

  private branchAt(path: TreePath): Branch<T> | undefined {
    return toPath(path, 'path').reduce<Branch<T> | undefined>((branch, id) => branch?.child(id), this.root);
  }

  private move(action: () => void): void {
    this.catchUp();
    if (this.root.size === 0) return;
    action();
    this.moveTo(this.list.selected ?? 0);
  }

  private moveTo(row: number): void {
    if (this.root.size === 0) return;
    this.list.selected = Math.min(row, this.root.size - 1);
    const { node, parent, index } = this.root.rowAt(this.list.selected);
    this.steps = [{ id: idOf(node), index }];
    for (let above = parent; above.parent; above = above.parent)
      this.steps.unshift({ id: above.id, index: above.index });
  }

  private toggle({ node, parent, index, branch }: TreeRow<T>): TreeOutcome<T> {
    this.moveTo(parent.rowOf(index));
    if (branch?.expanded) branch.close();
    else parent.open(idOf(node), index);
    this.fitTo(this.root.nodes);
    return this.report('change');
  }

  private report(type: 'navigate' | 'select' | 'change'): TreeOutcome<T> {
    const { current, selected: index } = this;
    if (!current || index === null) return NO_OP;
    return { type, index, value: current.node, path: [...current.parent.path, idOf(current.node)] };
  }
}
