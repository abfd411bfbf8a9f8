import type { Frame } from '../../../render/frame.js';
import { Rect } from '../../../render/geometry/rect.js';
import { countOf, isLazy, type Source } from '../source.js';

/** What can be seen of a lazy source that has one line for each of its rows. */
export interface Unrolled {
  /** The lines in view. */
  readonly area: Rect;
  /** The rows from `first` up to `end` are on them. */
  readonly first: number;
  readonly end: number;
  /** The line of any row, in view or not. */
  lineOf(index: number): Rect;
}

/**
 * A scroll view gives a lazy source the height that `heightAt` asked for. Rows of one line each can then be found
 * without reading those above them. Gives nothing for any other area, in which the widget scrolls by itself.
 */
export function findUnrolled(frame: Frame, source: Source<unknown>, body: Rect, upward = false): Unrolled | undefined {
  if (body.height <= frame.area.height || !isLazy(source) || body.height !== countOf(source)) return undefined;
  const within = (y: number) => Math.max(body.top, Math.min(y, body.bottom));
  const [top, bottom] = [within(frame.clip.top), within(frame.clip.bottom)];
  const first = upward ? body.bottom - bottom : top - body.top;
  return {
    area: new Rect(body.x, top, body.width, bottom - top),
    first,
    end: first + bottom - top,
    lineOf: (index) => new Rect(body.x, upward ? body.bottom - 1 - index : body.top + index, body.width, 1),
  };
}
