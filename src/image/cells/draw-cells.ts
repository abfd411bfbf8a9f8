import { LruCache } from '../../base/lru-cache.js';
import type { Frame } from '../../render/frame.js';
import type { Size } from '../../render/geometry/rect.js';
import type { ColorDepth } from '../../render/output/capabilities.js';
import { mosaic } from '../../render/symbols/mosaic.js';
import { type Backdrop, backdropAt, flatten } from '../backdrop.js';
import { finish } from '../job.js';
import type { CellMethod } from '../method.js';
import type { Picture } from '../picture.js';
import { boundLayout, type Layout, layoutKey } from '../scale/fit.js';
import { levelFor, needsLevels, requestLevels, thinned } from '../scale/levels.js';
import { resample } from '../scale/resample.js';
import type { Source } from '../scale/source.js';
import { toBlocks } from './blocks.js';
import type { CellGrid } from './cell-grid.js';
import { brightness, toAscii, toBraille, toInk } from './ink.js';
import { reduceColors } from './reduce-colors.js';

export interface CellSettings {
  method: CellMethod;
  smooth: boolean;
  invert: boolean;
}

const CACHE_BYTES = 16 * 2 ** 20;
const BYTES_A_CELL = 9;
const BYTES_AN_ENTRY = 1024;
const MOST_DOTS = 250_000;

const grids = new LruCache<string, CellGrid>(CACHE_BYTES);

export function dotsOf(method: CellMethod): Size {
  const { columns, rows } = method === 'ascii' ? { columns: 1, rows: 1 } : mosaic(method);
  return { width: columns, height: rows };
}

/** Draws a picture with characters. `redraw` is for when a better version is ready; without it, this one is final. */
export function drawCells(
  frame: Frame,
  source: Source,
  whole: Layout,
  settings: CellSettings,
  redraw?: () => void,
): void {
  const visible = whole.cells.intersection(frame.clip);
  if (visible.isEmpty) return;
  const layout = boundLayout(whole, visible, MOST_DOTS);
  const backdrop = backdropAt(frame, visible.x, visible.y);
  const isRough = redraw !== undefined && needsLevels(source);
  if (isRough) requestLevels(source, redraw);
  const { method, smooth, invert } = settings;
  const { colorDepth } = frame.capabilities;
  const key = `${source.id} ${layoutKey(layout)} ${method} ${smooth} ${invert} ${backdrop.rgb} ${backdrop.known} ${isRough} ${colorDepth}`;
  let grid = grids.get(key);
  if (!grid) {
    const { cells, dots, place } = layout;
    const level = isRough ? thinned(source) : levelFor(source, place);
    grid = toGrid(
      finish(resample(level, place, cells.width * dots.width, cells.height * dots.height, smooth)),
      settings,
      backdrop,
      colorDepth,
    );
    grids.set(key, grid, grid.patterns.length * BYTES_A_CELL + BYTES_AN_ENTRY);
  }
  grid.copyTo(frame.buffer, layout.cells, visible);
}

function toGrid(
  dots: Picture,
  { method, invert }: CellSettings,
  { rgb, known }: Backdrop,
  depth: ColorDepth,
): CellGrid {
  if (method === 'ascii' || method === 'braille') {
    const isOnPaper = brightness(rgb >> 16, (rgb >> 8) & 255, rgb & 255) > 0.5;
    return (method === 'ascii' ? toAscii : toBraille)(toInk(dots, isOnPaper !== invert), dots.width);
  }
  finish(flatten(dots, rgb, known ? 8 : 64));
  // With more dots than colours in a cell, the dithering would only be averaged away again.
  if (method === 'half-block' && (depth === '256' || depth === '16')) reduceColors(dots, depth);
  return toBlocks(dots, mosaic(method));
}
