import { oneOf, show, toCells } from '../../base/validate.js';
import type { Frame, StatefulWidget, WidgetLike } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, toBlock } from '../block/chrome.js';
import { drawEntry } from '../containers/box.js';
import { Scrollbar, type ScrollbarOrientation } from '../scrollbar/scrollbar.js';
import { Placement } from '../shared/placement.js';
import { isIterable, toArray } from '../shared/source.js';
import { checkState } from '../shared/stored.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { ScrollViewState } from './scroll-view-state.js';
import { heightOf, type ScrollViewItem, widgetOf } from './stack.js';

const SCROLLBARS = ['auto', 'always', 'never'] as const;

/** Options of a {@link ScrollView}. */
export interface ScrollViewOptions extends WidgetOptions {
  /** The rows of a content that is one widget. By default, what its `heightAt` says. */
  readonly contentHeight?: number;
  /** The columns of the content, if it is to scroll sideways. By default, and at least, those of the view. */
  readonly contentWidth?: number;
  /** Gives it a natural height: that of its content, up to this many rows. By default it fills what it is given. */
  readonly maxRows?: number;
  /** When the vertical scrollbar takes a column. Default `'auto'`: while there is something to scroll. */
  readonly scrollbar?: 'auto' | 'always' | 'never';
}

/**
 * A window onto content that may be taller or wider than it: any widget or entity, or a list of them from top to
 * bottom. It scrolls to an entity that gets the focus, and keeps its place when a resize wraps the text anew.
 *
 * @example
 * const state = new ScrollViewState({ follow: true });
 * const view = new ScrollView(new Paragraph('A long text…', { wrap: true }), { block: Block.bordered() });
 * frame.render(view, area, state);
 */
export class ScrollView extends Stylable implements StatefulWidget<ScrollViewState> {
  private readonly items: readonly ScrollViewItem[];
  private readonly contentHeight: number | undefined;
  private readonly contentWidth: number;
  private readonly scrollbar: (typeof SCROLLBARS)[number];
  private readonly maxRows: number | undefined;
  private readonly block: Block | undefined;

  /** An array is kept, not copied. Keep its widgets too: one that is made anew is measured anew. */
  constructor(content: WidgetLike | Iterable<ScrollViewItem>, options: ScrollViewOptions = {}) {
    super(options.style);
    const { contentHeight, contentWidth = 0, scrollbar = 'auto' } = options;
    const isList = isIterable<ScrollViewItem>(content);
    if (!isList && typeof content !== 'string' && typeof content?.draw !== 'function') {
      throw new TypeError(`content must be a widget, a string or a list of those, but is ${show(content)}`);
    }
    if (isList && contentHeight !== undefined) {
      throw new TypeError('contentHeight is for a content that is one widget; in a list, write { content, height }');
    }
    this.items = isList ? toArray(content, 'content') : [content];
    this.contentHeight = contentHeight === undefined ? undefined : toCells(contentHeight, 'contentHeight');
    this.contentWidth = toCells(contentWidth, 'contentWidth');
    this.scrollbar = oneOf(scrollbar, SCROLLBARS, 'scrollbar');
    this.maxRows = options.maxRows === undefined ? undefined : toCells(options.maxRows, 'maxRows');
    this.block = toBlock(options.block);
  }

  /** With `maxRows`, the rows of its content up to that many, and the block's. Without, it has no natural height. */
  get heightAt(): ((width: number) => number) | undefined {
    const { maxRows, items } = this;
    if (maxRows === undefined) return undefined;
    return (width) => {
      const chrome = chromeSize(this.block);
      // Two rows, so that it shows whether a horizontal bar takes one.
      const view = this.viewIn(new Rect(0, 0, width - chrome.width, 2), this.scrollbar === 'always');
      let rows = this.contentHeight ?? 0;
      for (let index = 0; this.contentHeight === undefined && index < items.length && rows < maxRows; index++) {
        rows += heightOf(items[index], Math.max(view.width, this.contentWidth));
      }
      return Math.min(rows, maxRows) + 2 - view.height + chrome.height;
    };
  }

