import { show } from '../../base/validate.js';
import type { LineLike } from '../../render/text/line.js';

/** An entry of a {@link Tree}. `T` is the type of your own `data`. */
export interface TreeNode<T = unknown> {
  /** What its row shows. */
  readonly label: LineLike;
  /** Tells it from its siblings, so that it stays open and selected when they change. By default, the label's text. */
  readonly id?: string;
  /** Anything of yours. Outcomes hand the node back. */
  readonly data?: T;
  /**
   * What is under it; a leaf has none. A function is called when the node is first opened, and may be async: its
   * signal is aborted if the node is closed or the tree despawned before it is done.
   */
  readonly children?:
    | Iterable<TreeNode<T>>
    | ((signal: AbortSignal) => Iterable<TreeNode<T>> | PromiseLike<Iterable<TreeNode<T>>>);
}

/** The ids that lead from a root to a node. */
export type TreePath = readonly string[];

export function idOf(node: TreeNode): string {
  if (node?.label === undefined) throw new TypeError(`A node of a Tree must have a label, but is ${show(node)}`);
  return node.id ?? String(node.label);
}

export function toPath(path: unknown, name: string): TreePath {
  if (Array.isArray(path) && path.every((id) => typeof id === 'string')) return path;
  throw new TypeError(`${name} must be a path of ids, such as ['src', 'app'], but is ${show(path)}`);
}
