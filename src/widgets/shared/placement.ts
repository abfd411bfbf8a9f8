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

/** Which of some stretches of a row holds a column, or -1. `edges` has the left and the right edge of each in turn. */
export function stretchAt(edges: readonly number[], x: number): number {
  for (let edge = 0; edge < edges.length; edge += 2) if (x >= edges[edge] && x < edges[edge + 1]) return edge / 2;
  return -1;
}