  /** Draws the part of the content that is in view. */
  draw(frame: Frame, area: Rect, state: ScrollViewState): void {
    checkState(state, ScrollViewState, 'ScrollView');
    const inner = drawChrome(frame, area, this.style, this.block, frame.focused);
    state.placement = new Placement(area, frame.clip);
    if (inner.isEmpty) {
      for (const item of this.items) drawEntry(frame, widgetOf(item), inner);
      return;
    }
    state.fitTo((beforeRewrap) => this.measure(inner, state, beforeRewrap));
    const view = this.viewIn(inner, state.hasBar);

    const outer = frame.revealed;
    frame.revealed = undefined;
    frame.notePane(view);
    const { focusedDraws } = frame;
    frame.render({ draw: () => this.drawContent(frame, view, state) }, view);
    if (frame.focusedDraws > focusedDraws) this.block?.drawEdges(frame, area, this.style, true);
    frame.revealed = this.reveal(frame, view, state) ?? outer;

    state.bar.position = state.offset;
    state.barX.position = state.offsetX;
    const right = new Rect(view.right, view.y, inner.right - view.right, view.height);
    const bottom = new Rect(view.x, view.bottom, view.width, inner.bottom - view.bottom);
    frame.render(viewScrollbar(frame, 'vertical-right'), right, state.bar);
    frame.render(viewScrollbar(frame, 'horizontal-bottom'), bottom, state.barX);
  }

  /** @internal */
  drawOffscreen(frame: Frame, area: Rect, state: ScrollViewState): void {
    this.draw(frame, area, state);
  }

  private viewIn(inner: Rect, hasBar: boolean): Rect {
    const width = inner.width - (hasBar ? 1 : 0);
    const hasBarX = this.contentWidth > width && this.scrollbar !== 'never' && inner.height > 1;
    return new Rect(inner.x, inner.y, width, inner.height - (hasBarX ? 1 : 0));
  }

  /** A scrollbar narrows the content, which may then be taller. So it measures as before, and again if that was wrong. */
  private measure(inner: Rect, state: ScrollViewState, beforeRewrap: () => void): { content: Size; view: Size } {
    const { stack } = state;
    const possible = this.scrollbar !== 'never' && inner.width > 1;
    const attempt = (hasBar: boolean): Rect => {
      const view = this.viewIn(inner, hasBar);
      const width = Math.max(view.width, this.contentWidth);
      if (stack.width >= 0 && width !== stack.width) beforeRewrap();
      stack.measure(this.items, width, state.offset, state.offset + view.height, this.contentHeight);
      state.hasBar = hasBar;
      return view;
    };
    let view = attempt(possible && (state.hasBar || this.scrollbar === 'always'));
    const wanted = possible && (this.scrollbar === 'always' || !this.fits(inner, view, state));
    if (wanted !== state.hasBar) view = attempt(wanted);
    return { content: { width: stack.width, height: stack.height }, view };
  }

  /** Whether the content needs no bar. One that overflows by little may do so only because the bar narrows it. */
  private fits(inner: Rect, view: Rect, { stack, hasBar }: ScrollViewState): boolean {
    if (stack.height <= view.height) return true;
    if (!hasBar || stack.height > 2 * view.height + 1) return false;
    const full = this.viewIn(inner, false);
    const width = Math.max(full.width, this.contentWidth);
    return (this.contentHeight ?? this.items.reduce((sum, item) => sum + heightOf(item, width), 0)) <= full.height;
  }

  private drawContent(frame: Frame, view: Rect, { stack, offset, offsetX }: ScrollViewState): void {
    const { items } = this;
    const { tops } = stack;
    for (let index = 0; index < items.length; index++) {
      const y = view.y + tops[index] - offset;
      const height = tops[index + 1] - tops[index];
      if (items.length > 1 && !stack.isLive(index) && (y >= view.bottom || y + height <= view.y)) continue;
      const area = new Rect(view.x - offsetX, y, stack.width, height);
      // A content that is one widget may draw entities of its own, so it is always drawn.
      if (items.length === 1) frame.render(widgetOf(items[index]), area);
      else drawEntry(frame, widgetOf(items[index]), area);
    }
  }

  /** Scrolls to what the content asked to be shown, and gives where that now is, for a scroll view further out. */
  private reveal(frame: Frame, view: Rect, state: ScrollViewState): Rect | undefined {
    const target = frame.revealed;
    if (!target) return undefined;
    const moved = state.bringIntoView(target, view);
    if (moved.x !== 0 || moved.y !== 0) frame.outdated = true;
    return target.offset(-moved.x, -moved.y).intersection(view);
  }
}

/** The thin bar of a view that scrolls, which shows the focus. */
export function viewScrollbar(frame: Frame, orientation: ScrollbarOrientation): Scrollbar {
  const [thumbSymbol, trackSymbol] = orientation.startsWith('vertical') ? '┃│' : '━─';
  const thumbStyle = frame.focused ? frame.styleFor('accent', 'bold') : undefined;
  const trackStyle = frame.styleFor('track', 'dim');
  return new Scrollbar({
    orientation,
    thumbSymbol,
    trackSymbol,
    thumbStyle,
    trackStyle,
    beginSymbol: null,
    endSymbol: null,
  });
}
