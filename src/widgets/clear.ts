import type { Frame, Widget } from '../render/frame.js';
import type { Rect } from '../render/geometry/rect.js';

/**
 * Blanks an area, so that what was drawn there does not show through a popup.
 *
 * @example
 * const popup = frame.area.centered(30, 5);
 * frame.render(new Clear(), popup);
 * frame.render(new Paragraph('Saved.', { block: Block.bordered() }), popup);
 */
export class Clear implements Widget {
  /** Makes every cell of `area` a blank with the default colours. */
  draw(frame: Frame, area: Rect): void {
    frame.narrator?.cover(area);
    frame.buffer.clear(area);
  }
}
