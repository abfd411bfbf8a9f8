import { oneOf, show, toCells } from '../../base/validate.js';
import type { Widget } from '../../render/frame.js';
import type { Size } from '../../render/geometry/rect.js';
import { Rect } from '../../render/geometry/rect.js';
import type { LayerOptions, Placement, PopupOptions } from './options.js';

/** How much of the free space lies to the left of a layer, and above it. */
const PLACEMENTS: Record<Placement, readonly [number, number]> = {
  center: [0.5, 0.5],
  top: [0.5, 0],
  bottom: [0.5, 1],
  'top-left': [0, 0],
  'top-right': [1, 0],
  'bottom-left': [0, 1],
  'bottom-right': [1, 1],
};

/** The share of the screen for content that has no size of its own. */
const DEFAULT_SHARE = 0.6;

/** A number of cells, or a share of `whole`. */
function cells(length: LayerOptions['width'], whole: number, name: string): number | undefined {
  if (length === undefined) return undefined;
  if (typeof length === 'number') return toCells(length, name);
  if (/^\d+(\.\d+)?%$/.test(length)) return Math.min(whole, Math.floor((whole * Number.parseFloat(length)) / 100));
  throw new TypeError(`A layer's ${name} must be a number of cells or a share such as '60%', not ${show(length)}`);
}

/** Throws now for options that would otherwise fail in the next frame. */
export function checkLayerOptions(options: LayerOptions): void {
  cells(options.width, 0, 'width');
  cells(options.height, 0, 'height');
  oneOf(options.placement ?? 'center', Object.keys(PLACEMENTS), 'placement');
}

/** The size of a layer. It fits in `room`, and shares are of `view`: the two differ in an inline view, which can grow. */
export function measure(content: Widget, options: LayerOptions, room: Size, view: Size): Size {
  const givenWidth = cells(options.width, view.width, 'width');
  const givenHeight = cells(options.height, view.height, 'height');
  const available = {
    width: Math.min(room.width, givenWidth ?? room.width),
    height: Math.min(room.height, givenHeight ?? room.height),
  };
  const preferred = content.preferredSize?.(available);
  const width = Math.min(room.width, Math.ceil(givenWidth ?? preferred?.width ?? room.width * DEFAULT_SHARE));
  const height =
    givenHeight ??
    preferred?.height ??
    content.heightAt?.(width, undefined, room.height) ??
    room.height * DEFAULT_SHARE;
  return { width, height: Math.min(room.height, Math.ceil(height)) };
}

export function place(size: Size, placement: Placement, bounds: Rect): Rect {
  const [left, above] = PLACEMENTS[placement];
  const x = bounds.x + Math.floor((bounds.width - size.width) * left);
  const y = bounds.y + Math.floor((bounds.height - size.height) * above);
  return new Rect(x, y, size.width, size.height);
}

/** Below the anchor if it fits there, else on the side with more room. An entity that was never drawn gives no place. */
export function placeBeside(size: Size, anchor: NonNullable<PopupOptions['anchor']>, screen: Rect): Rect | undefined {
  const target = anchor instanceof Rect ? anchor : 'x' in anchor ? new Rect(anchor.x, anchor.y, 1, 1) : anchor.area;
  if (!target) return undefined;
  const roomBelow = screen.bottom - target.bottom;
  const below = size.height <= roomBelow || roomBelow >= target.y - screen.y;
  return new Rect(target.x, below ? target.bottom : target.y - size.height, size.width, size.height).clamp(screen);
}
