import type { Frame } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import { fill } from '../../render/layout/constraint.js';
import { Layout } from '../../render/layout/layout.js';
import { Line } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { textWidth } from '../../render/text/unicode.js';
import type { Theme } from '../theme.js';
import { scrollTo } from './rows.js';
import type { ThemeSelectorState } from './selector-state.js';

const HINTS = [
  ['↑↓', 'move'],
  ['enter', 'keep'],
  ['esc', 'cancel'],
];
const DOTS = ['accent.primary', 'accent.secondary', 'accent.tertiary'];

/** The left side: the filter line, the themes under their headers, and key hints. A low window loses the rest first. */
export function drawList(frame: Frame, area: Rect, state: ThemeSelectorState): void {
  const gap = area.height >= 12 ? 1 : 0;
  const heights = [area.height >= 2 ? 1 : 0, gap, fill(), gap, area.height >= 5 ? 1 : 0] as const;
  const [filter, , list, , hints] = Layout.vertical(heights).split(area);
  drawFilter(frame, filter, state);
  drawRows(frame, list, state);
  drawHints(frame, hints);
}

function drawFilter(frame: Frame, area: Rect, state: ThemeSelectorState): void {
  const muted = frame.styleFor('muted', 'dim');
  const position = state.highlighted ? state.matches.indexOf(state.highlighted) + 1 : 0;
  const count = area.width >= 24 ? `${position}/${state.matches.length}` : '';
  const [prompt, field, , counter] = Layout.horizontal([2, fill(), count ? 1 : 0, count.length]).split(area);
  frame.render(new Span('/', frame.styleFor('key', 'bold')), prompt);
  frame.render(new Span(count, muted), counter);
  if (!state.query.active) {
    frame.render(new Span('type to filter', frame.styleFor('placeholder', 'dim')), field);
    return;
  }
  // A filter too long for its field shows its end, where the typing is.
  const width = Math.min(textWidth(state.filter), field.width - 1);
  frame.render(new Line(state.filter, { alignment: 'right' }), new Rect(field.x, field.y, width, field.height));
  if (frame.focused && !field.isEmpty) frame.setCursor(field.x + width, field.y);
}

function drawRows(frame: Frame, area: Rect, state: ThemeSelectorState): void {
  const { rows, highlighted } = state;
  state.drawn = { area, visible: area.intersection(frame.clip) };
  if (!highlighted) {
    frame.render(new Span('No themes match', frame.styleFor('muted', 'dim')), area);
    return;
  }
  state.offset = scrollTo(rows, rows.indexOf(highlighted), state.offset, area.height);
  for (const [index, row] of rows.slice(state.offset, state.offset + area.height).entries()) {
    const line = new Rect(area.x, area.y + index, area.width, 1);
    if (typeof row === 'string') frame.render(new Span(row, frame.styleFor('header', 'bold')), line);
    else drawTheme(frame, line, row, state);
  }
}

function drawTheme(frame: Frame, area: Rect, theme: Theme, state: ThemeSelectorState): void {
  const isHighlighted = theme === state.highlighted;
  if (isHighlighted) {
    frame.noteFocus(area.x, area.y);
    const style = frame.focused
      ? frame.styleFor('selection', 'reversed')
      : frame.styleFor('selection-unfocused', 'bold');
    frame.buffer.setStyle(area, style);
  }
  const showsDots = area.width >= 30 && frame.capabilities.colorDepth !== 'none';
  const [name, , dots] = Layout.horizontal([fill(), showsDots ? 1 : 0, showsDots ? 2 * DOTS.length : 0]).split(area);
  frame.render(
    new Span(`${isHighlighted ? '▸' : ' '} ${theme.meta.name}${theme.id === state.keptId ? ' ✓' : ''}`),
    name,
  );
  const spans = DOTS.map((token) => new Span('● ', { fg: theme.color(token), removeModifiers: ['reversed'] }));
  frame.render(new Line(spans), dots);
}

function drawHints(frame: Frame, area: Rect): void {
  const spans: Span[] = [];
  for (const [key, label] of HINTS) {
    const hint = [new Span(key, frame.styleFor('key', 'bold')), new Span(` ${label}`, frame.styleFor('muted', 'dim'))];
    if (new Line([...spans, ...hint]).width > area.width) break;
    spans.push(...hint, new Span('  '));
  }
  frame.render(new Line(spans), area);
}
