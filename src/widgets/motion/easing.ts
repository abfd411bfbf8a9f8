import { oneOf } from '../../base/validate.js';

type Curve = 'quad' | 'cubic' | 'quart' | 'quint' | 'sine' | 'expo' | 'circ' | 'back' | 'elastic' | 'bounce';

/**
 * How a tween speeds up and slows down: a name such as `'cubic-out'`, or a function from the share of the time that
 * has passed to the share of the way. `in` starts slowly, `out` ends slowly, and `in-out` does both.
 */
export type Easing = 'linear' | `${Curve}-${'in' | 'out' | 'in-out'}` | ((progress: number) => number);

/** Each curve as it eases in. The other two forms are mirrored from that. */
const CURVES: Readonly<Record<Curve, (t: number) => number>> = {
  quad: (t) => t ** 2,
  cubic: (t) => t ** 3,
  quart: (t) => t ** 4,
  quint: (t) => t ** 5,
  sine: (t) => 1 - Math.cos((t * Math.PI) / 2),
  expo: (t) => (1024 ** t - 1) / 1023,
  circ: (t) => 1 - Math.sqrt(1 - t ** 2),
  // It first draws back by about a tenth of the way.
  back: (t) => t ** 3 - 1.7 * t ** 2 * (1 - t),
  elastic: (t) => CURVES.expo(t) * Math.cos((1 - t) * 6.5 * Math.PI),
  bounce,
};

/** A ball's flight backwards in time: three hops, each twice as long as the one before, and then half of a fourth. */
function bounce(t: number): number {
  const beats = t * 11;
  const hop = 2 ** Math.floor(Math.log2(beats + 1));
  const sinceGround = beats - (hop - 1);
  return (sinceGround * (hop - sinceGround)) / 16;
}

export function toEasing(easing: Easing): (progress: number) => number {
  if (typeof easing === 'function') return easing;
  const names = Object.keys(CURVES).flatMap((curve) => [`${curve}-in`, `${curve}-out`, `${curve}-in-out`]);
  if (oneOf(easing, ['linear', ...names], 'easing') === 'linear') return (t) => t;
  const curve = CURVES[easing.slice(0, easing.indexOf('-')) as Curve];
  if (easing.endsWith('-in-out')) return (t) => (t < 0.5 ? curve(2 * t) / 2 : 1 - curve(2 - 2 * t) / 2);
  return easing.endsWith('-in') ? curve : (t) => 1 - curve(1 - t);
}
