import { show, toCells, toFlag } from '../../base/validate.js';
import type { Frame, Widget } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { Style } from '../../render/style/style.js';
import { type Alignment, toAlignment } from '../../render/text/alignment.js';
import { type LineLike, plainText } from '../../render/text/line.js';
import type { WrapOptions } from '../../render/text/line-wrapper.js';
import { Text, type TextLike } from '../../render/text/text.js';
import { textWidth } from '../../render/text/unicode.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { linesBetween } from '../shared/describe.js';
import { countOf, isLazy, itemAt, type LazySource, toSource } from '../shared/source.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { type Body, drawCut, drawWrapped } from './draw-rows.js';
import { RowIndex, type TextAnchor } from './row-index.js';

/** Options of a {@link Paragraph}. */
export interface ParagraphOptions extends WidgetOptions {
  /**
   * Wraps lines between words. By default lines are cut. `trim` removes blanks at the start of rows, and `indent` moves
   * each row of a line after its first to the right by that many cells.
   */
  readonly wrap?: boolean | { readonly trim?: boolean; readonly indent?: number };
  /** Shows `…` where text is cut off: at the end of each long line, or with `wrap`, at the end of the last row. */
  readonly ellipsis?: boolean;
  /** For lines that have no alignment of their own or from their text. Default `'left'`. */
  readonly alignment?: Alignment;
  /** The columns and rows that are scrolled out of view. `y` counts rows after wrapping; `x` applies only without. */
  readonly scroll?: { readonly x?: number; readonly y?: number };
}

const TOP: TextAnchor = { line: 0, index: 0 };

/**
 * Text that can wrap and scroll. Only the rows in view cost time, however long the text is.
 *
 * @example
 * frame.render(new Paragraph('Once upon a time…', { wrap: true, scroll: { y: 3 }, block: Block.bordered() }), area);
 */
export class Paragraph extends Stylable implements Widget {
  private readonly body: Body;
  private readonly wrap: WrapOptions | undefined;
  private readonly scrollX: number;
  private readonly scrollY: number;
  private readonly block: Block | undefined;

  /** A paragraph of a text, or of lines in a list or a lazy source. An array is kept, not copied. */
  constructor(content: TextLike | Iterable<LineLike> | LazySource<LineLike>, options: ParagraphOptions = {}) {
    super(options.style);
    const { wrap = false, scroll = {} } = options;
    if (typeof wrap !== 'boolean' && (typeof wrap !== 'object' || wrap === null)) {
      throw new TypeError(`wrap must be true, false or { trim, indent }, but is ${show(wrap)}`);
    }
    if (typeof scroll !== 'object' || scroll === null || Array.isArray(scroll)) {
      throw new TypeError(`scroll must be an object such as { y: 3 }, but is ${show(scroll)}`);
    }
    this.body = toBody(
      content,
      toAlignment(options.alignment) ?? 'left',
      toFlag(options.ellipsis ?? false, 'ellipsis'),
    );
    const { trim, indent = 0 } = typeof wrap === 'object' ? wrap : {};
    this.wrap = wrap ? { trim: trim === true, indent: toCells(indent, 'wrap.indent') } : undefined;
    this.scrollX = toCells(scroll.x ?? 0, 'scroll.x');
    this.scrollY = toCells(scroll.y ?? 0, 'scroll.y');
    this.block = toBlock(options.block);
  }

  /** The rows that all of it takes at a width, its block included. It may stop counting at `limit`. */
  heightAt(width: number, _state?: unknown, limit = Number.POSITIVE_INFINITY): number {
    return chromeSize(this.block).height + (this.indexAt(width)?.height(limit) ?? countOf(this.body.lines));
  }

  /** The size at which as much of it shows as can. */
  preferredSize(available: Size): Size {
    const { lines } = this.body;
    const shown = Math.min(countOf(lines), available.height);
    let widest = 0;
    for (let line = 0; line < shown; line++) {
      widest = Math.max(widest, textWidth(plainText(itemAt(lines, line)), available.width));
    }
    const { width } = sizeWithChrome({ width: widest, height: 0 }, this.block, available);
    return { width, height: Math.min(available.height, this.heightAt(width, undefined, available.height)) };
  }

  /** Draws the rows that are in view. */
  draw(frame: Frame, area: Rect): void {
    const { buffer } = frame;
    const inner = drawChrome(frame, area, this.style, this.block);
    const top = Math.max(inner.y, buffer.clipTop);
    const shown = new Rect(inner.x, top, inner.width, Math.min(inner.bottom, buffer.clipBottom) - top);
    if (shown.isEmpty) return;
    // Inside the block, the paragraph's style wins over the block's.
    if (this.block && this.block.style !== Style.none) buffer.setStyle(shown, this.style);

    const row = this.scrollY + top - inner.y;
    if (frame.narrator) {
      const { lines } = this.body;
      const [first, last] = [row, row + shown.height - 1].map((at) => this.locate(area.width, at).line);
      const end = Math.min(last + 1, countOf(lines));
      frame.narrator.describe(
        { lines: linesBetween(first, end, (line) => plainText(itemAt(lines, line) ?? '')) },
        inner,
      );
    }
    if (this.wrap) {
      const rest = new Rect(inner.x, top, inner.width, inner.bottom - top);
      drawWrapped(frame, this.body, rest, row === 0 ? TOP : this.locate(area.width, row), this.wrap);
    } else drawCut(buffer, this.body, shown, row, this.scrollX);
  }

  /** @internal The place in the text at which a row of the widget begins. */
  anchorAt(width: number, row: number): TextAnchor {
    const above = this.rowsAbove;
    return row < above ? { line: row - above, index: 0 } : this.locate(width, row - above);
  }

  /** @internal The row of the widget that shows a place in the text. */
  rowAt(width: number, anchor: TextAnchor): number {
    return this.rowsAbove + (anchor.line < 0 ? anchor.line : (this.indexAt(width)?.rowAt(anchor) ?? anchor.line));
  }

  private get rowsAbove(): number {
    return this.block?.inner(new Rect(0, 0, 1, 1)).y ?? 0;
  }

  private locate(width: number, row: number): TextAnchor {
    return this.indexAt(width)?.anchorAt(row) ?? { line: row, index: 0 };
  }

  private indexAt(width: number): RowIndex | undefined {
    const inner = toCells(width, 'width') - chromeSize(this.block).width;
    return this.wrap && inner > 0 ? RowIndex.of(this.body.lines, inner, this.wrap) : undefined;
  }
}

function toBody(
  content: TextLike | Iterable<LineLike> | LazySource<LineLike>,
  alignment: Alignment,
  ellipsis: boolean,
): Body {
  if (isLazy<LineLike>(content)) return { lines: toSource(content, 'content'), style: Style.none, alignment, ellipsis };
  const text = content instanceof Text ? content : new Text(content);
  return { lines: text.rows, style: text.style, alignment: text.alignment ?? alignment, ellipsis };
}
