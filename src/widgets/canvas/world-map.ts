import { Color, type ColorLike } from '../../render/style/color.js';
import { COASTLINE_DATA } from './coastline-data.js';
import { decodeCoastlines } from './coastline-format.js';
import { Plotter } from './plotter.js';
import type { CanvasPainter, CustomShape } from './shape.js';

/** Options of a {@link WorldMap}. */
export interface WorldMapOptions {
  /** The colour of the coasts. Default: the foreground of the canvas's style. */
  readonly color?: ColorLike;
}

let coasts: readonly Float64Array[] | undefined;

/**
 * The coasts of the world as a shape for a canvas, with longitude as x and latitude as y.
 * The data is Natural Earth's at 1:110 million.
 *
 * @example
 * ```ts
 * new Canvas([new WorldMap({ color: 'green' })], { xBounds: [-180, 180], yBounds: [-90, 90] });
 * ```
 */
export class WorldMap implements CustomShape {
  private readonly color: Color | undefined;

  constructor(options: WorldMapOptions = {}) {
    this.color = options.color === undefined ? undefined : Color.from(options.color);
  }

  /** Draws the coasts. The canvas calls this. */
  paint(painter: CanvasPainter): void {
    if (painter instanceof Plotter) painter.fixedShape('world', paintCoasts, this.color);
    else paintCoasts(painter, this.color);
  }
}

function paintCoasts(painter: CanvasPainter, color?: Color): void {
  coasts ??= decodeCoastlines(COASTLINE_DATA);
  for (const coast of coasts) {
    for (let at = 2; at < coast.length; at += 2) {
      painter.line(coast[at - 2], coast[at - 1], coast[at], coast[at + 1], color);
    }
  }
}
