import { oneOf, show, toNumber } from '../base/validate.js';
import type { Frame, Widget } from '../render/frame.js';
import type { Rect, Size } from '../render/geometry/rect.js';
import { Stylable } from '../render/style/stylable.js';
import { Style, type StyleLike } from '../render/style/style.js';
import { drawLine, lineWidth } from '../render/text/draw-line.js';
import { Line, type LineLike } from '../render/text/line.js';
import type { Block } from './block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from './block/chrome.js';
import { toArray } from './shared/source.js';
import type { WidgetOptions } from './shared/widget-options.js';

const SYMBOLS: Readonly<Record<SpinnerType, string>> = {
  dots: '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏',
  line: '-\\|/',
  arc: '◜◠◝◞◡◟',
  quadrant: '▖▘▝▗',
  pulse: '▁▂▃▄▅▆▇█▇▆▅▄▃▂',
};

/** The built-in animations of a spinner. */
export type SpinnerType = 'dots' | 'line' | 'arc' | 'quadrant' | 'pulse';

/** Options of a {@link Spinner}. */
export interface SpinnerOptions extends WidgetOptions {
  /** Text after the symbol. */
  readonly label?: LineLike;
  /** A built-in animation, or the symbols to show in turn. Default `'dots'`. */
  readonly symbols?: SpinnerType | readonly string[];
  /** Milliseconds for each symbol. Default 80. */
  readonly interval?: number;
  /** The style of the symbol. */
  readonly symbolStyle?: StyleLike;
}

/**
 * Shows that work is going on. It turns with the frame's clock, so it needs no state and no timer.
 *
 * @example
 * frame.render(new Spinner({ label: 'Installing…', symbolStyle: 'cyan' }), area);
 */
export class Spinner extends Stylable implements Widget {
  private readonly label: Line | undefined;
  private readonly symbols: readonly string[];
  private readonly interval: number;
  private readonly symbolStyle: Style;
  private readonly block: Block | undefined;

  /** A spinner; all options may be left out. */
  constructor({ label, symbols = 'dots', interval = 80, symbolStyle, block, style }: SpinnerOptions = {}) {
    super(style);
    if (toNumber(interval, 'interval') <= 0) throw new RangeError(`interval must be above 0, but is ${show(interval)}`);
    this.label = label === undefined ? undefined : Line.from(label);
    this.symbols =
      typeof symbols === 'string'
        ? [...SYMBOLS[oneOf(symbols, Object.keys(SYMBOLS) as SpinnerType[], 'symbols')]]
        : toArray(symbols, 'symbols');
    this.interval = interval;
    this.symbolStyle = Style.from(symbolStyle);
    this.block = toBlock(block);
  }

  /** One row, and those of its block. */
  heightAt(_width?: number): number {
    return 1 + chromeSize(this.block).height;
  }

  /** The size of the symbol and the label. */
  preferredSize(available: Size): Size {
    const width = this.symbolWidth + (this.label ? 1 + this.label.width : 0);
    return sizeWithChrome({ width, height: 1 }, this.block, available);
  }

  /** Draws the symbol for `frame.time`, and the label, on the first row. */
  draw(frame: Frame, area: Rect): void {
    const { x, y, width, isEmpty } = drawChrome(frame, area, this.style, this.block);
    if (isEmpty) return;
    frame.narrator?.describe({ value: String(this.label ?? 'Busy') }, area);
    const step = frame.motion ? Math.floor(frame.time / this.interval) : 0;
    if (frame.motion && frame.clip.contains(x, y)) frame.redrawAt((step + 1) * this.interval);
    const symbol = this.symbols[step % this.symbols.length] ?? '';
    const style = frame.styleFor('accent').patch(this.style).patch(this.symbolStyle);
    frame.buffer.write(x, y, symbol, style, width);
    const indent = this.symbolWidth + 1;
    if (this.label && indent < width) drawLine(frame.buffer, this.label, x + indent, y, width - indent);
  }

  private get symbolWidth(): number {
    return this.symbols.reduce((widest, symbol) => Math.max(widest, lineWidth(symbol)), 0);
  }
}
