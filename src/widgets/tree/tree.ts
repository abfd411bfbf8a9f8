import { toFlag } from '../../base/validate.js';
import type { Frame, StatefulWidget } from '../../render/frame.js';
import type { Rect, Size } from '../../render/geometry/rect.js';
import type { Description } from '../../render/narrator.js';
import { Stylable } from '../../render/style/stylable.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import { Line, line } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { List } from '../list/list.js';
import { describeItems, withCommas } from '../shared/describe.js';
import { currentItemStyle, toHighlight } from '../shared/look.js';
import { toArray } from '../shared/source.js';
import { checkState } from '../shared/stored.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import type { Branch, TreeRow } from './branch.js';
import type { TreeNode } from './tree-node.js';
import { TreeState } from './tree-state.js';

/** Options of a {@link Tree}. */
export interface TreeOptions extends WidgetOptions {
  /** The style of the selected row. By default the theme's, or reverse video. */
  readonly highlightStyle?: StyleLike;
  /** Whether a line runs down beside the children of each open node. Default `true`. */
  readonly guides?: boolean;
  /** Ends a row that is too wide in `…`. Default `false`. */
  readonly ellipsis?: boolean;
}

/**
 * Nodes that open to show their children, which can be loaded on demand. Only the rows in view are read.
 *
 * @example
 * import { readdir } from 'node:fs/promises';
 * import { basename, join } from 'node:path';
 * const folder = (path: string): TreeNode => ({
 *   label: basename(path),
 *   children: async () => (await readdir(path)).map((name) => folder(join(path, name))),
 * });
 * const [top, state] = [folder('.'), new TreeState()];
 * frame.render(new Tree([top]), area, state);
 */
export class Tree<T = unknown> extends Stylable implements StatefulWidget<TreeState<T>> {
  private readonly roots: readonly TreeNode<T>[];
  private readonly highlightStyle: Style | undefined;
  private readonly guides: boolean;
  private readonly ellipsis: boolean;
  private readonly block: Block | undefined;

  /** A tree of its top nodes. Arrays are kept, not copied. */
  constructor(roots: Iterable<TreeNode<T>>, options: TreeOptions = {}) {
    super(options.style);
    this.roots = toArray(roots, 'roots');
    this.highlightStyle = toHighlight(options.highlightStyle);
    this.guides = options.guides ?? true;
    this.ellipsis = toFlag(options.ellipsis ?? false, 'ellipsis');
    this.block = toBlock(options.block);
  }

  /** A row for each node that shows with `state`, and the block's. Without a state, all nodes count as closed. */
  heightAt(_width?: number, state?: TreeState<T>): number {
    return this.rootOf(state).size + chromeSize(this.block).height;
  }

  /** The size of the rows that there is room for. */
  preferredSize(available: Size, state?: TreeState<T>): Size {
    const root = this.rootOf(state);
    const height = Math.min(root.size, available.height);
    let width = 0;
    for (let row = 0; row < height; row++)
      width = Math.max(width, this.lineOf(root.rowAt(row), () => Style.none).width);
    return sizeWithChrome({ width, height }, this.block, available);
  }

  /** Draws the rows in view, and starts loading the open nodes that have no children yet. */
  draw(frame: Frame, area: Rect, state: TreeState<T>): void {
    checkState(state, TreeState, 'Tree');
    const inner = drawChrome(frame, area, this.style, this.block, frame.focused);
    state.fitTo(this.roots);
    state.left = inner.x;
    const { root, list } = state;
    const styleFor = frame.styleFor.bind(frame);
    const rows = { count: root.size, get: (row: number) => this.lineOf(root.rowAt(row), styleFor) };
    // Closing a node must not leave the view past the rows that remain.
    if (root.size > 0) list.offset = Math.max(0, Math.min(list.offset, root.size - inner.height));
    const highlightStyle = currentItemStyle(frame, this.highlightStyle);
    frame.render(new List(rows, { highlightStyle, ellipsis: this.ellipsis }), inner, list);
    frame.narrator?.describe(describeTree(state, inner.intersection(frame.clip).height), area);
    if (root.isOutdated) frame.outdated = true;
  }

  private rootOf(state = new TreeState<T>()): Branch<T> {
    checkState(state, TreeState, 'Tree');
    state.fitTo(this.roots);
    return state.root;
  }

  private lineOf({ node, parent, branch }: TreeRow<T>, styleFor: Frame['styleFor']): Line {
    const muted = styleFor('muted', 'dim');
    const indent = new Span((this.guides ? '│ ' : '  ').repeat(parent.depth), styleFor('border', 'dim'));
    const arrow = node.children === undefined ? '  ' : branch?.expanded ? '▾ ' : '▸ ';
    let note = new Span('');
    if (branch?.error !== undefined) note = new Span(` ✗ ${branch.error}`, styleFor('error', 'red'));
    else if (branch?.isLoading) note = new Span(' loading…', muted);
    return line`${indent}${new Span(arrow, styleFor('muted'))}${Line.from(node.label)}${note}`;
  }
}

/** A node's place is told among its siblings, and its level when that changes. */
function describeTree<T>(state: TreeState<T>, rows: number): Description {
  const { root, list } = state;
  const shown = { count: root.size, selected: list.selected, first: list.offset, end: list.offset + rows };
  const items = describeItems(shown, (at) => {
    const row = root.rowAt(at);
    return withCommas(String(row.node.label), foldOf(row), row.parent.depth > 0 && `level ${row.parent.depth + 1}`);
  });
  if (items.index === undefined) return { ...items, role: 'tree', state };
  const row = root.rowAt(items.index);
  const { node, parent, index } = row;
  const place = { index, count: parent.nodes.length, status: [`level ${parent.depth + 1}`] };
  return { ...items, ...place, role: 'tree', state, value: String(node.label), detail: foldOf(row) };
}

function foldOf<T>({ node, branch }: TreeRow<T>): string | undefined {
  if (node.children === undefined) return undefined;
  if (branch?.error !== undefined) return `failed: ${branch.error}`;
  return branch?.isLoading ? 'loading' : branch?.expanded ? 'expanded' : 'collapsed';
}
