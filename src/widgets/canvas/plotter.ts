import { LruCache } from '../../base/lru-cache.js';
import { oneOf } from '../../base/validate.js';
import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import type { Rect } from '../../render/geometry/rect.js';
import { Color, type ColorLike } from '../../render/style/color.js';
import type { LineLike } from '../../render/text/line.js';
import { writeLabel } from '../shared/label.js';
import { DotGrid, MARKERS, type Marker, type Raster } from './dot-grid.js';
import { type Bounds, clipLine, type Point, Scale } from './scale.js';
import { type CanvasPainter, paintShape, type Shape } from './shape.js';

let rasters: LruCache<string, Raster> | undefined;
const KEPT_RASTER_CELLS = 100_000;
const NOWHERE = /* @__PURE__ */ new Scale(0, 0, 0);

/** Draws in the coordinates of a pair of bounds, for one draw of a canvas or of a chart's plot. */
export class Plotter implements CanvasPainter {
  private readonly buffer: CellBuffer;
  private readonly area: Rect;
  private readonly xBounds: Bounds;
  private readonly yBounds: Bounds;
  private readonly texts: { x: number; y: number; content: LineLike }[] = [];
  private grid: DotGrid;
  private xs: Scale;
  private ys: Scale;
  private readonly ink: Color;
  private lastColorLike: ColorLike | undefined = undefined;
  private lastColor: Color;

  constructor(buffer: CellBuffer, area: Rect, xBounds: Bounds, yBounds: Bounds, marker: Marker, ink = Color.reset) {
    this.ink = ink;
    this.lastColor = ink;
    this.buffer = buffer;
    this.area = area;
    this.xBounds = xBounds;
    this.yBounds = yBounds;
    this.grid = new DotGrid(area, marker);
    [this.xs, this.ys] = this.scales(this.columns, this.rows);
  }

  get columns(): number {
    return this.grid.columns;
  }

  get rows(): number {
    return this.grid.rows;
  }

  point(x: number, y: number, color?: ColorLike): void {
    this.useColor(color);
    if (this.xs.has(x) && this.ys.has(y)) this.grid.dot(this.xs.dot(x), this.ys.dot(y));
  }

  points(points: Iterable<Point>, color?: ColorLike): void {
    const { grid, xs, ys } = this;
    this.useColor(color);
    for (const point of points) {
      if (isFinitePoint(point) && xs.has(point[0]) && ys.has(point[1])) grid.dot(xs.dot(point[0]), ys.dot(point[1]));
    }
  }

  line(x1: number, y1: number, x2: number, y2: number, color?: ColorLike): void {
    this.useColor(color);
    this.segment(x1, y1, x2, y2);
  }

  /** Joins the finite points in order. */
  polyline(points: readonly Point[], color: Color): void {
    const { grid, xs, ys } = this;
    this.useColor(color);
    let previous: Point | undefined;
    // The dot of the previous point; its column is -1 if that lay outside the bounds.
    let lastColumn = -1;
    let lastRow = -1;
    for (let index = 0; index < points.length; index++) {
      const point = points[index];
      if (!isFinitePoint(point)) continue;
      const column = xs.has(point[0]) && ys.has(point[1]) ? xs.dot(point[0]) : -1;
      const row = column >= 0 ? ys.dot(point[1]) : -1;
      if (column >= 0 && lastColumn >= 0) {
        grid.line(lastColumn, lastRow, column, row);
      } else {
        if (column >= 0) grid.dot(column, row);
        if (previous) this.segment(previous[0], previous[1], point[0], point[1]);
      }
      const isDense = column >= 0 && column === lastColumn;
      if (isDense) index = this.joinInColumn(points, index, column);
      previous = points[index];
      lastColumn = column;
      lastRow = isDense ? ys.dot(previous[1]) : row;
    }
  }

  /**
   * Joins the point at `first` with those after it that fall in the same column of dots, and returns the index of the
   * last. Only the lowest and the highest of them count.
   */
  private joinInColumn(points: readonly Point[], first: number, column: number): number {
    const { xs, ys } = this;
    // The plus signs let V8 keep these as raw numbers.
    const left = +xs.low;
    const right = +xs.high;
    const bottom = +ys.low;
    const top = +ys.high;
    let least = +points[first][1];
    let most = least;
    let index = first + 1;
    for (; index < points.length; index++) {
      const x = points[index][0];
      const y = points[index][1];
      if (typeof x !== 'number' || typeof y !== 'number') break;
      if (!(x >= left && x <= right && y >= bottom && y <= top && xs.dot(x) === column)) break;
      if (y < least) least = +y;
      if (y > most) most = +y;
    }
    const from = ys.dot(least);
    const to = ys.dot(most);
    this.grid.upright(column, Math.min(from, to), Math.max(from, to));
    return index - 1;
  }

