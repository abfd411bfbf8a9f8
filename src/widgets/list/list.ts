import { oneOf, toCells, toFlag } from '../../base/validate.js';
import type { Frame, StatefulWidget, Widget } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import { drawLine, drawText, lineWidth } from '../../render/text/draw-text.js';
import { withEllipsis } from '../../render/text/ellipsis.js';
import { Line, type LineLike } from '../../render/text/line.js';
import type { Text } from '../../render/text/text.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { describeItems } from '../shared/describe.js';
import { selectedRowStyle } from '../shared/look.js';
import { Placement } from '../shared/placement.js';
import type { CellValue } from '../shared/rows/cell-value.js';
import {
  type HighlightSpacing,
  hasContent,
  heightOf,
  keepsRoom,
  toContent,
  toHighlightSpacing,
  totalHeight,
} from '../shared/rows/content.js';
import { findWindow, firstToFill, type Rows, type RowWindow } from '../shared/rows/row-window.js';
import { findUnrolled } from '../shared/rows/unrolled.js';
import { countOf, itemAt, type LazySource, reader, type Source, toSource } from '../shared/source.js';
import { checkState } from '../shared/stored.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { ListState } from './list-state.js';

/** An item of a list: any text or plain value, or one with a style that fills its rows. It is as tall as its text. */
export type ListItem = CellValue | { readonly content: CellValue; readonly style?: StyleLike };

/** Options of a {@link List}. */
export interface ListOptions extends WidgetOptions {
  /** The style of the selected item. Without it or a symbol, it is the theme's, or in an `App` reverse video. */
  readonly highlightStyle?: StyleLike;
  /** Drawn before the selected item, such as `'> '`. */
  readonly highlightSymbol?: LineLike;
  /** Draws the symbol on every row of the item, not only on the first. */
  readonly repeatHighlightSymbol?: boolean;
  /** When room is kept for the symbol. Default `'when-selected'`. */
  readonly highlightSpacing?: HighlightSpacing;
  /** Where the first item is. Default `'top-to-bottom'`. */
  readonly direction?: 'top-to-bottom' | 'bottom-to-top';
  /** The items kept in view on either side of the selection. Default 0. */
  readonly scrollPadding?: number;
  /** Ends an item that is too wide in `…`. Default `false`. */
  readonly ellipsis?: boolean;
}

const DIRECTIONS = ['top-to-bottom', 'bottom-to-top'] as const;

interface Item {
  readonly content: string | Text;
  readonly style: Style;
}

function toItem(item: ListItem): Item {
  if (hasContent(item)) return { content: toContent(item.content), style: Style.from(item.style) };
  return { content: toContent(item), style: Style.none };
}

/**
 * Items one below the other, of which one can be selected. Only the items in view are read.
 *
 * @example
 * const state = new ListState({ selected: 0 });
 * frame.render(new List(['apples', 'pears'], { highlightSymbol: '> ', highlightStyle: 'bold' }), area, state);
 */
export class List extends Stylable implements Widget, StatefulWidget<ListState> {
  private readonly items: Source<ListItem>;
  private readonly highlightStyle: Style;
  private readonly highlightSymbol: Line;
  private readonly repeatHighlightSymbol: boolean;
  private readonly highlightSpacing: HighlightSpacing;
  private readonly upward: boolean;
  private readonly scrollPadding: number;
  private readonly ellipsis: boolean;
  private readonly block: Block | undefined;

  /** A list of items in any iterable, or in a lazy source. An array is kept, not copied. */
  constructor(items: Iterable<ListItem> | LazySource<ListItem>, options: ListOptions = {}) {
    super(options.style);
    this.items = toSource(items, 'items');
    this.highlightStyle = Style.from(options.highlightStyle);
    this.highlightSymbol = Line.from(options.highlightSymbol ?? '');
    this.repeatHighlightSymbol = options.repeatHighlightSymbol ?? false;
    this.highlightSpacing = toHighlightSpacing(options.highlightSpacing);
    this.upward = oneOf(options.direction ?? 'top-to-bottom', DIRECTIONS, 'direction') === 'bottom-to-top';
    this.scrollPadding = toCells(options.scrollPadding ?? 0, 'scrollPadding');
    this.ellipsis = toFlag(options.ellipsis ?? false, 'ellipsis');
    this.block = toBlock(options.block);
  }

  /** The rows that all items and the block take. Each item of a lazy source counts as one row. */
  heightAt(_width?: number, _state?: unknown, limit = Infinity): number {
    return totalHeight(this.items, limit, (item) => heightOf(toItem(item).content)) + chromeSize(this.block).height;
  }

