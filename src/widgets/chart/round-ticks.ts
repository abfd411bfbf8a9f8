import type { Bounds } from '../canvas/scale.js';

/** Round numbers along an axis. */
export interface Ticks {
  /** The bounds, with each open end moved out to a tick. */
  bounds: Bounds;
  /** The ticks within the bounds, from the first bound to the second. */
  values: number[];
  step: number;
}

const MANTISSAS = [1, 2, 2.5, 5];

/**
 * Ever coarser sets of ticks for a range, starting from about `most` of them. Each has a step of 1, 2, 2.5 or 5 times
 * a power of ten. An end that is `open` moves outwards to a tick.
 */
export function* roundTicks(range: Bounds, open: readonly [boolean, boolean], most: number): Generator<Ticks> {
  const [low, high] = [Math.min(...range), Math.max(...range)];
  // Steps finer than a trillionth of the values would be lost in rounding.
  const finest = Math.max((high / 2 - low / 2) / (most / 2), Math.max(-low, high) * 1e-12, 1e-300);
  const firstExponent = Math.floor(Math.log10(finest));
  for (let exponent = firstExponent; exponent <= firstExponent + 2; exponent++) {
    for (const mantissa of MANTISSAS) {
      const step = Number(`${mantissa}e${exponent}`);
      if (step < finest || step === Number.POSITIVE_INFINITY) continue;
      // Going through text gives 0.3 where multiplying gives 0.30000000000000004.
      const tick = (index: number) => Number(`${index * mantissa}e${exponent}`);
      const first = open[0] ? Math.floor(low / step + 1e-9) : Math.ceil(low / step - 1e-9);
      const last = open[1] ? Math.ceil(high / step - 1e-9) : Math.floor(high / step + 1e-9);
      const from = open[0] && Number.isFinite(tick(first)) ? Math.min(tick(first), low) : low;
      const to = open[1] && Number.isFinite(tick(last)) ? Math.max(tick(last), high) : high;
      const values = Array.from({ length: last - first + 1 }, (_, at) => tick(first + at)).filter(Number.isFinite);
      yield range[0] <= range[1]
        ? { bounds: [from, to], values, step }
        : { bounds: [to, from], values: values.reverse(), step };
    }
  }
}

const UNITS = ['', 'k', 'M', 'G', 'T'];

/** Short labels for ticks, all with the same decimals and unit: `0.0 0.5 1.0`, or `0 20k 40k`. */
export function formatTicks({ values, step }: Ticks): string[] {
  const largest = Math.max(...values.map(Math.abs));
  if (largest >= 1e15 || step < 1e-6) return values.map((value) => (value === 0 ? '0' : value.toExponential()));
  const unit = largest >= 1e4 && step >= 1e3 ? Math.floor(Math.log10(Math.min(largest, step * 10)) / 3) : 0;
  const size = 1000 ** unit;
  const decimals = Math.max(...values.map((value) => String(value / size).split('.')[1]?.length ?? 0));
  return values.map((value) => (value === 0 && unit > 0 ? '0' : (value / size).toFixed(decimals) + UNITS[unit]));
}
