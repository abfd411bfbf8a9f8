import { type CanvasPainter, type Frame, type Point, type Shape, Span } from 'rataplan';
import { ink, series } from './look.js';
import { noise } from './noise.js';

/** Longitude and latitude. */
export const CITIES: Record<string, Point> = {
  Seattle: [-122.3, 47.6],
  'São Paulo': [-46.6, -23.5],
  Dublin: [-6.3, 53.3],
  Lagos: [3.4, 6.5],
  Mumbai: [72.9, 19.1],
  Seoul: [127, 37.6],
};

const PLACES = Object.values(CITIES);
const STEPS = 90;
const TAIL = 32;

/** Pairs of cities, each with the points of the shortest way between them. */
const ROUTES = [
  [0, 2],
  [1, 0],
  [2, 4],
  [3, 1],
  [4, 5],
  [5, 2],
  [1, 2],
  [3, 4],
  [5, 0],
].map(([from, to]) => {
  const points = greatCircle(PLACES[from], PLACES[to]);
  return { from, points, dotted: points.filter((_, step) => step % 3 === 0) };
});

function greatCircle(from: Point, to: Point): Point[] {
  const degree = Math.PI / 180;
  const [start, end] = [from, to].map(([longitude, latitude]) => [
    Math.cos(latitude * degree) * Math.cos(longitude * degree),
    Math.cos(latitude * degree) * Math.sin(longitude * degree),
    Math.sin(latitude * degree),
  ]);
  // A straight tunnel through the globe, seen from its centre.
  return Array.from({ length: STEPS }, (_, step) => {
    const [x, y, z] = start.map((part, axis) => part + ((end[axis] - part) * step) / (STEPS - 1));
    return [Math.atan2(y, x) / degree, Math.atan2(z, Math.hypot(x, y)) / degree];
  });
}

/** A custom shape: comets that fly from city to city, and the cities' names. */
export function traffic(frame: Frame, time: number, named: boolean): Shape {
  return (painter: CanvasPainter) => {
    const page = ink(frame, 'bg.base');
    ROUTES.forEach(({ from, points, dotted }, index) => {
      const color = series(frame, from);
      painter.points(dotted, page.mix(color, 0.4));
      const head = Math.floor(time / 45 + noise(index) * 200) % (STEPS + TAIL);
      for (let step = Math.max(head - TAIL, 0); step <= Math.min(head, STEPS - 1); step++) {
        painter.point(points[step][0], points[step][1], page.mix(color, 1 - (0.7 * (head - step)) / TAIL));
      }
    });
    Object.entries(CITIES).forEach(([name, [x, y]], index) => {
      painter.text(x, y, new Span('●', series(frame, index)));
      if (named) painter.text(x + (360 * 4) / painter.columns, y, new Span(name, ink(frame, 'text.primary')).bold());
    });
  };
}
