import type { Frame, Widget } from '../render/frame.js';
import { Rect } from '../render/geometry/rect.js';
import { Color } from '../render/style/color.js';
import { Stylable } from '../render/style/stylable.js';
import { Style, type StyleLike } from '../render/style/style.js';
import { Line, type LineLike } from '../render/text/line.js';
import type { Block } from './block/block.js';
import { chromeSize, drawChrome, toBlock } from './block/chrome.js';
import { describeProgress } from './shared/describe.js';
import { writeLabel } from './shared/label.js';
import { roleStyle } from './shared/look.js';
import { formatPercent, toRatio } from './shared/ratio.js';
import type { WidgetOptions } from './shared/widget-options.js';

/** Options of a {@link Gauge}. */
export interface GaugeOptions extends WidgetOptions {
  /** The text in the middle. Default: the percentage, as in `7%`. */
  readonly label?: LineLike;
  /** Ends the bar with an eighth of a cell, not at the nearest whole one. Default: false. */
  readonly useUnicode?: boolean;
  /** The foreground is the bar, and the background what is left to fill. Theme role: `gauge`. */
  readonly gaugeStyle?: StyleLike;
}

const EIGHTHS = ' ▏▎▍▌▋▊▉█';

/**
 * A progress bar that fills its area, with a label in the middle. A ratio outside 0 to 1 is clamped.
 *
 * @example
 * ```ts
 * frame.render(new Gauge(0.4, { gaugeStyle: 'green', useUnicode: true }), area);
 * ```
 */
export class Gauge extends Stylable implements Widget {
  private readonly ratio: number;
  private readonly label: Line;
  private readonly useUnicode: boolean;
  private readonly gaugeStyle: Style;
  private readonly block: Block | undefined;

  constructor(ratio: number, options: GaugeOptions = {}) {
    super(options.style);
    this.ratio = toRatio(ratio);
    this.label = Line.from(options.label ?? formatPercent(this.ratio));
    this.useUnicode = options.useUnicode ?? false;
    this.gaugeStyle = Style.from(options.gaugeStyle);
    this.block = toBlock(options.block);
  }

  /** The rows it needs: one, and those of its block. */
  heightAt(_width?: number): number {
    return 1 + chromeSize(this.block).height;
  }

  /** Draws the bar and its label. */
  draw(frame: Frame, area: Rect): void {
    const inner = drawChrome(frame, area, this.style, this.block);
    if (inner.isEmpty) return;
    frame.narrator?.describe(describeProgress(this.ratio, String(this.label)), area);
    const { buffer } = frame;
    const style = roleStyle(frame, 'gauge', this.style).patch(this.gaugeStyle);
    const [fg, bg] = [style.foreground ?? Color.reset, style.background ?? Color.reset];
    buffer.setStyle(inner, style);

    const length = inner.width * this.ratio;
    const whole = this.useUnicode ? Math.floor(length) : Math.round(length);
    const bar = new Rect(inner.x, inner.y, whole, inner.height);
    buffer.fill(bar, '█', { fg, bg });
    if (this.useUnicode && whole < inner.width) {
      buffer.fill(new Rect(bar.right, inner.y, 1, inner.height), EIGHTHS[Math.round((length - whole) * 8)]);
    }

    const width = Math.min(this.label.width, inner.width);
    const label = new Rect(inner.x + Math.floor((inner.width - width) / 2), inner.y + (inner.height >> 1), width, 1);
    const ink = style.background ?? frame.styleFor('base').background ?? Color.reset;
    buffer.fill(label.intersection(bar), ' ', { fg: ink, bg: fg });
    writeLabel(buffer, this.label, label.x, label.y, width);
  }
}
