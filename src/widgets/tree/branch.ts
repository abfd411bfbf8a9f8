import { toArray } from '../shared/source.js';
import { idOf, type TreeNode, type TreePath } from './tree-node.js';

/** One row of a tree. */
export interface TreeRow<T> {
  readonly node: TreeNode<T>;
  /** The branch that it is in, and its place there. */
  readonly parent: Branch<T>;
  readonly index: number;
  /** What is known of the node, if it was ever opened. */
  readonly branch: Branch<T> | undefined;
}

/** Up to this many siblings are searched in every frame for a node that is gone. */
const ALWAYS_SEARCHED = 1000;

const isAt = (nodes: readonly TreeNode[], id: string, index: number): boolean =>
  index >= 0 && index < nodes.length && idOf(nodes[index]) === id;

/** The last of the items that pass a test, given that those come first. */
function lastWhere<T>(items: readonly T[], passes: (item: T) => boolean): T | undefined {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low > 0 ? items[low - 1] : undefined;
}

/** Where a node with an id is among its siblings; -1 if it is gone. `hint` is where it was. */
export function findNode(nodes: readonly TreeNode[], id: string, hint: number): number {
  if (isAt(nodes, id, hint)) return hint;
  return nodes.findIndex((node) => idOf(node) === id);
}

/**
 * What a tree remembers of a node that was opened. Only those have a branch, and rows are found by counting through
 * them, so a node with a million children costs no more than one with ten.
 */
export class Branch<T> {
  readonly id: string;
  readonly parent: Branch<T> | undefined;
  expanded = false;
  /** Why loading failed. */
  error: string | undefined;
  /** Its place among the parent's nodes; -1 while it is not among them. */
  index = -1;
  /** The children, and the rows that they and theirs take. */
  nodes: readonly TreeNode<T>[] = [];
  size = 0;
  /** How many nodes lie above its children: 0 for the root. */
  readonly depth: number;
  /** On the root: a row was read whose branch counts as missing, so the rows are to be counted again. */
  isOutdated = false;
  /** By id. Siblings may share one. */
  private readonly byId = new Map<string, Branch<T>[]>();
  private readonly branches: Branch<T>[] = [];
  /** The branches whose nodes are there, in the order of their rows. */
  private placed: Branch<T>[] = [];
  /** The row of its node, counted from the parent's first child. */
  private start = 0;
  private loaded: readonly TreeNode<T>[] | undefined;
  private isStale = true;
  private loading: AbortController | undefined;
  /** The siblings among which it was last sought in vain. A long list is searched again only when that can help. */
  private missingFrom: { nodes: readonly TreeNode<T>[]; count: number } | undefined;

