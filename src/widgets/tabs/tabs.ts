import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import type { Frame, StatefulWidget, Widget } from '../../render/frame.js';
import type { Rect, Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import type { Style, StyleLike } from '../../render/style/style.js';
import { lineWidth } from '../../render/text/draw-line.js';
import { Line, type LineLike } from '../../render/text/line.js';
import { Span, type SpanLike } from '../../render/text/span.js';
import { seek } from '../../render/text/unicode.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { describeItems } from '../shared/describe.js';
import { toHighlight } from '../shared/look.js';
import { Placement } from '../shared/placement.js';
import { toArray } from '../shared/source.js';
import { checkState, toIndexOrNull } from '../shared/stored.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { TabsState } from './tabs-state.js';

/** Options of {@link Tabs}. */
export interface TabsOptions extends WidgetOptions {
  /** The tab to highlight when drawn without a state. Default 0; `null` highlights none. */
  readonly selected?: number | null;
  /** The style of the selected title, in place of the default: the theme's selection, or reverse video. */
  readonly highlightStyle?: StyleLike;
  /** Drawn between tabs. Default `'│'`. */
  readonly divider?: SpanLike;
  /** Drawn before each title. Default `' '`. */
  readonly paddingLeft?: LineLike;
  /** Drawn after each title. Default `' '`. */
  readonly paddingRight?: LineLike;
}

/**
 * A row of titles, of which one is highlighted. With a {@link TabsState} it also scrolls to keep that one in view.
 *
 * @example
 * frame.render(new Tabs(['Inbox', 'Sent', 'Drafts'], { selected: 1 }), area);
 */
export class Tabs extends Stylable implements Widget, StatefulWidget<TabsState> {
  private readonly titles: readonly LineLike[];
  private readonly selected: number | null;
  private readonly highlightStyle: Style | undefined;
  private readonly divider: Span;
  private readonly paddingLeft: Line;
  private readonly paddingRight: Line;
  private readonly block: Block | undefined;

  /** Tabs with the titles in any iterable. */
  constructor(titles: Iterable<LineLike>, options: TabsOptions = {}) {
    super(options.style);
    this.titles = toArray(titles, 'titles');
    this.selected = options.selected === undefined ? 0 : toIndexOrNull(options.selected, 'selected');
    this.highlightStyle = toHighlight(options.highlightStyle);
    this.divider = Span.from(options.divider ?? '│');
    this.paddingLeft = Line.from(options.paddingLeft ?? ' ');
    this.paddingRight = Line.from(options.paddingRight ?? ' ');
    this.block = toBlock(options.block);
  }

  /** One row, and those of its block. */
  heightAt(_width?: number): number {
    return 1 + chromeSize(this.block).height;
  }

  /** The size at which every title shows. */
  preferredSize(available: Size): Size {
    const around = this.paddingLeft.width + this.paddingRight.width + this.divider.width;
    const width = this.titles.reduce((sum, title) => sum + around + lineWidth(title), -this.divider.width);
    return sizeWithChrome({ width: Math.max(0, width), height: 1 }, this.block, available);
  }

  /** Draws the titles on the first row. */
  draw(frame: Frame, area: Rect, state?: TabsState): void {
    const { buffer } = frame;
    const inner = drawChrome(frame, area, this.style, this.block, state !== undefined && frame.focused);
    const formerFirst = state === undefined ? 0 : checkState(state, TabsState, 'Tabs').fitTo(this.titles);
    const selected = state ? state.selected : this.selected;
    const first = state ? this.firstInView(formerFirst, selected ?? 0, inner.width) : 0;
    const divider = new Line(this.divider, { style: frame.styleFor('border').patch(this.inheritedInk(frame)) });

    const edges: number[] = [];
    for (let index = first, x = inner.x; index < this.titles.length && x < inner.right && !inner.isEmpty; index++) {
      if (index > first) x = write(buffer, divider, x, inner);
      const start = write(buffer, this.paddingLeft, x, inner);
      const end = write(buffer, Line.from(this.titles[index]), start, inner);
      if (index === selected) buffer.styleRow(start, end, inner.y, this.selectionStyle(frame, state !== undefined));
      if (index === selected && state) frame.noteFocus(start, inner.y);
      edges.push(x);
      x = write(buffer, this.paddingRight, end, inner);
      edges.push(x);
    }
    if (frame.narrator) {
      const tabs = describeItems({ count: this.titles.length, selected }, (index) => String(this.titles[index]));
      frame.narrator.describe({ ...tabs, role: 'tabs', state, focused: state !== undefined }, area);
    }
    state?.noteDrawn({ placement: new Placement(inner, frame.clip), first, edges });
  }

  /** The user's colour, which wins over the theme's. */
  private inheritedInk(frame: Frame): StyleLike | undefined {
    return frame.theme && this.style.foreground;
  }

  private selectionStyle(frame: Frame, interactive: boolean): Style {
    if (this.highlightStyle) return frame.highlight(this.highlightStyle);
    if (interactive && !frame.focused) return frame.styleFor('selection-unfocused', ['bold', 'underlined']);
    return frame.styleFor('selection', 'reversed');
  }

  /** The first tab to draw: as before if that shows the selected one, but never so late that room is wasted. */
  private firstInView(former: number, selected: number, width: number): number {
    const around = this.paddingLeft.width + this.paddingRight.width;
    const earliestBefore = (last: number) => {
      let first = last + 1;
      for (let used = -this.divider.width; first > 0; first--) {
        used += this.divider.width + around + lineWidth(this.titles[first - 1]);
        if (used > width) break;
      }
      return Math.min(first, last);
    };
    if (this.titles.length === 0) return 0;
    return Math.min(Math.max(former, earliestBefore(selected)), selected, earliestBefore(this.titles.length - 1));
  }
}

/** Writes as much of each span as fits whole into the first row of `area`, and returns the column after it. */
function write(buffer: CellBuffer, line: Line, from: number, { y, right }: Rect): number {
  let x = from;
  for (const { content, style } of line.spans) {
    const { width } = seek(content, right - x);
    buffer.write(x, y, content, line.style.patch(style), right - x);
    x = x + width > right ? right - 1 : x + width;
  }
  return x;
}
