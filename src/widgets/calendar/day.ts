import { show } from '../../base/validate.js';

/**
 * A day of the Gregorian calendar: `'2026-03-14'`, its parts (`month` is 1 to 12), or the day on which a `Date` falls.
 * Where only the month matters, the day may be left out.
 */
export type DayLike = string | Date | { year: number; month: number; day?: number };

const MS_PER_DAY = 86_400_000;

/** Days are counted from 1970-01-01 and worked on in UTC, where no day is longer or shorter than another. */
export function dayNumber(year: number, month: number, day: number): number {
  // Date.UTC would read the years 0 to 99 as 1900 to 1999.
  return new Date(0).setUTCFullYear(year, month - 1, day) / MS_PER_DAY;
}

/** The start of a counted day, to be read with the UTC methods. */
export function utcDate(day: number): Date {
  return new Date(day * MS_PER_DAY);
}

/** Counts a day. A `Date` is read in `timeZone`, or else in that of the process. */
export function toDayNumber(value: DayLike, timeZone: string | undefined): number {
  const [year, month, day] = partsOf(value, timeZone);
  const number = dayNumber(year, month, day);
  const date = utcDate(number);
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  if (exists && Math.abs(year) <= 9999) return number;
  throw new RangeError(
    `${value instanceof Date ? String(value) : show(value)} is not a date: ` +
      "give 'YYYY-MM-DD', 'YYYY-MM', a Date, or { year, month, day } with a month from 1 to 12",
  );
}

function partsOf(value: DayLike, timeZone: string | undefined): number[] {
  if (typeof value === 'string') {
    const [, year, month, day = '1'] = /^(\d{4})-(\d\d)(?:-(\d\d))?$/.exec(value) ?? [];
    return [year, month, day].map(Number);
  }
  if (!(value instanceof Date)) return [value?.year, value?.month, value?.day ?? 1];
  if (timeZone === undefined || Number.isNaN(value.getTime())) {
    return [value.getFullYear(), value.getMonth() + 1, value.getDate()];
  }
  const parts = dateFormat('en-US', { timeZone }).formatToParts(value);
  return ['year', 'month', 'day'].map((type) => Number(parts.find((part) => part.type === type)?.value));
}

const formats = new Map<string, Intl.DateTimeFormat>();

/** A formatter costs far more to make than a frame does, so they are kept. */
export function dateFormat(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const key = JSON.stringify([locale, options]);
  let format = formats.get(key);
  if (!format) {
    try {
      format = new Intl.DateTimeFormat(locale, { calendar: 'gregory', ...options });
    } catch (cause) {
      throw new RangeError(
        `cannot show dates for locale ${show(locale)} in time zone ${show(options.timeZone)}: ` +
          "give a language tag such as 'de-CH' and an IANA zone such as 'Europe/Zurich'",
        { cause },
      );
    }
    if (formats.size >= 256) formats.clear();
    formats.set(key, format);
  }
  return format;
}
