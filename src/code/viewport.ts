import { refuse, toCells, toFlag } from '../base/validate.js';
import type { Frame } from '../render/frame.js';
import { Rect, type Size } from '../render/geometry/rect.js';
import type { Style } from '../render/style/style.js';
import { textWidth } from '../render/text/unicode.js';
import type { Block } from '../widgets/block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../widgets/block/chrome.js';
import { checkState } from '../widgets/shared/stored.js';
import type { WidgetOptions } from '../widgets/shared/widget-options.js';
import type { TextDocument } from '../widgets/text-view/document.js';
import { describeDocument } from '../widgets/text-view/document.js';
import { DocumentLayout } from '../widgets/text-view/document-layout.js';
import { drawPager, notePanes, searchRows } from '../widgets/text-view/pager.js';
import { firstAtLeast } from '../widgets/text-view/search.js';
import { TextViewState } from '../widgets/text-view/text-view-state.js';

/** The options that `Code` and `Diff` share. */
export interface CodeViewOptions extends WidgetOptions {
  /** Wraps long lines. By default they are cut, and scroll sideways. */
  readonly wrap?: boolean;
  /** Without a state, the columns and rows that are scrolled out of view. `x` applies only without `wrap`. */
  readonly scroll?: { readonly x?: number; readonly y?: number };
}

/** A scroll view tries its content with and without the scrollbar, and the content may be shown twice. */
const WIDTHS_KEPT = 4;

/** The first row of each wrapped line of one text, at the last few widths, as far down as has been asked. */
export class RowTops {
  private readonly byWidth = new Map<string, number[]>();

  /** The tops of the lines down to the one that holds `row`, and that of the line after them. */
  reach(layout: DocumentLayout, variant: number, row: number): readonly number[] {
    const key = `${layout.width} ${variant}`;
    const tops = this.byWidth.get(key) ?? [0];
    this.byWidth.set(key, tops);
    if (this.byWidth.size > WIDTHS_KEPT) this.byWidth.delete(this.byWidth.keys().next().value as string);
    for (let line = tops.length - 1; line < layout.document.count && tops[line] <= row; line++) {
      tops.push(tops[line] + layout.rowsOf(line));
    }
    return tops;
  }

  forgetFrom(line: number): void {
    for (const tops of this.byWidth.values()) tops.length = Math.min(tops.length, line + 1);
  }
}

/** A document whose lines last from frame to frame, so that it has a height. */
export interface CodeDocument extends TextDocument {
  readonly isCode: true;
  readonly tops: RowTops;
  /** Tells apart the options under which the same lines wrap in other places. */
  readonly variant: number;
}

/** Measures and draws a document: as a pager with a state, and without one from a fixed place. */
export class Viewport {
  private readonly documentAt: (width: number) => CodeDocument;
  private readonly wraps: boolean;
  private readonly scrollX: number;
  private readonly scrollY: number;
  private readonly block: Block | undefined;

  constructor({ wrap = false, scroll = {}, block }: CodeViewOptions, documentAt: (width: number) => CodeDocument) {
    if (typeof scroll !== 'object' || scroll === null) refuse('scroll', 'an object such as { y: 3 }', scroll);
    this.documentAt = documentAt;
    this.wraps = toFlag(wrap, 'wrap');
    this.scrollX = toCells(scroll.x ?? 0, 'scroll.x');
    this.scrollY = toCells(scroll.y ?? 0, 'scroll.y');
    this.block = toBlock(block);
  }

  heightAt(width: number, state: TextViewState | undefined, limit = Number.POSITIVE_INFINITY): number {
    const chrome = chromeSize(this.block);
    const inner = Math.max(0, toCells(width, 'width') - chrome.width);
    const document = this.documentAt(inner);
    const tops = this.wraps && document.tops.reach(new DocumentLayout(document, inner, true), document.variant, limit);
    return chrome.height + searchRows(state) + (tops ? tops[tops.length - 1] : document.count);
  }

  preferredSize(available: Size, state: TextViewState | undefined): Size {
    const document = this.documentAt(available.width - chromeSize(this.block).width);
    let widest = 0;
    for (let line = 0; line < Math.min(document.count, available.height); line++) {
      const texts = document.textsAt(line);
      const gutter = document.gutterAt(line, available.width);
      const side = Math.max(...texts.map((text) => gutter + textWidth(text, available.width)), 2 * gutter);
      widest = Math.max(widest, texts.length === 1 ? side : available.width);
    }
    const { width } = sizeWithChrome({ width: widest, height: 0 }, this.block, available);
    return { width, height: Math.min(available.height, this.heightAt(width, state, available.height)) };
  }

  draw(frame: Frame, area: Rect, style: Style, state: TextViewState | undefined): void {
    if (state !== undefined) checkState(state, TextViewState, 'TextView');
    const inner = drawChrome(frame, area, style, this.block, state !== undefined && frame.focused);
    const document = this.documentAt(inner.width);
    if (state) {
      drawPager(frame, inner, document, this.wraps, state);
      return;
    }
    const top = Math.max(inner.y, frame.buffer.clipTop);
    const shown = new Rect(inner.x, top, inner.width, Math.min(inner.bottom, frame.buffer.clipBottom) - top);
    if (shown.isEmpty) return;
    const layout = new DocumentLayout(document, inner.width, this.wraps);
    const row = this.scrollY + top - inner.y;
    const tops = this.wraps ? document.tops.reach(layout, document.variant, row) : undefined;
    const line = tops ? firstAtLeast(tops, row + 1) - 1 : row;
    if (document.sides === 2) notePanes(frame, shown, document);
    const end = layout.draw(frame, shown, { line, row: tops ? row - tops[line] : 0 }, this.scrollX);
    frame.narrator?.describe(describeDocument(document, line, end), area);
  }
}
