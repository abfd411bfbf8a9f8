import { oneOf, toCells, toFlag } from '../../base/validate.js';
import type { Frame, StatefulWidget } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import { type ConstraintLike, fill, min, toConstraint } from '../../render/layout/constraint.js';
import type { Direction } from '../../render/layout/layout.js';
import { growByWeight } from '../../render/layout/share.js';
import { solve } from '../../render/layout/solve.js';
import { Stylable } from '../../render/style/stylable.js';
import { type Block, FOCUSED_BORDER } from '../block/block.js';
import { drawChrome, toBlock } from '../block/chrome.js';
import { type Content, drawEntry } from '../containers/box.js';
import { type Entry, type EntryOptions, toEntry } from '../containers/container.js';
import { roleStyle } from '../shared/look.js';
import { Placement } from '../shared/placement.js';
import { toArray } from '../shared/source.js';
import { checkState } from '../shared/stored.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { drawDivider, joinEnds, linesOf, SharedEdge } from './dividers.js';
import { SplitState } from './split-state.js';

/** A pane of a {@link Split} with more to it than its content. */
export interface SplitPaneOptions extends EntryOptions {
  /** Its size until a divider is moved: any constraint. Default `fill()`. */
  readonly size?: ConstraintLike;
  /** The fewest cells that it keeps. With 0 it can be closed. Default 3. */
  readonly min?: number;
}

/** A widget, an entity, a string or `{ content, size, min }`. `false`, `null` and `undefined` are left out. */
export type SplitPane = Entry<SplitPaneOptions>;

/** Options of a {@link Split}. */
export interface SplitOptions extends WidgetOptions {
  /** Default `'horizontal'`: side by side. */
  readonly direction?: Direction;
  /** For panes that have blocks: neighbours share a border, which is the divider. Otherwise a line is drawn. */
  readonly mergeBorders?: boolean;
}

interface Pane {
  readonly index: number;
  readonly content: Content;
  readonly state: unknown;
  readonly constraint: ConstraintLike;
  readonly min: number;
}

/**
 * Panes whose dividers the user can move, by dragging or with Alt and an arrow. A pane can be another split.
 *
 * @example
 * const sizes = new SplitState();
 * const split = new Split([{ content: 'Files', size: '30%', min: 12 }, 'Preview'], { block: Block.bordered() });
 * frame.render(control(split, sizes, { focusable: false }), area);
 */
export class Split extends Stylable implements StatefulWidget<SplitState> {
  private readonly panes: readonly SplitPane[];
  private readonly horizontal: boolean;
  private readonly mergeBorders: boolean;
  private readonly block: Block | undefined;

  /** An array is kept, not copied. */
  constructor(panes: Iterable<SplitPane>, options: SplitOptions = {}) {
    super(options.style);
    this.panes = toArray(panes, 'panes');
    this.horizontal =
      oneOf(options.direction ?? 'horizontal', ['horizontal', 'vertical'], 'direction') === 'horizontal';
    this.mergeBorders = toFlag(options.mergeBorders ?? false, 'mergeBorders');
    this.block = toBlock(options.block);
  }

