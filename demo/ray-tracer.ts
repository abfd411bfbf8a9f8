import { setImmediate as breathe } from 'node:timers/promises';
import type { Picture } from 'rataplan/image';

type Vector = readonly [number, number, number];

interface Ball {
  center: Vector;
  radius: number;
  color: Vector;
}

const WIDTH = 880;
const HEIGHT = 500;
const ROWS_AT_ONCE = 3;

const add = (a: Vector, b: Vector, times = 1): Vector => [
  a[0] + b[0] * times,
  a[1] + b[1] * times,
  a[2] + b[2] * times,
];
const scale = (a: Vector, times: number): Vector => [a[0] * times, a[1] * times, a[2] * times];
const dot = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const unit = (a: Vector) => scale(a, 1 / Math.sqrt(dot(a, a)));
const blend = (a: Vector, b: Vector, share: number) => add(scale(a, 1 - share), b, share);

const EYE: Vector = [0, 1.25, -5];
const LAMP = unit([-0.55, 0.7, -0.5]);
const SUN = unit([0.36, 0.09, 1]);
const BALLS: Ball[] = [
  { center: [-0.25, 1.15, 0.9], radius: 1.15, color: [1, 0.16, 0.13] },
  { center: [-2.2, 0.7, 0.1], radius: 0.7, color: [0.08, 0.55, 0.9] },
  { center: [1.45, 0.55, -0.7], radius: 0.55, color: [1, 0.62, 0.1] },
];

/** The scene, and its balls alone on a clear ground, which read better in dots and letters. */
export interface Pictures {
  scene: Picture;
  cutout: Picture;
}

/** Traces three mirrored balls at dusk, a few rows at a time so that keys stay live. The last step has the pictures. */
export async function* traceScene(): AsyncGenerator<{ ratio: number; pictures?: Pictures }> {
  const blank = () => ({ width: WIDTH, height: HEIGHT, data: new Uint8Array(WIDTH * HEIGHT * 4) });
  const [scene, cutout] = [blank(), blank()];
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) {
      const direction = unit([(x - WIDTH / 2) / HEIGHT, (HEIGHT * 0.42 - y) / HEIGHT, 1.25]);
      const color = trace(EYE, direction, 2);
      const at = (y * WIDTH + x) * 4;
      for (let channel = 0; channel < 3; channel++)
        scene.data[at + channel] = 255 * Math.sqrt(Math.min(color[channel], 1));
      scene.data[at + 3] = 255;
      if (firstBall(EYE, direction)) cutout.data.set(scene.data.subarray(at, at + 4), at);
    }
    if (y % ROWS_AT_ONCE !== 0) continue;
    yield { ratio: y / HEIGHT };
    await breathe();
  }
  yield { ratio: 1, pictures: { scene, cutout } };
}

function trace(from: Vector, direction: Vector, bounces: number): Vector {
  const ball = firstBall(from, direction);
  if (!ball && direction[1] >= 0) return sky(direction);
  const distance = ball ? distanceTo(ball, from, direction) : -from[1] / direction[1];
  const point = add(from, direction, distance);
  const normal: Vector = ball ? unit(add(point, ball.center, -1)) : [0, 1, 0];
  const isLight = (Math.floor(point[0] + point[2]) + Math.floor(point[0] - point[2])) & 1;
  const paint: Vector = ball?.color ?? (isLight ? [0.42, 0.34, 0.46] : [0.02, 0.02, 0.07]);

  const lit = firstBall(point, LAMP) ? 0 : Math.max(dot(normal, LAMP), 0);
  const mirrored = add(direction, normal, -2 * dot(direction, normal));
  let color = scale(paint, 0.14 + 0.95 * lit);
  // A surface mirrors more when it is seen at a slant.
  const mirror = 0.18 + 0.7 * (1 + dot(direction, normal)) ** 4;
  if (bounces > 0) color = blend(color, trace(point, mirrored, bounces - 1), mirror);
  if (ball) return add(color, [1, 1, 1], lit > 0 ? Math.max(dot(mirrored, LAMP), 0) ** 60 : 0);
  return blend(color, sky(unit([direction[0], 0, direction[2]])), 1 - Math.exp(-((distance / 22) ** 2)));
}

/** How far along a ray it meets a ball; Infinity if it does not. */
function distanceTo({ center, radius }: Ball, from: Vector, direction: Vector): number {
  const toCenter = add(center, from, -1);
  const nearest = dot(toCenter, direction);
  const distance = nearest - Math.sqrt(radius * radius - dot(toCenter, toCenter) + nearest * nearest);
  return distance > 1e-6 ? distance : Number.POSITIVE_INFINITY;
}

function firstBall(from: Vector, direction: Vector): Ball | undefined {
  let first: Ball | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const ball of BALLS) {
    const distance = distanceTo(ball, from, direction);
    if (distance >= least) continue;
    first = ball;
    least = distance;
  }
  return first;
}

function sky(direction: Vector): Vector {
  const height = direction[1];
  const low = blend([1, 0.42, 0.2], [0.35, 0.09, 0.3], Math.min(height / 0.16, 1));
  const color = blend(low, [0.015, 0.025, 0.13], Math.min(Math.max((height - 0.1) / 0.28, 0), 1));
  const closeness = Math.max(dot(direction, SUN), 0);
  const glowing = add(color, [1, 0.55, 0.2], 0.6 * closeness ** 120);
  return blend(glowing, [1, 0.92, 0.65], Math.min(Math.max((closeness - 0.9985) / 0.0002, 0), 1));
}