  constructor(id = '', parent?: Branch<T>) {
    this.id = id;
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get isLoading(): boolean {
    return this.loading !== undefined;
  }

  get path(): string[] {
    return this.parent ? [...this.parent.path, this.id] : [];
  }

  /** The row of its own node; -1 for the root. */
  get row(): number {
    return this.parent ? this.parent.rowOf(this.index) : -1;
  }

  /** The branch of a child, by place if that is known: siblings may share an id. */
  child(id: string, index = -1): Branch<T> | undefined {
    return this.byId.get(id)?.find((branch) => index < 0 || branch.index === index);
  }

  open(id: string, index = -1): Branch<T> {
    let branch = this.child(id, index);
    if (!branch) {
      branch = new Branch(id, this);
      branch.index = index;
      this.branches.push(branch);
      this.byId.set(id, [...(this.byId.get(id) ?? []), branch]);
    }
    branch.expanded = true;
    branch.error = undefined;
    return branch;
  }

  close(): void {
    this.expanded = false;
    this.abort();
  }

  /** Stops every load under way here and below. They start again when they are next needed. */
  abort(): void {
    this.loading?.abort();
    this.loading = undefined;
    for (const branch of this.branches) branch.abort();
  }

  /** Loads anew here and below. The old children show until the new ones are there. */
  forget(): void {
    this.loading?.abort();
    this.loading = undefined;
    this.isStale = true;
    for (const branch of this.branches) branch.forget();
  }

  /** Matches the branches to the nodes as they are now, starts the loads that are due, and counts the rows. */
  update(nodes: readonly TreeNode<T>[], onLoaded: () => void): void {
    this.nodes = nodes;
    this.size = nodes.length;
    if (this.branches.length === 0) return;
    this.locate(nodes);
    this.branches.sort((a, b) => a.index - b.index);
    this.placed = [];
    let previous = -1;
    for (const branch of this.branches) {
      // Of two siblings with one id, the one that is left does not get both branches.
      if (branch.index === previous) branch.index = -1;
      else previous = branch.index;
      const children = branch.index >= 0 && branch.expanded ? branch.childrenOf(nodes[branch.index], onLoaded) : [];
      if (children.length > 0) branch.update(children, onLoaded);
      else [branch.nodes, branch.size, branch.placed] = [children, 0, []];
      branch.start = branch.index + this.size - nodes.length;
      if (branch.index >= 0) this.placed.push(branch);
      this.size += branch.size;
    }
  }

  rowOf(index: number): number {
    const before = lastWhere(this.placed, (branch) => branch.index < index);
    return this.row + 1 + (before ? before.start + before.size + index - before.index : index);
  }

  /** `row` counts from this branch's first child. */
  rowAt(row: number): TreeRow<T> {
    const branch = lastWhere(this.placed, ({ start }) => start <= row);
    if (branch?.start === row) return { node: this.nodes[branch.index], parent: this, index: branch.index, branch };
    if (branch && row <= branch.start + branch.size) return branch.rowAt(row - branch.start - 1);
    const index = branch ? branch.index + row - branch.start - branch.size : row;
    if (this.placed.length < this.branches.length) this.noticeReturn(this.nodes[index]);
    return { node: this.nodes[index], parent: this, index, branch: undefined };
  }

  /** The open nodes that can be reached through open ones. Siblings that share an id share a path. */
  openPaths(): TreePath[] {
    const open = new Map(this.branches.filter((branch) => branch.expanded).map((branch) => [branch.id, branch]));
    return [...open.values()].flatMap((branch) => [branch.path, ...branch.openPaths()]);
  }

  /** Finds the node of each branch, in one pass however many have moved. */
  private locate(nodes: readonly TreeNode<T>[]): void {
    const sought = new Set<string>();
    const missingFrom = { nodes, count: nodes.length };
    for (const branch of this.branches) {
      if (isAt(nodes, branch.id, branch.index)) continue;
      const wasMissing = branch.missingFrom?.nodes === nodes && branch.missingFrom.count === nodes.length;
      if (!wasMissing || nodes.length <= ALWAYS_SEARCHED) sought.add(branch.id);
      branch.index = -1;
      branch.missingFrom = missingFrom;
    }
    for (let index = 0; sought.size > 0 && index < nodes.length; index++) {
      const id = idOf(nodes[index]);
      if (!sought.delete(id)) continue;
      for (const branch of this.byId.get(id) ?? []) {
        if (branch.index >= 0) continue;
        branch.index = index;
        branch.missingFrom = undefined;
      }
    }
  }

  /** A node may have been put back in place of another, which leaves the array and its length as they were. */
  private noticeReturn(node: TreeNode<T> | undefined): void {
    const branch = node && this.child(idOf(node));
    if (!branch?.missingFrom) return;
    branch.missingFrom = undefined;
    let root: Branch<T> = this;
    while (root.parent) root = root.parent;
    root.isOutdated = true;
  }

  private childrenOf({ children = [] }: TreeNode<T>, onLoaded: () => void): readonly TreeNode<T>[] {
    if (typeof children !== 'function') return toArray(children, 'children');
    if (this.isStale && !this.loading) this.load(children, onLoaded);
    return this.expanded ? (this.loaded ?? []) : [];
  }

  private load(loader: Exclude<TreeNode<T>['children'], Iterable<unknown> | undefined>, onLoaded: () => void): void {
    const controller = new AbortController();
    const succeed = (children: Iterable<TreeNode<T>>) => {
      if (controller.signal.aborted) return;
      this.loaded = toArray(children, 'What a children function gives');
      this.isStale = false;
      this.loading = undefined;
    };
    const fail = (error: unknown) => {
      if (controller.signal.aborted) return;
      this.error = error instanceof Error ? error.message : String(error);
      this.expanded = false;
      this.loading = undefined;
    };
    this.loading = controller;
    try {
      const result = loader(controller.signal);
      if (typeof result === 'object' && 'then' in result)
        void Promise.resolve(result).then(succeed).catch(fail).then(onLoaded);
      else succeed(result);
    } catch (error) {
      fail(error);
    }
  }
}
