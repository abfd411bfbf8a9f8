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

/** Where a node with an id is among its siblings; -1 if it is gone. `hint` is where it was. */
export function findNode(nodes: readonly TreeNode[], id: string, hint: number): number {
  if (hint >= 0 && hint < nodes.length && idOf(nodes[hint]) === id) return hint;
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
  /** In the order of their rows. */
  private branches: Branch<T>[] = [];
  private loaded: readonly TreeNode<T>[] | undefined;
  private isStale = true;
  private loading: AbortController | undefined;
  /** The siblings among which it was last sought in vain. */
  private missingFrom: { nodes: readonly TreeNode<T>[]; count: number } | undefined;

  constructor(id = '', parent?: Branch<T>) {
    this.id = id;
    this.parent = parent;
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
    return this.branches.find((branch) => branch.id === id && (index < 0 || branch.index === index));
  }

  open(id: string, index = -1): Branch<T> {
    let branch = this.child(id, index);
    if (!branch) {
      branch = new Branch(id, this);
      branch.index = index;
      this.branches.push(branch);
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
    for (const branch of this.branches) branch.locate(nodes);
    this.branches.sort((a, b) => a.index - b.index);
    let previous = -1;
    for (const branch of this.branches) {
      // Of two siblings with one id, the one that is left does not get both branches.
      if (branch.index === previous) branch.index = -1;
      else previous = branch.index;
      const children = branch.index >= 0 && branch.expanded ? branch.childrenOf(nodes[branch.index], onLoaded) : [];
      if (children.length > 0) branch.update(children, onLoaded);
      else [branch.nodes, branch.size] = [children, 0];
      this.size += branch.size;
    }
  }

  rowOf(index: number): number {
    let row = this.row + 1 + index;
    for (const branch of this.branches) if (branch.index < index) row += branch.size;
    return row;
  }

  /** `row` counts from this branch's first child. */
  rowAt(row: number): TreeRow<T> {
    let index = row;
    for (const branch of this.branches) {
      if (branch.index < 0) continue;
      if (index < branch.index) break;
      if (index === branch.index) return { node: this.nodes[index], parent: this, index, branch };
      if (index <= branch.index + branch.size) return branch.rowAt(index - branch.index - 1);
      index -= branch.size;
    }
    return { node: this.nodes[index], parent: this, index, branch: undefined };
  }

  /** The open nodes that can be reached through open ones. Siblings that share an id share a path. */
  openPaths(): TreePath[] {
    const open = new Map(this.branches.filter((branch) => branch.expanded).map((branch) => [branch.id, branch]));
    return [...open.values()].flatMap((branch) => [branch.path, ...branch.openPaths()]);
  }

  private locate(nodes: readonly TreeNode<T>[]): void {
    if (this.missingFrom?.nodes === nodes && this.missingFrom.count === nodes.length) return;
    this.index = findNode(nodes, this.id, this.index);
    this.missingFrom = this.index < 0 ? { nodes, count: nodes.length } : undefined;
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
        Promise.resolve(result).then(succeed).catch(fail).then(onLoaded);
      else succeed(result);
    } catch (error) {
      fail(error);
    }
  }
}
