import { oneOf } from '../../base/validate.js';
import type { Frame, Widget } from '../../render/frame.js';
import type { Rect } from '../../render/geometry/rect.js';
import { Color, type ColorLike } from '../../render/style/color.js';
import { Stylable } from '../../render/style/stylable.js';
import type { Block } from '../block/block.js';
import { drawChrome, toBlock } from '../block/chrome.js';
import { toArray } from '../shared/source.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { MARKERS, type Marker } from './dot-grid.js';
import { Plotter } from './plotter.js';
import { type Bounds, toBounds } from './scale.js';
import type { Shape } from './shape.js';

/** Options of a {@link Canvas}. */
export interface CanvasOptions extends WidgetOptions {
  /** The x of the first and of the last column of dots. */
  readonly xBounds: Bounds;
  /** The y of the bottom and of the top row of dots. Give the larger first for y to point down. */
  readonly yBounds: Bounds;
  /** Default: `braille`. */
  readonly marker?: Marker;
  /** Covers the inside, even over a block's background. Default: that of `style`, or the terminal's own. */
  readonly backgroundColor?: ColorLike;
}

/**
 * Shapes drawn in dots, in coordinates of your choice. Later shapes go over earlier ones.
 *
 * @example
 * ```ts
 * const angle = frame.time / 1000;
 * new Canvas(
 *   [
 *     { type: 'circle', x: 0, y: 0, radius: 8, color: 'yellow' },
 *     (painter) => painter.line(0, 0, 7 * Math.sin(angle), 7 * Math.cos(angle), 'red'),
 *   ],
 *   { xBounds: [-10, 10], yBounds: [-10, 10] },
 * );
 * ```
 */
export class Canvas extends Stylable implements Widget {
  private readonly shapes: readonly Shape[];
  private readonly xBounds: Bounds;
  private readonly yBounds: Bounds;
  private readonly marker: Marker;
  private readonly backgroundColor: Color | undefined;
  private readonly block: Block | undefined;

  constructor(shapes: Iterable<Shape>, options: CanvasOptions) {
    super(options?.style);
    this.shapes = toArray(shapes, 'shapes');
    this.xBounds = toBounds(options?.xBounds, 'xBounds');
    this.yBounds = toBounds(options.yBounds, 'yBounds');
    this.marker = oneOf(options.marker ?? 'braille', MARKERS, 'marker');
    this.backgroundColor = options.backgroundColor === undefined ? undefined : Color.from(options.backgroundColor);
    this.block = toBlock(options.block);
  }

  /** Paints the shapes in order. */
  draw(frame: Frame, area: Rect): void {
    const inner = drawChrome(frame, area, this.style, this.block);
    if (inner.isEmpty) return;
    // The text that is printed on it is told too.
    frame.narrator?.add({ role: 'drawing' }, area);
    frame.buffer.setStyle(inner, { bg: this.backgroundColor ?? this.style.background ?? Color.reset });
    const plotter = new Plotter(frame.buffer, inner, this.xBounds, this.yBounds, this.marker, this.style.foreground);
    for (const shape of this.shapes) plotter.shape(shape);
    plotter.finish();
  }
}
