import { oneOf } from '../../base/validate.js';
import type { Frame, Widget } from '../../render/frame.js';
import type { Rect, Size } from '../../render/geometry/rect.js';
import type { Description } from '../../render/narrator.js';
import { Stylable } from '../../render/style/stylable.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import { drawLine } from '../../render/text/draw-line.js';
import { Line } from '../../render/text/line.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { roleStyle } from '../shared/look.js';
import { toArray } from '../shared/source.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { type DayLike, dayNumber, toDayNumber, utcDate } from './day.js';
import { type CalendarNames, namesFor } from './names.js';

/** A day to mark on a calendar. */
export interface CalendarEvent {
  /** A day that the calendar does not show is ignored. */
  readonly date: DayLike;
  /** Laid over the day's style, and over that of earlier events on it. Default: the theme's `selection`, or reversed. */
  readonly style?: StyleLike;
}

/** Options of a {@link Calendar}. */
export interface CalendarOptions extends WidgetOptions {
  /** Shows the month and year: `true`, or a style for them. Theme role: `title`. */
  readonly showMonthHeader?: boolean | StyleLike;
  /** Shows the names of the weekdays: `true`, or a style for them. Theme role: `muted`. */
  readonly showWeekdaysHeader?: boolean | StyleLike;
  /** Shows days of the months before and after: `true` (dim), or a style for them. Theme role: `axis`. */
  readonly showSurrounding?: boolean | StyleLike;
  /** Days to mark. */
  readonly events?: Iterable<CalendarEvent>;
  /** The style of the days. */
  readonly defaultStyle?: StyleLike;
  /** The first day of the week. Default: `sunday`. */
  readonly weekStart?: 'sunday' | 'monday' | 'saturday';
  /** The language of the names, as a tag such as `'de-CH'`. Default: English. */
  readonly locale?: string;
  /** The IANA time zone in which a `Date` is read. Default: that of the process. */
  readonly timeZone?: string;
}

const WEEK_STARTS = { sunday: 0, monday: 1, saturday: 6 };
const DAY_WIDTH = 3;

/**
 * One month as a grid of days, 21 cells wide.
 *
 * @example
 * ```ts
 * const today = new Date();
 * new Calendar(today, { showMonthHeader: true, weekStart: 'monday', events: [{ date: today }] });
 * ```
 */
export class Calendar extends Stylable implements Widget {
  private readonly firstDay: number;
  private readonly lastDay: number;
  private readonly weekStart: number;
  private readonly names: CalendarNames;
  private readonly monthHeader: Style | undefined;
  private readonly weekdaysHeader: Style | undefined;
  private readonly surrounding: Style | undefined;
  private readonly dimSurrounding: boolean;
  private readonly events: readonly CalendarEvent[];
  private readonly timeZone: string | undefined;
  private readonly defaultStyle: Style;
  private readonly block: Block | undefined;

  /** @param month Any day of the month to show, or the month alone: `'2026-03'`, `{ year: 2026, month: 3 }`. */
  constructor(month: DayLike, options: CalendarOptions = {}) {
    super(options.style);
    const date = utcDate(toDayNumber(month, options.timeZone));
    this.firstDay = dayNumber(date.getUTCFullYear(), date.getUTCMonth() + 1, 1);
    this.lastDay = dayNumber(date.getUTCFullYear(), date.getUTCMonth() + 2, 0);
    this.weekStart = WEEK_STARTS[oneOf(options.weekStart ?? 'sunday', ['sunday', 'monday', 'saturday'], 'weekStart')];
    this.names = namesFor(options.locale);
    this.monthHeader = partStyle(options.showMonthHeader);
    this.weekdaysHeader = partStyle(options.showWeekdaysHeader);
    this.surrounding = partStyle(options.showSurrounding);
    this.dimSurrounding = options.showSurrounding === true;
    this.events = toArray(options.events ?? [], 'events');
    this.timeZone = options.timeZone;
    this.defaultStyle = Style.from(options.defaultStyle);
    this.block = toBlock(options.block);
  }

