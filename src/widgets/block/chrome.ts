import { show } from '../../base/validate.js';
import type { Frame } from '../../render/frame.js';
import type { Rect, Size } from '../../render/geometry/rect.js';
import type { Style } from '../../render/style/style.js';
import { Block } from './block.js';

const NOTHING: Size = { width: 0, height: 0 };

/** Checks a widget's `block` option. */
export function toBlock(block: Block | undefined): Block | undefined {
  if (block === undefined || block instanceof Block) return block;
  throw new TypeError(`block must be a Block, such as Block.bordered({ title }), but is ${show(block)}`);
}

/** Lays a widget's style over its area and draws its block. Returns the area that is left for its content. */
export function drawChrome(frame: Frame, area: Rect, style: Style, block: Block | undefined, focused = false): Rect {
  if (focused) frame.focusedDraws++;
  if (block) return block.drawAround(frame, area, style, focused);
  frame.buffer.setStyle(area, style);
  return area;
}

/** The columns and rows that a block adds to its content. */
export function chromeSize(block: Block | undefined): Size {
  return block?.overhead ?? NOTHING;
}

/** The size of content in its block, wide enough for the titles and no larger than what is available. */
export function sizeWithChrome(content: Size, block: Block | undefined, available: Size): Size {
  const chrome = chromeSize(block);
  return {
    width: Math.min(available.width, Math.max(content.width + chrome.width, block?.titledWidth ?? 0)),
    height: Math.min(available.height, content.height + chrome.height),
  };
}
