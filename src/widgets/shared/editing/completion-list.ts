import type { Frame } from '../../../render/frame.js';
import { type Position, Rect } from '../../../render/geometry/rect.js';
import { Style } from '../../../render/style/style.js';
import { drawLine } from '../../../render/text/draw-text.js';
import { Line } from '../../../render/text/line.js';
import { Span } from '../../../render/text/span.js';
import { textWidth } from '../../../render/text/unicode.js';
import { Block } from '../../block/block.js';
import { drawChrome } from '../../block/chrome.js';
import { descriptionOf, labelOf } from '../choice.js';
import { fuzzyRanges, markMatches, shownUpTo } from '../fuzzy.js';
import { currentItemStyle, drawPopupSurface } from '../look.js';
import { Placement } from '../placement.js';
import { COMPLETION_ROWS, type Completion, type CompletionItem } from './completion.js';

const WIDEST = 100;
/** The width is that of this many matches and of those in view, so that it seldom changes while scrolling. */
const MEASURED_ITEMS = 100;
const DESCRIPTION_GAP = 2;
/** A border and a blank on each side of a row. */
const INSET = 2;

/**
 * Draws a field's completions over whatever is near `caret`. The list closes if the field has lost the focus, and
 * waits while the caret is out of view.
 */
export function drawCompletions(frame: Frame, completion: Completion | undefined, caret: Position | undefined): void {
  if (!completion) return;
  if (!frame.focused) completion.close();
  const matches = completion.matches(frame);
  const { failure, items, query } = completion;
  completion.placement = undefined;
  if ((matches.length === 0 && failure === undefined) || !caret || !frame.clip.contains(caret.x, caret.y)) return;

  const screen = frame.maxArea;
  const [below, above] = [screen.bottom - caret.y - 1, caret.y - screen.y];
  // The side depends on all the items, so that the list stays on it while typing narrows it down.
  const upward = below < Math.min(Math.max(1, items.length), COMPLETION_ROWS) + 2 && above > below;
  const room = upward ? above : below;
  const border = room > 2 ? 1 : 0;
  const rows = Math.min(Math.max(1, matches.length), COMPLETION_ROWS, room - 2 * border);
  if (rows <= 0) return;

  const { selected } = completion;
  const offset = Math.max(0, selected - rows + 1, Math.min(completion.offset, selected, matches.length - rows));
  completion.offset = offset;
  const shown = matches.slice(offset, offset + rows).map((index) => items[index]);
  const measured = [...matches.slice(0, MEASURED_ITEMS).map((index) => items[index]), ...shown];
  const labels = widest(failure === undefined ? measured.map(labelOf) : [failure]);
  const descriptions = widest(measured.map((item) => descriptionOf(item) ?? ''));
  const count = matches.length > rows ? ` ${selected + 1}/${matches.length} ` : '';
  const wanted = Math.max(labels + (descriptions > 0 ? DESCRIPTION_GAP + descriptions : 0), count.length);
  const width = Math.min(wanted + 2 * INSET, WIDEST, screen.width);
  const height = rows + 2 * border;
  // The labels start under the text that they would replace.
  const x = caret.x - textWidth(query, screen.width) - INSET;
  const popup = new Rect(x, upward ? caret.y - height : caret.y + 1, width, height).clamp(screen);
  const list = new Rect(popup.x + border, popup.y + border, width - 2 * border, rows);
  completion.placement = { popup: new Placement(popup, screen), rows: new Placement(list, screen) };

  const draw = (): void => {
    // The field tells the current item.
    frame.narrator?.describe({}, popup);
    drawPopupSurface(frame, popup);
    if (border > 0)
      drawChrome(frame, popup, Style.none, new Block({ borders: 'all', borderType: 'rounded', focused: true }));
    const muted = frame.styleFor('muted', 'dim');
    if (border > 0) frame.buffer.write(list.right - count.length - 1, list.bottom, count, muted);
    const cells = Math.max(0, width - 2 * INSET);
    const lines =
      failure === undefined
        ? shown.map((item) => itemLine(frame, item, query, Math.min(labels, cells)))
        : [new Line(new Span(failure, frame.styleFor('error', 'red')))];
    for (const [row, line] of lines.entries()) {
      drawLine(frame.buffer, line.truncated(cells), popup.x + INSET, list.y + row, cells);
    }
    if (failure !== undefined) return;
    frame.buffer.setStyle(
      new Rect(list.x, list.y + selected - offset, list.width, 1),
      currentItemStyle(frame, undefined),
    );
  };
  frame.renderAbove({ draw }, popup);
}

const widest = (texts: readonly string[]): number =>
  texts.reduce((most, text) => Math.max(most, textWidth(text, WIDEST)), 0);

/** A label that is too long loses its start if its last matched letter would not show otherwise, as in a long path. */
function itemLine(frame: Frame, item: CompletionItem, query: string, labelCells: number): Line {
  const label = labelOf(item);
  const ranges = fuzzyRanges(label, query);
  const matchEnd = textWidth(label.slice(0, ranges.at(-1)?.[1] ?? 0));
  const line = shownUpTo(new Line(markMatches(frame, label, ranges)), matchEnd, labelCells);
  const description = descriptionOf(item);
  if (!description) return line;
  const gap = ' '.repeat(Math.max(0, labelCells - line.width) + DESCRIPTION_GAP);
  return new Line([...line.spans, new Span(gap + description, frame.styleFor('muted', 'dim'))]);
}
