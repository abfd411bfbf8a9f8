import type { Bounds } from '../canvas/scale.js';

/** Round numbers along an axis. */
export interface Ticks {
  /** The bounds, with each open end moved out to a tick. */
  bounds: Bounds;
  /** The ticks within the bounds, from the first bound to the second. */
  values: number[];
  step: number;
}

/** Steps finer than this share of the values would be lost in rounding. */
export const RESOLUTION = 1e-12;

const MANTISSAS = [1, 2, 2.5, 5];

/** The powers of ten that a number holds exactly, as far as labels commonly need them. */
const POWERS = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** The number nearest to `digits` times ten to `exponent`: 0.3, where 3 * 0.1 is 0.30000000000000004. */
function shifted(digits: number, exponent: number): number {
  const power = POWERS[Math.abs(exponent)];
  if (power === undefined) return Number(`${digits}e${exponent}`);
  // Adding 0 turns -0 into 0.
  return (exponent < 0 ? digits / power : digits * power) + 0;
}

/**
 * Ever coarser sets of ticks for a range, starting from about `most` of them. Each has a step of 1, 2, 2.5 or 5 times
 * a power of ten. An end that is `open` moves outwards to a tick.
 */
export function* roundTicks(range: Bounds, open: readonly [boolean, boolean], most: number): Generator<Ticks> {
  const [low, high] = [Math.min(...range), Math.max(...range)];
  const finest = Math.max((high / 2 - low / 2) / (most / 2), Math.max(-low, high) * RESOLUTION, 1e-300);
  const firstExponent = Math.floor(Math.log10(finest));
  for (let exponent = firstExponent; exponent <= firstExponent + 2; exponent++) {
    for (const mantissa of MANTISSAS) {
      const step = shifted(mantissa, exponent);
      if (step < finest || step === Number.POSITIVE_INFINITY) continue;
      const tick = (index: number) => shifted(index * mantissa, exponent);
      const first = open[0] ? Math.floor(low / step + 1e-9) : Math.ceil(low / step - 1e-9);
      const last = open[1] ? Math.ceil(high / step - 1e-9) : Math.floor(high / step + 1e-9);
      const from = open[0] && Number.isFinite(tick(first)) ? Math.min(tick(first), low) : low;
      const to = open[1] && Number.isFinite(tick(last)) ? Math.max(tick(last), high) : high;
      const values: number[] = [];
      for (let at = 0; at <= last - first; at++) if (Number.isFinite(tick(first + at))) values.push(tick(first + at));
      yield range[0] <= range[1]
        ? { bounds: [from, to], values, step }
        : { bounds: [to, from], values: values.reverse(), step };
    }
  }
}

const UNITS = ['', 'k', 'M', 'G', 'T'];

/** A label of more characters than this is hard to read at a glance. */
const LONGEST = 8;

/**
 * Short labels for ticks: `0.0 0.5 1.0`, or `0 20k 40k`. Values that differ only in their last digits are written as
 * the roundest of them and the distances from it: `-2 5G +2 +4`.
 */
export function formatTicks({ values, step }: Ticks): string[] {
  const plain = formatAlike(values, step);
  if (values.length < 2 || longest(plain) <= LONGEST) return plain;
  const alone = values.map(formatAlone);
  const base = alone.reduce((best, label, index) => (label.length < alone[best].length ? index : best), 0);
  const distances = values.map((value) => Number((Math.round((value - values[base]) / step) * step).toPrecision(12)));
  if (!distances.every(Number.isFinite)) return plain;
  const signed = formatAlike(distances, step).map((label, index) => (distances[index] > 0 ? `+${label}` : label));
  return longest(signed) + 2 < longest(plain) ? signed.with(base, alone[base]) : plain;
}

const longest = (labels: readonly string[]): number => Math.max(...labels.map((label) => label.length));
const unitOf = (value: number): number => Math.floor(Math.log10(value) / 3);

/** Labels with the same decimals and unit. */
function formatAlike(values: readonly number[], step: number): string[] {
  const largest = Math.max(...values.map(Math.abs));
  if (largest >= 1e15 || (step < 1e-6 && largest < 1e-3)) {
    return values.map((value) => (value === 0 ? '0' : value.toExponential()));
  }
  if (largest < 1e4 || step < 1e3) return inUnit(values, 0);
  // `0.5M` and `1210M` read well, but `1773060M` does not.
  const unit = unitOf(Math.min(largest, step * 10));
  return inUnit(values, largest / 1000 ** unit < 1e4 ? unit : unitOf(largest));
}

function inUnit(values: readonly number[], unit: number): string[] {
  const size = 1000 ** unit;
  const scaled = values.map((value) =>
    fewDecimals(value / size) < 0 ? Number((value / size).toPrecision(15)) : value / size,
  );
  const decimals = Math.min(100, Math.max(...scaled.map(decimalsOf)));
  return scaled.map((value) => {
    if (value === 0 && unit > 0) return '0';
    return (decimals === 0 ? String(value) : value.toFixed(decimals)) + UNITS[unit];
  });
}

/** The decimals of a short number, or -1. It spares most labels the slow way through text. */
function fewDecimals(value: number): number {
  return Math.abs(value) < 1e6 ? POWERS.findIndex((power) => Math.round(value * power) / power === value) : -1;
}

function decimalsOf(value: number): number {
  const few = fewDecimals(value);
  if (few >= 0) return few;
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent));
}

function formatAlone(value: number): string {
  const size = Math.abs(value);
  const short = size >= 1e4 && size < 1e15 ? inUnit([value], unitOf(size))[0] : value.toExponential();
  return short.length < String(value).length ? short : String(value);
}
