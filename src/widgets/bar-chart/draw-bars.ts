import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import { Rect } from '../../render/geometry/rect.js';
import type { Style } from '../../render/style/style.js';
import { type Alignment, alignedOffset } from '../../render/text/alignment.js';
import { drawLine } from '../../render/text/draw-line.js';
import { Line, type LineLike } from '../../render/text/line.js';
import { textWidth } from '../../render/text/unicode.js';
import { barEighths, drawUprightBar } from '../shared/bars.js';
import { writeLabel } from '../shared/label.js';
import { type Bar, type BarLook, type Group, placeGroups, valueText } from './bar.js';

/** Bars that stand on a row of their labels, over a row of group labels. */
export function drawVertical(buffer: CellBuffer, area: Rect, groups: Group[], look: BarLook): void {
  const { barWidth, barGap, labelStyle } = look;
  // The bars keep at least one row, and their own labels come before those of the groups.
  const barLabels = area.height > 1 && groups.some(({ bars }) => bars.some((bar) => bar.label !== undefined));
  const groupLabels = area.height > (barLabels ? 2 : 1) && groups.some((group) => group.label !== undefined);
  const height = area.height - Number(barLabels) - Number(groupLabels);
  const placed = placeGroups(groups, area.width, look);
  placed.forEach(({ bars, label, start }, index) => {
    bars.forEach((bar, at) => {
      const column = new Rect(area.x + start + at * (barWidth + barGap), area.y, barWidth, height);
      drawColumn(buffer, column, bar, look);
      if (barLabels) drawLabel(buffer, bar.label, new Rect(column.x, column.bottom, barWidth, 1), labelStyle, 'center');
    });
    if (!groupLabels || label === undefined) return;
    // A label wider than its group runs on, but stops a cell short of the next.
    const room = (index + 1 < placed.length ? placed[index + 1].start - 1 : area.width) - start;
    const width = Math.max(bars.length * (barWidth + barGap) - barGap, Math.min(Line.from(label).width, room));
    drawLabel(buffer, label, new Rect(area.x + start, area.bottom - 1, width, 1), labelStyle, 'left');
  });
}

function drawColumn(buffer: CellBuffer, column: Rect, bar: Bar, look: BarLook): void {
  const eighths = barEighths(bar.value, look.max, column.height);
  const style = look.barStyle.patch(bar.style);
  drawUprightBar(buffer, column, eighths, look.barSet, style);
  const text = bar.value === 0 ? '' : valueText(bar);
  const spare = column.width - textWidth(text);
  // The text must not hide all there is of a short bar.
  if (spare < 0 || (spare === 0 && eighths < 8)) return;
  buffer.write(column.x + (spare >> 1), column.bottom - 1, text, look.valueStyle(bar, style, eighths >= 8));
}

/** Bars that grow to the right of a column of their labels. */
export function drawHorizontal(buffer: CellBuffer, area: Rect, groups: Group[], look: BarLook): void {
  const { barWidth, barGap, labelStyle } = look;
  const labelWidth = groups
    .flatMap((group) => group.bars)
    .reduce((widest, { label }) => Math.max(widest, label === undefined ? 0 : Line.from(label).width), 0);
  const left = area.x + (labelWidth > 0 ? labelWidth + 1 : 0);
  for (const { bars, label, start } of placeGroups(groups, area.height, look)) {
    bars.forEach((bar, at) => {
      const row = new Rect(left, area.y + start + at * (barWidth + barGap), area.right - left, barWidth);
      if (!row.isEmpty) drawRow(buffer, row, bar, look);
      writeLabel(buffer, bar.label ?? '', area.x, row.y + (barWidth >> 1), area.width, labelStyle);
    });
    const y = area.y + start + bars.length * (barWidth + barGap) - barGap;
    if (look.groupGap > 0 && y < area.bottom) {
      drawLabel(buffer, label, new Rect(left, y, area.right - left, 1), labelStyle, 'left');
    }
  }
}

function drawRow(buffer: CellBuffer, row: Rect, bar: Bar, look: BarLook): void {
  const length = barEighths(bar.value, look.max, row.width) >> 3;
  const style = look.barStyle.patch(bar.style);
  buffer.fill(row, ' ', style);
  buffer.fill(new Rect(row.x, row.y, length, row.height), '█');
  // What sticks out past the end of the bar keeps the bar's style.
  const [text, y] = [valueText(bar), row.y + (row.height >> 1)];
  buffer.write(row.x, y, text, style, row.width);
  buffer.setStyle(new Rect(row.x, y, Math.min(textWidth(text), length), 1), look.valueStyle(bar, style, true));
}

/** Draws a label in a row, with `style` under the label alone. */
function drawLabel(buffer: CellBuffer, label: LineLike | undefined, row: Rect, style: Style, align: Alignment): void {
  if (label === undefined || row.isEmpty) return;
  const line = Line.from(label);
  const width = Math.min(line.width, row.width);
  const x = row.x + alignedOffset(line.alignment ?? align, row.width, width);
  buffer.setStyle(new Rect(x, row.y, width, 1), style);
  drawLine(buffer, line, x, row.y, width);
}
