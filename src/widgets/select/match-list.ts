import type { Frame } from '../../render/frame.js';
import type { Rect } from '../../render/geometry/rect.js';
import type { Style } from '../../render/style/style.js';
import { Line, type LineLike } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { graphemeEnd, textWidth } from '../../render/text/unicode.js';
import { List } from '../list/list.js';
import { type Choice, descriptionOf, labelOf } from '../shared/choice.js';
import { currentItemStyle } from '../shared/look.js';
import { Filter } from './filter.js';
import type { SelectState } from './select-state.js';

/** The options of a select that its list is drawn with. */
export interface MatchLook {
  readonly items: readonly Choice[];
  readonly emptyText: string;
  readonly highlightStyle: Style | undefined;
  readonly highlightSymbol: LineLike;
}

export const DESCRIPTION_GAP = 2;
/** Descriptions line up behind the widest of this many labels, which is every label of all but long lists. */
const MEASURED_LABELS = 200;

export function labelColumn(items: readonly Choice[]): number {
  return items.slice(0, MEASURED_LABELS).reduce((widest, item) => Math.max(widest, textWidth(labelOf(item), 200)), 0);
}

/** Draws the items that pass the filter, with the letters that matched marked. */
export function drawMatches<T extends Choice>(frame: Frame, area: Rect, state: SelectState<T>, look: MatchLook): void {
  const filter = new Filter(state.filter);
  const muted = frame.styleFor('muted', 'dim');
  const matched = frame.styleFor('accent').underlined();
  let column: number | undefined;

  const get = (position: number): Line => {
    const item = state.matchAt(position);
    const label = labelOf(item);
    const spans: Span[] = [];
    let taken = 0;
    for (const [start, end] of filter.stretches(label)) {
      // Spans are cut between graphemes only, or an accent would part from its letter.
      let from = taken;
      while (from < start && graphemeEnd(label, from) <= start) from = graphemeEnd(label, from);
      let to = from;
      while (to < end) to = graphemeEnd(label, to);
      spans.push(new Span(label.slice(taken, from)), new Span(label.slice(from, to), matched));
      taken = to;
    }
    spans.push(new Span(label.slice(taken)));
    const description = descriptionOf(item);
    if (description) {
      column ??= Math.min(labelColumn(look.items), area.width >> 1);
      const gap = Math.max(0, column - textWidth(label, column)) + DESCRIPTION_GAP;
      spans.push(new Span(' '.repeat(gap) + description, muted));
    }
    return new Line(spans);
  };

  const count = state.matchCount;
  const options = {
    highlightSymbol: look.highlightSymbol,
    highlightStyle: currentItemStyle(frame, look.highlightStyle),
  };
  state.list.offset = Math.max(0, Math.min(state.list.offset, count - area.height));
  frame.render(new List({ count, get }, options), area, state.list);
  if (count === 0) frame.render(new Span(`  ${look.emptyText}`, muted), area);
}
