import type { Frame } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import type { ImageProtocol } from '../../render/output/capabilities.js';
import { backdropAt } from '../backdrop.js';
import { MOST_PLACEHOLDERS } from '../protocols/placeholders.js';
import { boundLayout, cropLayout, type Layout } from '../scale/fit.js';
import type { Source } from '../scale/source.js';
import type { ImagePainter } from './image-painter.js';

export interface PixelSettings {
  protocol: ImageProtocol;
  smooth: boolean;
  /** Its pixels are not known to change, so its parts need not arrive together. */
  isStill: boolean;
}

const MOST_PIXELS = 8_000_000;
/** A still with more pixels is sent in bands, so that the answer to a key never waits behind all of its megabytes. */
const MOST_IN_ONE_GO = 1_000_000;
const BAND_PIXELS = 300_000;
/** Kitty refuses an image with a longer side. */
const LONGEST_SIDE = 10_000;

/** With these the cursor ends up below the picture, so one that reaches the last row would scroll the screen. */
export const avoidsLastRow = (protocol: ImageProtocol): boolean => protocol === 'sixel' || protocol === 'iterm2';

/** Draws a picture at full resolution. `standIn` is called for any cells that must do without for now. */
export function drawPixels(
  frame: Frame,
  painter: ImagePainter,
  source: Source,
  whole: Layout,
  { protocol, smooth, isStill }: PixelSettings,
  standIn: (cells: Rect) => void,
): void {
  let visible = whole.cells.intersection(frame.clip);
  if (avoidsLastRow(protocol) && !visible.isEmpty && visible.bottom === frame.area.bottom) {
    standIn(new Rect(visible.x, visible.bottom - 1, visible.width, 1));
    visible = new Rect(visible.x, visible.y, visible.width, visible.height - 1);
  }
  if (visible.isEmpty) return;
  const backdrop = avoidsLastRow(protocol) ? backdropAt(frame, visible.x, visible.y) : undefined;
  const colors = protocol === 'sixel' ? (frame.capabilities.sixelLimits?.colors ?? 256) : 0;
  const viaTmux = protocol === 'sixel' ? frame.capabilities.tmux : frame.capabilities.tmuxPassthrough;
  for (const layout of tiles(boundLayout(whole, visible, MOST_PIXELS), protocol, isStill)) {
    const cells = layout.cells.intersection(visible);
    if (cells.isEmpty) continue;
    if (!painter.place(frame, { source, layout, protocol, smooth, backdrop, colors, viaTmux }, cells)) standIn(cells);
  }
}

/** The parts that are scaled, encoded and sent on their own. Usually there is one. */
function* tiles(layout: Layout, protocol: ImageProtocol, isStill: boolean): Generator<Layout> {
  const { cells, dots } = layout;
  const most = protocol === 'kitty-placeholders' ? MOST_PLACEHOLDERS : LONGEST_SIDE;
  const [across, tallest] = [dots.width, dots.height].map((size) =>
    Math.max(1, Math.min(most, Math.floor(LONGEST_SIDE / size))),
  );
  const pixelsARow = cells.width * dots.width * dots.height;
  // Sixel is smaller, and each band would have a palette of its own.
  const inBands = isStill && protocol !== 'sixel' && pixelsARow * cells.height > MOST_IN_ONE_GO;
  const down = inBands ? Math.min(tallest, Math.ceil(BAND_PIXELS / pixelsARow)) : tallest;
  for (let y = cells.y; y < cells.bottom; y += down) {
    for (let x = cells.x; x < cells.right; x += across) {
      yield cropLayout(layout, new Rect(x, y, across, down).intersection(cells));
    }
  }
}

/**
 * Fewer pixels a cell, in nearly the same shape, for an animation that is being enlarged `factor` times. The terminal
 * does the enlarging, and each frame costs that much less to encode, send and keep.
 */
export function coarserDots(cell: Size, factor: number): Size {
  for (let height = Math.ceil(cell.height / factor); height < cell.height; height++) {
    const exact = (height * cell.width) / cell.height;
    if (Math.abs(Math.round(exact) / exact - 1) < 0.01) return { width: Math.round(exact), height };
  }
  return cell;
}
