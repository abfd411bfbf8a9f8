import type { Frame, Widget } from '../render/frame.js';
import { Rect } from '../render/geometry/rect.js';
import { Stylable } from '../render/style/stylable.js';
import { Style, type StyleLike } from '../render/style/style.js';
import type { LineLike } from '../render/text/line.js';
import type { Block } from './block/block.js';
import { chromeSize, drawChrome, toBlock } from './block/chrome.js';
import { describeProgress } from './shared/describe.js';
import { writeLabel } from './shared/label.js';
import { roleStyle } from './shared/look.js';
import { formatPercent, toRatio } from './shared/ratio.js';
import type { WidgetOptions } from './shared/widget-options.js';

/** Options of a {@link LineGauge}. */
export interface LineGaugeOptions extends WidgetOptions {
  /** The text before the line. Default: the percentage, padded to three places. */
  readonly label?: LineLike;
  /** Default: `─`. Give another, such as `━`, for progress to show without colour. */
  readonly filledSymbol?: string;
  /** Default: `─`. */
  readonly unfilledSymbol?: string;
  /** Theme role: `accent`. */
  readonly filledStyle?: StyleLike;
  /** Theme role: `track`. */
  readonly unfilledStyle?: StyleLike;
}

/**
 * A progress bar one row high: a label, then a thin line. A ratio outside 0 to 1 is clamped.
 *
 * @example
 * ```ts
 * frame.render(new LineGauge(0.4, { label: 'disk', filledSymbol: '━', filledStyle: 'cyan' }), area);
 * ```
 */
export class LineGauge extends Stylable implements Widget {
  private readonly ratio: number;
  private readonly label: LineLike;
  private readonly filledSymbol: string;
  private readonly unfilledSymbol: string;
  private readonly filledStyle: Style;
  private readonly unfilledStyle: Style;
  private readonly block: Block | undefined;

  constructor(ratio: number, options: LineGaugeOptions = {}) {
    super(options.style);
    this.ratio = toRatio(ratio);
    this.label = options.label ?? formatPercent(this.ratio).padStart(4);
    this.filledSymbol = options.filledSymbol ?? '─';
    this.unfilledSymbol = options.unfilledSymbol ?? '─';
    this.filledStyle = Style.from(options.filledStyle);
    this.unfilledStyle = Style.from(options.unfilledStyle);
    this.block = toBlock(options.block);
  }

  /** The rows it needs: one, and those of its block. */
  heightAt(_width?: number): number {
    return 1 + chromeSize(this.block).height;
  }

  /** Draws the label and the line in the first row. */
  draw(frame: Frame, area: Rect): void {
    const inner = drawChrome(frame, area, this.style, this.block);
    if (inner.isEmpty) return;
    frame.narrator?.describe(describeProgress(this.ratio, String(this.label)), area);
    const start = writeLabel(frame.buffer, this.label, inner.x, inner.y, inner.width) + 1;
    const length = inner.right - start;
    const filled = new Rect(start, inner.y, length * this.ratio, 1);
    const unfilled = new Rect(filled.right, inner.y, length - filled.width, 1);
    frame.buffer.fill(filled, this.filledSymbol, roleStyle(frame, 'accent', this.style).patch(this.filledStyle));
    // In an App, the progress shows even if nothing tells the two parts apart.
    const isPlain = this.filledSymbol === this.unfilledSymbol && this.filledStyle.isEmpty && this.unfilledStyle.isEmpty;
    const track = frame.styleFor('track', frame.owner && isPlain ? 'dim' : undefined);
    frame.buffer.fill(unfilled, this.unfilledSymbol, track.patch(this.unfilledStyle));
  }
}