  /** The rows that this month needs, with its headers and block. */
  heightAt(_width?: number): number {
    return this.rows + chromeSize(this.block).height;
  }

  /** The size at which all of it shows, within what is available. */
  preferredSize(available: Size): Size {
    return sizeWithChrome({ width: 7 * DAY_WIDTH + 1, height: this.rows }, this.block, available);
  }

  /** Draws the headers and the weeks that fit. */
  draw(frame: Frame, area: Rect): void {
    const inner = drawChrome(frame, area, this.style, this.block);
    if (inner.isEmpty) return;
    frame.narrator?.describe(this.describe(), area);
    let { y } = inner;
    if (this.monthHeader) {
      const style = roleStyle(frame, 'title', this.style).patch(this.monthHeader);
      const title = new Line(this.names.month(utcDate(this.firstDay)), { style, alignment: 'center' });
      drawLine(frame.buffer, title, inner.x, y++, inner.width);
    }
    if (this.weekdaysHeader && y < inner.bottom) {
      const { weekdays } = this.names;
      const text = weekdays.map((_, index) => ` ${weekdays[(index + this.weekStart) % 7]}`).join('');
      const style = roleStyle(frame, 'muted', this.style).patch(this.weekdaysHeader);
      frame.buffer.write(inner.x, y++, text, style, inner.width);
    }
    this.drawWeeks(frame, inner, y);
  }

  private describe(): Description {
    const { firstDay, lastDay } = this;
    const days = this.events.map(({ date }) => toDayNumber(date, this.timeZone));
    const marked = [...new Set(days)].filter((day) => day >= firstDay && day <= lastDay).sort((a, b) => a - b);
    const weekday = utcDate(firstDay).toLocaleDateString('en', { weekday: 'long', timeZone: 'UTC' });
    return {
      role: 'calendar',
      value: `${this.names.month(utcDate(firstDay))}, ${lastDay - firstDay + 1} days from a ${weekday}`,
      detail: marked.length > 0 ? `marked: ${marked.map((day) => day - firstDay + 1).join(', ')}` : undefined,
    };
  }

  private get rows(): number {
    const weeks = Math.ceil((this.lastDay + 1 - this.firstShownDay) / 7);
    return weeks + (this.monthHeader ? 1 : 0) + (this.weekdaysHeader ? 1 : 0);
  }

  private get firstShownDay(): number {
    return this.firstDay - ((utcDate(this.firstDay).getUTCDay() - this.weekStart + 7) % 7);
  }

  private drawWeeks(frame: Frame, area: Rect, top: number): void {
    const marks = this.eventStyles(frame);
    const blank = Style.from({ bg: this.defaultStyle.background });
    const faint = frame.styleFor('axis', this.dimSurrounding ? 'dim' : undefined);
    const surrounding = this.surrounding && this.defaultStyle.patch(faint).patch(this.surrounding);
    for (let y = top, day = this.firstShownDay; day <= this.lastDay && y < area.bottom; y++) {
      for (let column = 0; column < 7; column++, day++) {
        const x = area.x + column * DAY_WIDTH;
        const style = day >= this.firstDay && day <= this.lastDay ? this.defaultStyle : surrounding;
        const text = style ? String(utcDate(day).getUTCDate()).padStart(2) : '  ';
        frame.buffer.write(x, y, ' ', column > 0 ? blank : Style.none, area.right - x);
        frame.buffer.write(x + 1, y, text, style?.patch(marks.get(day)) ?? blank, area.right - x - 1);
      }
    }
  }

  private eventStyles(frame: Frame): Map<number, Style> {
    const styles = new Map<number, Style>();
    for (const { date, style } of this.events) {
      const day = toDayNumber(date, this.timeZone);
      const mark = style ?? frame.styleFor('selection', 'reversed');
      styles.set(day, (styles.get(day) ?? Style.none).patch(mark));
    }
    return styles;
  }
}

/** The style of a part that may be shown, or undefined if it is not. */
function partStyle(option: boolean | StyleLike | undefined): Style | undefined {
  if (option === undefined || option === false) return undefined;
  return option === true ? Style.none : Style.from(option);
}
