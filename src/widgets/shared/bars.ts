import { show } from '../../base/validate.js';
import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import { Rect } from '../../render/geometry/rect.js';
import type { Style } from '../../render/style/style.js';

/** The characters that end an upright bar: `nine-levels` has every eighth, `three-levels` only empty, half and full. */
export type BarSet = 'nine-levels' | 'three-levels';

export const BAR_SETS: readonly BarSet[] = ['nine-levels', 'three-levels'];

const LEVELS: Record<BarSet, string> = { 'nine-levels': ' ▁▂▃▄▅▆▇█', 'three-levels': '  ▄▄▄▄▄██' };

/** The length of a bar, in whole eighths of a cell, when `max` fills all the cells. */
export function barEighths(value: number, max: number, cells: number): number {
  if (!(value > 0 && max > 0 && Number.isFinite(value))) return 0;
  // The tolerance keeps a share such as 0.29 of 100 eighths from falling just short of 29.
  return Math.floor(Math.min(value / max, 1) * cells * 8 + 1e-9);
}

/** Fills an area with a bar that stands on its last row, and blanks above it. */
export function drawUprightBar(buffer: CellBuffer, area: Rect, eighths: number, set: BarSet, style: Style): void {
  const { x, y, width, height } = area;
  const whole = eighths >> 3;
  buffer.fill(new Rect(x, area.bottom - whole, width, whole), '█', style);
  if (whole === height) return;
  buffer.fill(new Rect(x, area.bottom - whole - 1, width, 1), LEVELS[set][eighths & 7], style);
  buffer.fill(new Rect(x, y, width, height - whole - 1), ' ', style);
}

/** Checks a `max` option. One that is not finite, as `Math.max()` of no data is, counts as not given. */
export function toMax(max: number | undefined): number | undefined {
  if (max !== undefined && typeof max !== 'number') throw new TypeError(`max must be a number, but is ${show(max)}`);
  return Number.isFinite(max) ? max : undefined;
}