  /** Draws a shape of one colour that never changes. Its dots are kept under `name` for the next frames. */
  fixedShape(name: string, paint: (painter: CanvasPainter) => void, color?: ColorLike): void {
    if (this.xs === NOWHERE) return;
    const { area, xBounds, yBounds, grid } = this;
    const key = `${name} ${grid.marker} ${area.width} ${area.height} ${xBounds} ${yBounds}`;
    rasters ??= new LruCache(KEPT_RASTER_CELLS);
    let raster = rasters.get(key);
    if (!raster) {
      const plotter = new Plotter(this.buffer, area, xBounds, yBounds, grid.marker);
      paint(plotter);
      raster = plotter.grid.takeRaster();
      plotter.grid.release();
      rasters.set(key, raster, raster.cells.length + KEPT_RASTER_CELLS / 16);
    }
    this.useColor(color);
    grid.addRaster(raster);
  }

  /** Fills the space between the dots of this layer and a level. */
  fillTo(y: number): void {
    this.grid.fillTo(this.ys.dot(this.ys.clamp(y)));
  }

  dot(column: number, row: number, color?: ColorLike): void {
    this.useColor(color);
    if (this.xs === NOWHERE) return;
    if (column >= 0 && column < this.columns && row >= 0 && row < this.rows) this.grid.dot(column | 0, row | 0);
  }

  text(x: number, y: number, content: LineLike): void {
    this.texts.push({ x, y, content });
  }

  layer(marker: Marker = this.grid.marker): void {
    if (this.xs === NOWHERE) return;
    this.grid.flush(this.buffer);
    if (marker === this.grid.marker) return;
    oneOf(marker, MARKERS, 'marker');
    this.grid.release();
    this.grid = new DotGrid(this.area, marker);
    [this.xs, this.ys] = this.scales(this.columns, this.rows);
  }

  shape(shape: Shape): void {
    paintShape(this, shape);
  }

  /** Draws the last layer, and the texts over it. */
  finish(): void {
    this.layer();
    this.grid.release();
    // A painter that a shape has kept must not draw into the memory of the next grid.
    this.xs = this.ys = NOWHERE;
    if (this.texts.length === 0) return;
    const { area } = this;
    const [xs, ys] = this.scales(area.width, area.height);
    for (const { x, y, content } of this.texts) {
      if (!xs.has(x) || !ys.has(y)) continue;
      const left = area.x + Math.floor(xs.position(x));
      writeLabel(this.buffer, content, left, area.y + Math.floor(ys.position(y)), area.right - left);
    }
  }

  private scales(columns: number, rows: number): [Scale, Scale] {
    return [new Scale(this.xBounds[0], this.xBounds[1], columns), new Scale(this.yBounds[1], this.yBounds[0], rows)];
  }

  private segment(x1: number, y1: number, x2: number, y2: number): void {
    const { grid, xs, ys } = this;
    if (xs.has(x1) && xs.has(x2) && ys.has(y1) && ys.has(y2)) {
      grid.line(xs.dot(x1), ys.dot(y1), xs.dot(x2), ys.dot(y2));
      return;
    }
    // Most of a zoomed map or a scrolled chart lies wholly to one side.
    if (xs.misses(x1, x2) || ys.misses(y1, y2)) return;
    const part = clipLine(xs, ys, [x1, y1, x2, y2]);
    if (part) grid.line(xs.dot(part[0]), ys.dot(part[1]), xs.dot(part[2]), ys.dot(part[3]));
  }

  /** A shape names the same colour for dot after dot: it is parsed once. */
  private useColor(like: ColorLike | undefined): void {
    if (like !== this.lastColorLike) this.lastColor = Color.from(like ?? this.ink);
    this.lastColorLike = like;
    this.grid.useColor(this.lastColor);
  }
}

/** Points that are not finite are left out everywhere. */
export function isFinitePoint(point: Point): boolean {
  return Number.isFinite(point[0]) && Number.isFinite(point[1]);
}
