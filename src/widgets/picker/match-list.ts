import { toCells } from '../../base/validate.js';
import type { Frame } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import type { Description } from '../../render/narrator.js';
import type { Style, StyleLike } from '../../render/style/style.js';
import { lineWidth } from '../../render/text/draw-text.js';
import { Line, type LineLike } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { textWidth } from '../../render/text/unicode.js';
import { List } from '../list/list.js';
import { type Choice, choiceText, descriptionOf, labelOf } from '../shared/choice.js';
import { describeItems, withCommas } from '../shared/describe.js';
import { sideField } from '../shared/editing/describe-field.js';
import { markMatches, shownUpTo } from '../shared/fuzzy.js';
import { currentItemStyle, toHighlight } from '../shared/look.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { TextInput } from '../text-input/text-input.js';
import type { PickerState } from './picker-state.js';

/** The options that `Select`, `MultiSelect` and `FilePicker` share. */
export interface PickerOptions extends WidgetOptions {
  /** Shown while nothing is typed, or in a drop-down, chosen. Default `'Type to filter'` or `'Choose…'`. */
  readonly placeholder?: string;
  /** Stands before the filter, such as `'> '` or a label. */
  readonly prompt?: LineLike;
  /** The style of the selected item. By default the theme's, or reverse video. */
  readonly highlightStyle?: StyleLike;
  /** Drawn before that item. Default `'▸ '`. */
  readonly highlightSymbol?: LineLike;
  /** Shown when no item matches. Default `'No matches'`. */
  readonly emptyText?: string;
  /** The items that a drop-down shows at once, and that `heightAt` and `preferredSize` allow for. Default 10. */
  readonly maxRows?: number;
}

/** What a kind of picker adds to the list. */
export interface MatchExtras {
  /** Whether an item is marked, in a list where they can be. */
  readonly isMarked?: (index: number) => boolean;
  /** What a screen reader is told in place of what any list tells. */
  readonly description?: Description | undefined;
  /** Stands before the label of an item, and is `markWidth` wide. */
  readonly markOf?: (index: number) => readonly Span[];
  readonly markWidth?: number;
  /** Cuts long labels with an ellipsis, on the side that keeps their matched letters in view. */
  readonly ellipsis?: boolean;
  /** Stands after the filter, on the right. */
  readonly status?: string;
  readonly styleOf?: (index: number) => Style | undefined;
  /** The descriptions are keys, which stand on the right. */
  readonly keys?: boolean;
  /** Stands below the items, also in the place of `emptyText`. */
  readonly notice?: Span;
}

const DESCRIPTION_GAP = 2;
/** Widths are those of this many items and of the ones in view, which is every item of all but long lists. */
const MEASURED_ITEMS = 200;
const WIDEST = 200;
/** The cells that the filter keeps, however long the status is. */
const LEAST_FILTER = 12;

function widthsOf(items: readonly Choice[]): { labels: number; descriptions: number } {
  const widest = (textOf: (item: Choice) => string | undefined) =>
    items.reduce((most, item) => Math.max(most, textWidth(textOf(item) ?? '', WIDEST)), 0);
  return { labels: widest(labelOf), descriptions: widest(descriptionOf) };
}

/** Draws and measures a picker's filter and its matches. */
export class MatchList {
  readonly placeholder: string;
  readonly prompt: LineLike;
  readonly highlightStyle: Style | undefined;
  private readonly highlightSymbol: LineLike;
  private readonly emptyText: string;
  private readonly maxRows: number;

  constructor(options: PickerOptions, placeholder = 'Type to filter') {
    this.placeholder = options.placeholder ?? placeholder;
    this.prompt = options.prompt ?? '';
    this.highlightStyle = toHighlight(options.highlightStyle);
    this.highlightSymbol = options.highlightSymbol ?? '▸ ';
    this.emptyText = options.emptyText ?? 'No matches';
    this.maxRows = Math.max(1, toCells(options.maxRows ?? 10, 'maxRows'));
  }

  /** The width of the prompt, the placeholder and a little more. */
  get filterWidth(): number {
    return lineWidth(this.prompt) + textWidth(this.placeholder) + 2;
  }

  rowsFor(count: number): number {
    return Math.max(1, Math.min(count, this.maxRows));
  }

  widthFor(items: readonly Choice[]): number {
    const { labels, descriptions } = widthsOf(items.slice(0, MEASURED_ITEMS));
    return lineWidth(this.highlightSymbol) + labels + (descriptions > 0 ? DESCRIPTION_GAP + descriptions : 0);
  }

