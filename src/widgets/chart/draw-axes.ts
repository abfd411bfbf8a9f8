import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import { Rect } from '../../render/geometry/rect.js';
import type { Style } from '../../render/style/style.js';
import type { Alignment } from '../../render/text/alignment.js';
import { drawLine } from '../../render/text/draw-line.js';
import type { Line } from '../../render/text/line.js';
import { Scale } from '../canvas/scale.js';
import { type FittedAxis, widest } from './axis.js';

/** The theme's part in the look of the axes. */
export interface AxisLook {
  line: Style;
  label: Style;
}

/** The rows that an x axis with labels takes. The plot keeps one row, and the labels come before the line. */
export function rowsUnderPlot(area: Rect): number {
  return Math.min(2, area.height - 1);
}

/** Draws both axes with their labels, and returns the area that is left for the plot. */
export function drawAxes(buffer: CellBuffer, area: Rect, x: FittedAxis, y: FittedAxis, look: AxisLook): Rect {
  const under = x.labels.length > 0 ? rowsUnderPlot(area) : 0;
  const margin = Math.min(Math.max(widest(y.labels), overhang(x, y)), Math.floor(area.width / 3));
  const hasYLine = y.labels.length > 0 && margin + 1 < area.width;
  const left = margin + Number(hasYLine);
  const plot = new Rect(area.x + left, area.y, area.width - left, area.height - under);

  const put: PutLabel = (label, column, row, width, alignment) => {
    const place = new Rect(column, row, width, 1).intersection(area);
    if (place.isEmpty) return;
    buffer.setStyle(place, look.label);
    drawLine(buffer, label, place.x, row, place.width, alignment);
  };
  if (under > 0 && x.ticks) putXTicks(put, area, plot, x, x.ticks);
  else if (under > 0) putXLabels(put, area, plot, x);
  y.labels.forEach((label, index) => {
    const row = yLabelRow(plot, y, index);
    // Of labels that were worked out, two never share a row, and none is cut to a different number.
    if (y.ticks && (widest(y.labels) >= left || (index > 0 && row === yLabelRow(plot, y, index - 1)))) return;
    put(label, area.x, row, left - 1, y.alignment);
  });

  if (hasYLine) buffer.fill(new Rect(plot.x - 1, plot.y, 1, plot.height), '│', look.line.patch(y.style));
  if (under === 2) {
    const style = look.line.patch(x.style);
    buffer.fill(new Rect(plot.x, plot.bottom, plot.width, 1), '─', style);
    if (hasYLine) buffer.write(plot.x - 1, plot.bottom, '└', style);
  }
  return plot;
}

type PutLabel = (label: Line, column: number, row: number, width: number, alignment: Alignment) => void;

/** How far the first x label reaches to the left of the y axis. */
function overhang(x: FittedAxis, y: FittedAxis): number {
  if (x.labels.length === 0 || x.ticks || x.alignment === 'right') return 0;
  const { width } = x.labels[0];
  return x.alignment === 'center' ? width >> 1 : width - Number(y.labels.length > 0);
}

function yLabelRow(plot: Rect, { labels, ticks, bounds }: FittedAxis, index: number): number {
  if (ticks) return plot.y + (new Scale(bounds[1], bounds[0], plot.height * 4).dot(ticks[index]) >> 2);
  return plot.bottom - 1 - Math.floor((index * (plot.height - 1)) / Math.max(labels.length - 1, 1));
}

/** Given labels share the width in equal slots, but the first hangs at the corner and the last ends the row. */
function putXLabels(put: PutLabel, area: Rect, plot: Rect, { labels, alignment }: FittedAxis): void {
  const row = area.bottom - 1;
  const slot = Math.floor(plot.width / labels.length);
  const margin = plot.x - area.x;
  if (alignment === 'left') put(labels[0], area.x, row, margin, 'right');
  else if (alignment === 'center') put(labels[0], area.x, row, margin + Math.min(slot, labels[0].width), 'center');
  else put(labels[0], plot.x - 1, row, slot + 1, 'left');
  for (let index = 1; index < labels.length; index++) {
    if (index < labels.length - 1) put(labels[index], plot.x + index * slot + 1, row, slot - 1, 'center');
    else put(labels[index], plot.right - slot, row, slot, 'right');
  }
}

/** Labels that were worked out stand under their values, whole or not at all. */
function putXTicks(put: PutLabel, area: Rect, plot: Rect, { labels, bounds }: FittedAxis, ticks: number[]): void {
  const scale = new Scale(bounds[0], bounds[1], plot.width * 2);
  let free = area.x;
  labels.forEach((label, index) => {
    const centered = plot.x + (scale.dot(ticks[index]) >> 1) - (label.width >> 1);
    const column = Math.min(Math.max(centered, area.x), area.right - label.width);
    if (column < free) return;
    put(label, column, area.bottom - 1, label.width, 'left');
    free = column + label.width + 1;
  });
}
