import { oneOf, show } from '../../base/validate.js';
import type { ColorLike } from '../../render/style/color.js';
import type { LineLike } from '../../render/text/line.js';
import type { Marker } from './dot-grid.js';
import type { Point } from './scale.js';

/**
 * What a custom shape draws with. Coordinates are those of the canvas's bounds; whatever lies outside them, and any
 * point that is not finite, is left out. The colour defaults to the foreground of the canvas's style.
 */
export interface CanvasPainter {
  /** How many dots wide the canvas is. */
  readonly columns: number;
  /** How many dots high the canvas is. */
  readonly rows: number;
  /** Sets the dot nearest to a point. */
  point(x: number, y: number, color?: ColorLike): void;
  /** Sets the dot nearest to each point. */
  points(points: Iterable<Point>, color?: ColorLike): void;
  /** Draws a straight line. */
  line(x1: number, y1: number, x2: number, y2: number, color?: ColorLike): void;
  /** Sets a dot by its place in the grid, counted from the top left, whatever the bounds. */
  dot(column: number, row: number, color?: ColorLike): void;
  /** Writes text that starts at a point, on top of all layers. */
  text(x: number, y: number, content: LineLike): void;
  /** Starts a layer, whose dots replace the cells they touch. It may have a marker of its own. */
  layer(marker?: Marker): void;
  /** Draws another shape. */
  shape(shape: Shape): void;
}

/** A shape of your own. */
export interface CustomShape {
  /** Called each time the canvas is drawn. */
  paint(painter: CanvasPainter): void;
}

/**
 * Something to draw on a canvas. A rectangle is an outline from its lower left corner, and a circle is a point for
 * each whole degree. For `layer` and `text`, see {@link CanvasPainter}. A function is a custom shape too.
 */
export type Shape =
  | { type: 'line'; x1: number; y1: number; x2: number; y2: number; color?: ColorLike }
  | { type: 'rectangle'; x: number; y: number; width: number; height: number; color?: ColorLike }
  | { type: 'circle'; x: number; y: number; radius: number; color?: ColorLike }
  | { type: 'points'; coords: readonly Point[]; color?: ColorLike }
  | { type: 'text'; x: number; y: number; content: LineLike }
  | { type: 'layer'; marker?: Marker }
  | CustomShape
  | ((painter: CanvasPainter) => void);

/** The fields of each type of shape that must be numbers. */
const NUMBERS = {
  line: ['x1', 'y1', 'x2', 'y2'],
  rectangle: ['x', 'y', 'width', 'height'],
  circle: ['x', 'y', 'radius'],
  points: [],
  text: ['x', 'y'],
  layer: [],
};
const TYPES = /* @__PURE__ */ Object.keys(NUMBERS) as (keyof typeof NUMBERS)[];

export function paintShape(painter: CanvasPainter, shape: Shape): void {
  if (typeof shape === 'function') shape(painter);
  else if (typeof shape === 'object' && shape !== null && 'paint' in shape) shape.paint(painter);
  else paintBuiltIn(painter, shape);
}

function paintBuiltIn(painter: CanvasPainter, shape: Extract<Shape, { type: string }>): void {
  // A field that is missing would be left out as not finite, and the shape would vanish without a word.
  for (const field of NUMBERS[oneOf(shape?.type, TYPES, 'shape type')]) {
    const value: unknown = Reflect.get(shape, field);
    if (typeof value !== 'number')
      throw new TypeError(`A ${shape.type}'s ${field} must be a number, but is ${show(value)}`);
  }
  if (shape.type === 'line') painter.line(shape.x1, shape.y1, shape.x2, shape.y2, shape.color);
  else if (shape.type === 'points') painter.points(shape.coords, shape.color);
  else if (shape.type === 'circle') painter.points(circle(shape.x, shape.y, shape.radius), shape.color);
  else if (shape.type === 'text') painter.text(shape.x, shape.y, shape.content);
  else if (shape.type === 'layer') painter.layer(shape.marker);
  else {
    const { x, y, color } = shape;
    const [right, top] = [x + shape.width, y + shape.height];
    painter.line(x, y, x, top, color);
    painter.line(x, top, right, top, color);
    painter.line(right, y, right, top, color);
    painter.line(x, y, right, y, color);
  }
}

function circle(x: number, y: number, radius: number): Point[] {
  return Array.from({ length: 360 }, (_, degrees) => {
    const angle = (degrees * Math.PI) / 180;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}