  /** Draws the filter with the matches below it. */
  draw(frame: Frame, area: Rect, state: PickerState<Choice>, style: Style, extras: MatchExtras = {}): void {
    // With one row to spare, it goes to the selected item.
    const filterRows = Math.min(1, area.height - 1);
    const { status = '' } = extras;
    const fits = status !== '' && lineWidth(this.prompt) + LEAST_FILTER + textWidth(status) < area.width;
    const filter = new Rect(area.x, area.y, area.width - (fits ? textWidth(status) + 1 : 0), filterRows);
    frame.render(new TextInput({ prompt: this.prompt, placeholder: this.placeholder, style }), filter, state.input);
    if (fits && filterRows > 0) frame.buffer.write(filter.right + 1, area.y, status, frame.styleFor('muted', 'dim'));
    this.drawMatches(frame, new Rect(area.x, filter.bottom, area.width, area.height - filterRows), state, extras);
    frame.narrator?.describe(this.describe(state, area.height - filterRows, extras), area);
  }

  /** The filter becomes the current line only once something is typed into it. */
  describe(state: PickerState<Choice>, rows: number, { isMarked, notice, description }: MatchExtras = {}): Description {
    const { list, matchCount: count } = state;
    const textAt = (position: number): string => choiceText(state.items[state.indexAt(position)]);
    const items = describeItems(
      { count, selected: list.selected, first: list.offset, end: list.offset + rows },
      textAt,
    );
    const markAt = (position: number) => isMarked && (isMarked(state.indexAt(position)) ? 'marked' : 'not marked');
    return {
      ...items,
      role: 'list',
      state,
      value: count > 0 ? items.value : (notice?.content ?? (state.isSearching ? 'Searching' : this.emptyText)),
      detail: items.index === undefined ? undefined : markAt(items.index),
      lines: items.lines?.map((line, row) => withCommas(line, markAt(list.offset + row) === 'marked' && 'marked')),
      field: state.filter === '' ? undefined : sideField('Filter', state.input),
      ...description,
    };
  }

  /** Draws the items that pass the filter, with the letters that matched marked. */
  drawMatches(frame: Frame, area: Rect, state: PickerState<Choice>, extras: MatchExtras = {}): void {
    const muted = frame.styleFor('muted', 'dim');
    const room = Math.max(0, area.width - lineWidth(this.highlightSymbol) - (extras.markWidth ?? 0));
    const count = state.matchCount;
    state.list.offset = Math.max(0, Math.min(state.list.offset, count - area.height));
    let column: number | undefined;

    const get = (position: number): Line => {
      const index = state.indexAt(position);
      const label = labelOf(state.items[index]);
      const ranges = state.rangesIn(label);
      let line = new Line(markMatches(frame, label, ranges, extras.styleOf?.(index)));
      if (extras.ellipsis) line = shownUpTo(line, textWidth(label.slice(0, ranges.at(-1)?.[1] ?? 0)), room);
      const description = descriptionOf(state.items[index]);
      if (description) {
        if (extras.keys) column = room - 1 - DESCRIPTION_GAP - textWidth(description);
        column ??= descriptionColumn(state, room, Math.min(area.height, frame.maxArea.height));
        const gap = Math.max(0, column - line.width) + DESCRIPTION_GAP;
        line = new Line([
          ...line.spans,
          new Span(' '.repeat(gap) + description, extras.keys ? frame.styleFor('key', 'dim') : muted),
        ]);
        if (extras.ellipsis) line = line.truncated(room);
      }
      return extras.markOf ? new Line([...extras.markOf(index), ...line.spans]) : line;
    };

    const highlightStyle = currentItemStyle(frame, this.highlightStyle);
    const options = { highlightSymbol: this.highlightSymbol, highlightSpacing: 'always', highlightStyle } as const;
    frame.render(new List({ count, get }, options), area, state.list);
    const notice = extras.notice ?? (count === 0 && !state.isSearching ? new Span(this.emptyText, muted) : undefined);
    if (!notice) return;
    const below = new Rect(area.x, area.y + count, area.width, area.height - count);
    frame.render(new Line(['  ', notice]).truncated(area.width), below);
  }
}

/** Descriptions start after the widest label, unless that would cut them and leave them under a third of the room. */
function descriptionColumn(state: PickerState<Choice>, room: number, height: number): number {
  const items = state.items.slice(0, MEASURED_ITEMS);
  const selected = state.list.selected ?? 0;
  const first = Math.max(0, selected - height + 1, Math.min(state.list.offset, selected));
  for (let at = first; at < Math.min(state.matchCount, first + height); at++)
    items.push(state.items[state.indexAt(at)]);
  const { labels, descriptions } = widthsOf(items);
  return Math.min(labels, Math.max(room - DESCRIPTION_GAP - descriptions, Math.floor((room * 2) / 3)));
}
