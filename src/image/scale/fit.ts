import { Rect, type Size } from '../../render/geometry/rect.js';
import { type Alignment, alignedOffset } from '../../render/text/alignment.js';
import type { Box } from './resample.js';

/**
 * How a picture meets an area of another shape: all of it as large as fits, the whole area with the rest cut off, the
 * whole area out of shape, or as `contain` but never enlarged.
 */
export type ImageFit = 'contain' | 'cover' | 'stretch' | 'scale-down';

export const FITS: readonly ImageFit[] = ['contain', 'cover', 'stretch', 'scale-down'];

/** For a terminal that does not tell. */
export const USUAL_CELL: Size = { width: 10, height: 20 };

/** Where a picture goes. */
export interface Layout {
  /** The cells that it touches. */
  cells: Rect;
  /** The dots in a cell: pixels, or the parts of a character. */
  dots: Size;
  /** The whole picture, in dots from the corner of `cells`. */
  place: Box;
}

/** `cell` gives the true shape of a cell, which its dots may not have. */
export function layOut(picture: Size, area: Rect, cell: Size, dots: Size, fit: ImageFit, alignment: Alignment): Layout {
  const room = { width: area.width * dots.width, height: area.height * dots.height };
  let { width, height } = room;
  if (fit !== 'stretch') {
    // The picture's height in dots, when each of its pixels is one dot wide.
    const tall = (picture.height * cell.width * dots.height) / (cell.height * dots.width);
    const scales = [room.width / picture.width, room.height / tall];
    const scale = fit === 'cover' ? Math.max(...scales) : Math.min(...scales, fit === 'scale-down' ? 1 : scales[0]);
    width = Math.max(1, Math.round(picture.width * scale));
    height = Math.max(1, Math.round(tall * scale));
  }
  const columns = Math.min(area.width, Math.ceil(width / dots.width));
  const rows = Math.min(area.height, Math.ceil(height / dots.height));
  const x = area.x + alignedOffset(alignment, area.width, columns);
  const y = area.y + alignedOffset('center', area.height, rows);
  const place = {
    x: alignedOffset(alignment, columns * dots.width, width),
    y: alignedOffset('center', rows * dots.height, height),
    width,
    height,
  };
  return { cells: new Rect(x, y, columns, rows), dots, place };
}

/** The same picture in the same place, for only some of its cells. */
export function cropLayout({ cells, dots, place }: Layout, part: Rect): Layout {
  const x = place.x - (part.x - cells.x) * dots.width;
  const y = place.y - (part.y - cells.y) * dots.height;
  return { cells: part, dots, place: { ...place, x, y } };
}

/**
 * All of a layout if it has at most `mostDots`, so that scrolling needs no new scaling. Of a picture that is zoomed far
 * beyond the screen, only what is visible.
 */
export function boundLayout(layout: Layout, visible: Rect, mostDots: number): Layout {
  const { cells, dots } = layout;
  return cells.width * dots.width * cells.height * dots.height <= mostDots ? layout : cropLayout(layout, visible);
}

/** The same for layouts that give the same dots, wherever they are on the screen. */
export const layoutKey = ({ cells, dots, place }: Layout): string =>
  `${cells.width} ${cells.height} ${dots.width} ${dots.height} ${place.x} ${place.y} ${place.width} ${place.height}`;

/** The same picture in the same cells, with other dots. */
export function rescaleLayout({ cells, dots, place }: Layout, to: Size): Layout {
  const [across, down] = [to.width / dots.width, to.height / dots.height];
  const [x, y] = [Math.round(place.x * across), Math.round(place.y * down)];
  const width = Math.max(1, Math.round((place.x + place.width) * across) - x);
  const height = Math.max(1, Math.round((place.y + place.height) * down) - y);
  return { cells, dots: to, place: { x, y, width, height } };
}
