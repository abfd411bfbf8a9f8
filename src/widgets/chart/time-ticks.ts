import type { Bounds } from '../canvas/scale.js';
import type { Ticks } from './round-ticks.js';

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
/** Months differ in length. This only picks the step; the ticks follow the calendar. */
const MONTH = 30 * DAY;
const YEAR = 12 * MONTH;
const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec';

/** Each unit, with the multiples of it that a clock or a calendar shows as round. */
const STEPS: readonly (readonly [unit: number, counts: readonly number[]])[] = [
  [1, [1, 2, 5, 10, 20, 50, 100, 200, 500]],
  [SECOND, [1, 2, 5, 10, 15, 30]],
  [MINUTE, [1, 2, 5, 10, 15, 30]],
  [HOUR, [1, 2, 3, 6, 12]],
  [DAY, [1, 2, 7, 14]],
  [MONTH, [1, 2, 3, 6]],
  [YEAR, [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000]],
];

/** Whether a range spans some milliseconds, within the years that have four digits. */
export function isTimeRange([from, to]: Bounds): boolean {
  return Math.abs(to - from) >= 1 && Math.min(from, to) > -3e13 && Math.max(from, to) < 2.5e14;
}

/** Ever coarser sets of round local times in a range, starting from about `most` of them. The bounds do not move. */
export function* timeTicks(range: Bounds, most: number): Generator<Ticks> {
  const [low, high] = [Math.min(...range), Math.max(...range)];
  for (const [unit, counts] of STEPS) {
    for (const count of counts) {
      const step = unit * count;
      if (step < (high - low) / (most + 1)) continue;
      const values = timesFrom(low, high, step).filter((time, at, all) => time >= low && time !== all[at - 1]);
      yield { bounds: range, values: range[0] <= range[1] ? values : values.reverse(), step };
    }
  }
}

/** Round times up to `high`, from one at or before `low`. */
function timesFrom(low: number, high: number, step: number): number[] {
  const date = new Date(low);
  const [year, month, day] = [date.getFullYear(), date.getMonth(), date.getDate()];
  const roundDown = (value: number, unit: number) => Math.floor(value / unit) * unit;
  const local = date.getTime() - date.getTimezoneOffset() * MINUTE;
  const timeAt = (index: number): number => {
    if (step >= MONTH) {
      const months = roundDown(year * 12 + month, step / MONTH) + (index * step) / MONTH;
      return new Date(year, months - year * 12).getTime();
    }
    // Counted from a Monday, so that the ticks stay on their days while the range slides.
    const past = local + 3 * DAY - roundDown(local + 3 * DAY, step);
    if (step >= DAY) return new Date(year, month, day - Math.floor(past / DAY) + (index * step) / DAY).getTime();
    // Hours go by the clock, which jumps when summer time starts or ends.
    const hour = roundDown(date.getHours(), step / HOUR) + (index * step) / HOUR;
    return step > HOUR ? new Date(year, month, day, hour).getTime() : date.getTime() - past + index * step;
  };
  const times: number[] = [];
  for (let time = timeAt(0); time <= high; time = timeAt(times.length)) times.push(time);
  return times;
}

/** Labels as fine as the step: `2026`, `Mar`, `Mar 9`, `14:30`, `14:30:05`. A new day or year shows its name. */
export function formatTimes({ values, step }: Ticks): string[] {
  const pad = (value: number, digits = 2) => String(value).padStart(digits, '0');
  return values.map((value) => {
    const date = new Date(value);
    const month = MONTH_NAMES.split(' ')[date.getMonth()];
    if (step >= MONTH) return date.getMonth() === 0 ? String(date.getFullYear()) : month;
    const clock = `${pad(date.getHours())}:${pad(date.getMinutes())}`;
    if (step >= DAY || (step >= MINUTE && clock === '00:00')) return `${month} ${date.getDate()}`;
    if (step >= MINUTE) return clock;
    const decimals = step >= SECOND ? 0 : step >= 100 ? 1 : step >= 10 ? 2 : 3;
    const fraction = decimals > 0 ? `.${pad(date.getMilliseconds(), 3).slice(0, decimals)}` : '';
    return `${clock}:${pad(date.getSeconds())}${fraction}`;
  });
}