  /** The size of the items that there is room for. */
  preferredSize(available: Size): Size {
    let width = 0;
    let height = 0;
    for (let index = 0; index < countOf(this.items) && height < available.height; index++) {
      const { content } = toItem(itemAt(this.items, index));
      width = Math.max(width, typeof content === 'string' ? lineWidth(content) : content.width);
      height += heightOf(content);
    }
    if (keepsRoom(this.highlightSpacing, 0)) width += this.highlightSymbol.width;
    return sizeWithChrome({ width, height }, this.block, available);
  }

  /** Draws the items in view, and scrolls `state` so that its selection is among them. */
  draw(frame: Frame, area: Rect, state?: ListState): void {
    const current = state === undefined ? new ListState() : checkState(state, ListState, 'List');
    const inner = drawChrome(frame, area, this.style, this.block, state !== undefined && frame.focused);
    const target = inner.isEmpty ? null : current.fitTo(this.items);
    const count = countOf(this.items);
    if (inner.isEmpty || count === 0) {
      frame.narrator?.describe({ role: 'list', count, state }, inner);
      current.noteDrawn();
      return;
    }

    const read = reader(this.items, toItem);
    const unrolled = findUnrolled(frame, this.items, inner, this.upward);
    const body = unrolled?.area ?? inner;
    const extent = (index: number) => (unrolled ? 1 : heightOf(read(index).content));
    const fills = current.fillsView(frame);
    const rows = { count, extent, need: extent };
    const { first, end } = unrolled ?? this.findItems(rows, body.height, current.offset, target, fills);
    // Only whole items are drawn, unless the first is one that could never be. A state's first frame is Ratatui's.
    const drawnEnd = unrolled || (state && !fills && target === null) ? end : Math.max(end, first + 1);
    const indent = keepsRoom(this.highlightSpacing, current.selected) ? this.highlightSymbol.width : 0;
    const ends: number[] = [];
    let targetArea = target === null ? undefined : unrolled?.lineOf(target);
    for (let index = first, used = 0; index < drawnEnd; index++) {
      const height = Math.min(extent(index), body.height - used);
      const y = this.upward ? body.bottom - used - height : body.y + used;
      const row = new Rect(body.x, y, body.width, height);
      this.drawItem(frame, row, read(index), indent, index === current.selected);
      if (index === target) targetArea = row;
      used += height;
      ends.push(used);
    }
    if (targetArea) frame.noteFocus(targetArea.x + Math.min(indent, targetArea.width - 1), targetArea.y);
    if (frame.narrator) {
      const items = describeItems({ count, selected: current.selected, first, end: drawnEnd }, (at) =>
        String(read(at).content),
      );
      frame.narrator.describe({ ...items, role: 'list', state }, area);
    }
    if (targetArea && current.hasMoved) frame.reveal(targetArea);
    current.noteDrawn({
      placement: new Placement(body, frame.clip),
      first,
      whole: end - first,
      ends,
      upward: this.upward,
      unrolled: unrolled !== undefined,
    });
  }

  private findItems(rows: Rows, height: number, offset: number, target: number | null, fills: boolean): RowWindow {
    const window = this.windowAround(target, rows, height, offset);
    return fills ? findWindow(rows, height, firstToFill(rows, height, window), target) : window;
  }

  /** Keeps as much of the scroll padding in view as fits on both sides. */
  private windowAround(selected: number | null, rows: Rows, height: number, offset: number): RowWindow {
    if (selected === null) return findWindow(rows, height, offset, null);
    let low = selected;
    let high = selected;
    for (let step = 0, used = rows.extent(selected); step < Math.min(this.scrollPadding, height); step++) {
      const lower = Math.max(0, low - 1);
      const higher = Math.min(rows.count - 1, high + 1);
      used += (lower < low ? rows.extent(lower) : 0) + (higher > high ? rows.extent(higher) : 0);
      if (used > height) break;
      low = lower;
      high = higher;
    }
    return findWindow(rows, height, Math.min(offset, low), high);
  }

  private drawItem(frame: Frame, row: Rect, item: Item, indent: number, selected: boolean): void {
    const { buffer } = frame;
    if (row.bottom <= buffer.clipTop || row.y >= buffer.clipBottom) return;
    // On its items, the list's style wins over the block's.
    buffer.setStyle(row, this.block?.style.isEmpty === false ? this.style.patch(item.style) : item.style);
    const width = row.width - indent;
    if (width > 0) {
      const content = this.ellipsis ? withEllipsis(item.content, width) : item.content;
      drawText(buffer, content, row.x + indent, row.y, width, row.height);
    }
    if (!selected) return;
    buffer.setStyle(row, selectedRowStyle(frame, this.highlightStyle, indent > 0 || !this.highlightStyle.isEmpty));
    const marked = indent === 0 ? 0 : Math.min(row.height, this.repeatHighlightSymbol ? Infinity : 1);
    for (let line = 0; line < marked; line++) {
      drawLine(buffer, this.highlightSymbol, row.x, row.y + line, Math.min(indent, row.width));
    }
  }
}
