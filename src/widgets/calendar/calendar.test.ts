import { afterEach, expect, it, vi } from 'vitest';
import { renderToBuffer, renderToString } from '../../render/render-to-string.js';
import { Block } from '../block/block.js';
import { Calendar } from './calendar.js';

const headers = { showMonthHeader: true, showWeekdaysHeader: true };
const rows = (month, options = {}) =>
  renderToString(new Calendar(month, { ...headers, ...options }), { width: 21 }).split('\n');

afterEach(() => vi.unstubAllEnvs());

it('draws a month in as many rows as it needs', () => {
  expect(rows({ year: 2024, month: 2 })).toEqual([
    '    February 2024',
    ' Su Mo Tu We Th Fr Sa',
    '              1  2  3',
    '  4  5  6  7  8  9 10',
    ' 11 12 13 14 15 16 17',
    ' 18 19 20 21 22 23 24',
    ' 25 26 27 28 29',
  ]);
});

it('starts the week on Monday, with names by locale', () => {
  expect(rows('2026-03', { weekStart: 'monday', locale: 'de', showSurrounding: true }).slice(0, 3)).toEqual([
    '      März 2026',
    ' Mo Di Mi Do Fr Sa So',
    ' 23 24 25 26 27 28  1',
  ]);
});

it('keeps weekdays apart in languages whose short names begin alike', () => {
  expect(rows('2026-03', { locale: 'zh' })[1]).toBe(' 日 一 二 三 四 五 六');
});

it.each(['Pacific/Kiritimati', 'Pacific/Pago_Pago', 'America/Sao_Paulo'])('shows the same month in %s', (zone) => {
  vi.stubEnv('TZ', zone);
  // The clocks of São Paulo skipped the midnight that began 4 November 2018.
  for (const month of ['2018-11-01', new Date(2018, 10, 1), new Date(2018, 10, 30, 23, 59)]) {
    const [title, , first, second] = rows(month, { locale: 'en' });
    expect([title, first, second]).toEqual(['    November 2018', '              1  2  3', '  4  5  6  7  8  9 10']);
  }
});

it('reads a Date in the time zone that is given', () => {
  const instant = new Date('2025-12-31T20:00:00Z');
  expect(rows(instant, { timeZone: 'Asia/Tokyo' })[0].trim()).toBe('January 2026');
  expect(rows(instant, { timeZone: 'America/Lima' })[0].trim()).toBe('December 2025');
});

it('does not take the year 99 for 1999', () => {
  expect(rows({ year: 99, month: 1 }).slice(0, 3)).toEqual([
    '     January 99',
    ' Su Mo Tu We Th Fr Sa',
    '              1  2  3',
  ]);
});

it('marks events, in reverse unless they have a style', () => {
  const events = [{ date: '2026-02-01' }, { date: '2026-02-02', style: 'red' }, { date: '2026-02-02', style: 'bold' }];
  const buffer = renderToBuffer(new Calendar('2026-02', { events }), { width: 21 });
  const look = (x) => [String(buffer.get(x, 0).fg), ...buffer.get(x, 0).modifiers];
  expect([2, 5, 8].map(look)).toEqual([['reset', 'reversed'], ['red', 'bold'], ['reset']]);
});

it('keeps weeks that do not fit off the border', () => {
  expect(
    renderToBuffer(new Calendar('2026-02', { block: Block.bordered() }), { width: 9, height: 4 }).toLines(),
  ).toEqual(['┌───────┐', '│  1  2 │', '│  8  9 │', '└───────┘']);
});

it.each([{ year: 2026, month: 0 }, '2026-02-30', 'March', new Date(Number.NaN), undefined])('refuses %j', (month) => {
  expect(() => new Calendar(month)).toThrow(/is not a date: give 'YYYY-MM-DD'/);
});

it('names a wrong locale or time zone', () => {
  expect(() => new Calendar('2026-01', { locale: 'de_DE' })).toThrow(/"de_DE".*language tag/);
  expect(() => new Calendar(new Date(), { timeZone: 'Mars' })).toThrow(/"Mars".*IANA/);
});
