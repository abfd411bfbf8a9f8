import type { Frame } from '../render/frame.js';
import type { Rect } from '../render/geometry/rect.js';

/** Covers what is in an area with the theme's ground for things that float. */
export function drawPopupSurface(frame: Frame, area: Rect): void {
  frame.buffer.clear(area);
  frame.buffer.setStyle(area, frame.styleFor('popup'));
}
