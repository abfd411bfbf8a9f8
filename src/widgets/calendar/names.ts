import { graphemeEnd, textWidth } from '../../render/text/unicode.js';
import { dateFormat, utcDate } from './day.js';

/** The words of a calendar in one language. */
export interface CalendarNames {
  month(date: Date): string;
  /** From Sunday, each two cells wide. */
  weekdays: readonly string[];
}

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

// English is built in, since the first use of Intl delays an app's start.
const ENGLISH: CalendarNames = {
  month: (date) => `${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`,
  weekdays: ['Su', 'Mo', 'Tu', 'We', 'Th', 'Fr', 'Sa'],
};

const A_SUNDAY = 3;

export function namesFor(locale: string | undefined): CalendarNames {
  if (locale === undefined) return ENGLISH;
  const months = dateFormat(locale, { timeZone: 'UTC', year: 'numeric', month: 'long' });
  const weekdays = (weekday: 'short' | 'narrow') => {
    const format = dateFormat(locale, { timeZone: 'UTC', weekday });
    return ENGLISH.weekdays.map((_, index) => inTwoCells(format.format(utcDate(A_SUNDAY + index))));
  };
  const short = weekdays('short');
  // In some languages all the short names begin alike, as 周一 and 周二 do.
  return { month: (date) => months.format(date), weekdays: new Set(short).size > 4 ? short : weekdays('narrow') };
}

function inTwoCells(name: string): string {
  let end = 0;
  while (end < name.length && textWidth(name.slice(0, graphemeEnd(name, end))) <= 2) end = graphemeEnd(name, end);
  const start = name.slice(0, end);
  return ' '.repeat(2 - textWidth(start)) + start;
}
