import type { Rect } from '../../render/geometry/rect.js';

/** Where a widget was last drawn, for its state to tell whether the mouse is on it. */
export class Placement {
  readonly area: Rect;
  private readonly clip: Rect;

  constructor(area: Rect, clip: Rect) {
    this.area = area;
    this.clip = clip;
  }

  /** Whether a cell of the screen shows a part of the area. */
  contains(x: number, y: number): boolean {
    return this.area.contains(x, y) && this.clip.contains(x, y);
  }
}