  /** Draws the panes and their dividers. */
  draw(frame: Frame, area: Rect, state: SplitState): void {
    checkState(state, SplitState, 'Split');
    const { block, horizontal, mergeBorders } = this;
    const inner = drawChrome(frame, area, this.style, block);
    const panes = this.readPanes();
    const gap = mergeBorders ? -1 : 1;
    const room = Math.max(0, (horizontal ? inner.width : inner.height) - gap * Math.max(0, panes.length - 1));
    const sizes = sizesOf(panes, state.sizes, room);
    const part = (start: number, size: number) =>
      horizontal
        ? new Rect(inner.x + start, inner.y, size, inner.height)
        : new Rect(inner.x, inner.y + start, inner.width, size);
    const starts = [0];
    for (const size of sizes.slice(0, -1)) starts.push(starts[starts.length - 1] + size + gap);
    const areas = sizes.map((size, index) => part(starts[index], size).intersection(inner));
    const dividers = starts.slice(1).map((start) => part(mergeBorders ? start : start - 1, 1).intersection(inner));

    const firstLine = linesOf(frame).length;
    const focusedPane = this.drawPanes(frame, panes, areas, dividers);
    const focused = frame.focused && frame.owner !== undefined;
    // On a bare Tui every pane counts as focused, so the keys stay with the divider that was last moved.
    const follows = frame.owner && !focused && !state.grab && focusedPane >= 0;
    state.divider = Math.max(0, Math.min(follows ? focusedPane : state.divider, dividers.length - 1));
    state.view = {
      horizontal,
      panes: panes.map(({ index, min }, at) => ({ index, min, size: sizes[at] })),
      dividers: dividers.map((divider) => new Placement(divider, frame.clip)),
      focused,
    };

    if (focused && dividers.length > 0) {
      const divider = dividers[state.divider];
      const value = `${sizes[state.divider]} ${horizontal ? 'columns to the left' : 'rows above'}`;
      frame.noteFocus(divider.x, divider.y);
      frame.narrator?.add({ role: 'divider', state, value, index: state.divider, count: dividers.length }, divider);
    }
    if (focusedPane >= 0 && !area.isEmpty) block?.drawEdges(frame, area, this.style, true);
    const style = roleStyle(frame, 'border', this.style);
    if (!mergeBorders)
      for (const divider of dividers) drawDivider(frame, { area: divider, upright: horizontal }, style);
    const isOwn = (x: number, y: number) =>
      inner.contains(x, y) ? dividers.some((divider) => divider.contains(x, y)) : area.contains(x, y);
    for (const line of linesOf(frame).slice(firstLine)) joinEnds(frame, line, isOwn);
    if ((focused || state.grab) && dividers.length > 0) {
      frame.buffer.setStyle(dividers[state.divider], frame.highlight(frame.styleFor('border-focused', FOCUSED_BORDER)));
    }
  }

  /** @internal */
  drawOffscreen(frame: Frame, area: Rect, state: SplitState): void {
    this.draw(frame, area, state);
  }

  private readPanes(): Pane[] {
    return this.panes.flatMap((given, index) => {
      const pane = toEntry(given, 'a pane of a Split');
      if (!pane) return [];
      const least = Math.max(toCells(pane.min ?? 3, 'min'), this.mergeBorders ? 1 : 0);
      return [{ index, content: pane.content, state: pane.state, constraint: pane.size ?? fill(), min: least }];
    });
  }

  /** Gives the pane that holds the focus, or -1. */
  private drawPanes(frame: Frame, panes: readonly Pane[], areas: readonly Rect[], dividers: readonly Rect[]): number {
    let focusedPane = -1;
    for (const [index, { content, state }] of panes.entries()) {
      const edge = this.mergeBorders && index > 0 ? new SharedEdge(frame, dividers[index - 1]) : undefined;
      const { focusedDraws } = frame;
      frame.notePane(areas[index]);
      drawEntry(frame, content, areas[index], state);
      if (frame.focusedDraws > focusedDraws) focusedPane = index;
      frame.narrator?.enter({ hidden: true });
      edge?.merge(frame.buffer, focusedPane === index - 1);
      frame.narrator?.exit();
    }
    return focusedPane;
  }
}

/** The cells of each pane: its share of `room`, or its least size if that is more. */
function sizesOf(panes: readonly Pane[], shares: SplitState['sizes'], room: number): number[] {
  const extents = (edges: readonly number[]) => panes.map((_, at) => edges[2 * at + 1] - edges[2 * at]);
  const sizes = panes.map((pane) => pane.min);
  const spare = room - sizes.reduce((sum, size) => sum + size, 0);
  if (spare <= 0 || panes.length === 0) return extents(solve(sizes.map(min), room, 'start', 0));

  const first = extents(
    solve(
      panes.map((pane) => toConstraint(pane.constraint)),
      room,
      'stretch',
      0,
    ),
  );
  const known = panes.reduce((sum, { index }) => sum + (shares[index] ?? 0), 0);
  const unknown = panes.reduce((sum, { index }, at) => sum + (typeof shares[index] === 'number' ? 0 : first[at]), 0);
  // A pane that has no share yet gets its first size, and the others share the rest.
  const weights = panes.map(({ index }, at) => {
    const share = shares[index];
    return typeof share === 'number' && known > 0 ? (share / known) * (room - unknown) : first[at];
  });
  growByWeight(sizes, weights, spare);
  return extents(
    solve(
      sizes.map((size) => fill(size)),
      room,
      'start',
      0,
    ),
  );
}
