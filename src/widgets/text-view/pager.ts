// Draws a document with a state: the lines, a scrollbar, and the row of the search.

import type { Frame } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import { Style } from '../../render/style/style.js';
import { viewScrollbar } from '../scroll-view/scroll-view.js';
import { sideField } from '../shared/editing/describe-field.js';
import { Placement } from '../shared/placement.js';
import { TextInput } from '../text-input/text-input.js';
import type { TextDocument } from './document.js';
import { describeDocument, spokenLine } from './document.js';
import { DocumentLayout, type Marker } from './document-layout.js';
import type { Search } from './search.js';
import type { TextViewState } from './text-view-state.js';

/** The rows that a state's search takes from the text. */
export const searchRows = (state: TextViewState | undefined): number => (state?.prompt || state?.search ? 1 : 0);

export function drawPager(
  frame: Frame,
  area: Rect,
  document: TextDocument,
  wraps: boolean,
  state: TextViewState,
): void {
  state.placement = new Placement(area, frame.clip);
  if (area.isEmpty) return;
  const height = Math.max(1, area.height - searchRows(state));
  let layout = new DocumentLayout(document, area.width, wraps);
  const { line, row } = document.count > height ? { line: 1, row: 0 } : layout.lastTop(height);
  const hasBar = area.width > 1 && line + row > 0;
  if (hasBar) layout = new DocumentLayout(document, area.width - 1, wraps);

  const top = state.fitTo(layout, height);
  const view = new Rect(area.x, area.y, layout.width, height);
  const { search } = state;
  notePanes(frame, view, document);
  const end = layout.draw(frame, view, top, state.offsetX, search && markerOf(frame, document, search));
  frame.noteFocus(view.x, view.y);
  if (frame.narrator) {
    const match =
      search?.current && search.current.line < document.count && `${spokenLine(document, search.current.line)}, match `;
    const value = search && `${match || ''}${summarize(search)}`;
    const field = state.prompt && sideField('Search', state.prompt);
    const place = { state, value, field, count: document.count, firstLine: top.line };
    frame.narrator.describe({ ...describeDocument(document, top.line, end), ...place }, area);
  }
  const bar = new Rect(view.right, view.y, area.width - view.width, height);
  frame.render(viewScrollbar(frame, 'vertical-right'), bar, state.bar);
  if (search && !search.done) frame.redrawAt(frame.time);
  if (height < area.height) drawSearch(frame, new Rect(area.x, view.bottom, area.width, 1), state);
}

/** The mouse selects within the text, or within one side of it. */
export function notePanes(frame: Frame, view: Rect, { sides }: TextDocument): void {
  const half = sides === 2 ? view.width - ((view.width - 1) >> 1) - 1 : view.width;
  frame.notePane(view);
  if (sides !== 2 || half <= 0) return;
  frame.notePane(new Rect(view.x, view.y, view.width - half - 1, view.height));
  frame.notePane(new Rect(view.right - half, view.y, half, view.height));
}

function markerOf(frame: Frame, document: TextDocument, search: Search): Marker {
  const plain = frame.capabilities.colorDepth === 'none';
  // Reversed, the colour of the text becomes the background, which suits dark and light terminals alike.
  const look = (role: 'warning' | 'accent', fallback: 'yellow' | 'cyan'): Style =>
    Style.from({ bg: 'reset', removeModifiers: ['dim'] })
      .patch(frame.styleFor(role, fallback))
      .reversed();
  const other = plain ? Style.from('underlined') : look('warning', 'yellow');
  const current = (plain ? Style.from('reversed') : look('accent', 'cyan')).bold();
  return (content, line, side, seen) => {
    const texts = document.textsAt(line);
    const ranges = search.rangesIn(texts[side], seen);
    if (ranges.length === 0) return content;
    const before = side === 0 ? 0 : search.countIn(texts[0]);
    const at = search.current?.line === line ? search.rangeAt(texts[side], search.current.nth - before) : undefined;
    const marked = content.highlighted(ranges, other);
    return at ? marked.highlighted([at], current) : marked;
  };
}

function drawSearch(frame: Frame, area: Rect, { prompt, query, search }: TextViewState): void {
  const summary = search ? ` ${summarize(search)}` : '';
  const width = summary.length * 2 <= area.width ? summary.length : 0;
  const field = new Rect(area.x, area.y, area.width - width, 1);
  if (prompt) frame.render(new TextInput({ prompt: '/' }), field, prompt);
  else frame.buffer.write(area.x, area.y, `/${query}`, frame.styleFor('muted', 'dim'), field.width);
  const style = search?.done && search.count === 0 ? frame.styleFor('error', 'red') : frame.styleFor('muted', 'dim');
  frame.buffer.write(field.right, area.y, summary, style, width);
}

function summarize({ count, index, done }: Search): string {
  if (count === 0) return done ? 'no matches' : 'searching';
  const total = `${count}${done ? '' : '+'}`;
  return index === undefined ? `${total} found` : `${index + 1} of ${total}`;
}
