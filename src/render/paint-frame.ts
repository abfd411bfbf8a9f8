import type { CellBuffer } from './buffer/cell-buffer.js';
import { WORDS_PER_CELL } from './buffer/cell-layout.js';
import { Frame, type FrameSetting } from './frame.js';
import type { Color } from './style/color.js';
import { COLOR_MASK } from './style/packed.js';

/** Draws one whole frame into a buffer. */
export function paintFrame(buffer: CellBuffer, setting: FrameSetting, paint: (frame: Frame) => void): Frame {
  let frame = paintOnce(buffer, setting, paint);
  if (frame.outdated) frame = paintOnce(buffer, setting, paint);
  setting.sizer?.end(frame);
  if (frame.theme) {
    // Last, not first, so that it also lies under what a popup has cleared.
    const base = frame.styleFor('base');
    replaceDefault(buffer, 1, base.foreground);
    replaceDefault(buffer, 2, base.background);
  }
  return frame;
}

function paintOnce(buffer: CellBuffer, setting: FrameSetting, paint: (frame: Frame) => void): Frame {
  setting.sizer?.begin(buffer);
  buffer.wipe();
  setting.painters?.beginFrame();
  const frame = new Frame(buffer, setting);
  setting.narrator?.begin(frame);
  paint(frame);
  frame.flushAbove();
  setting.narrator?.end();
  return frame;
}

function replaceDefault({ words, width, height }: CellBuffer, plane: number, color: Color | undefined): void {
  if (!color) return;
  const { packed } = color;
  for (let y = 0; y < height; y++) {
    const start = (y * WORDS_PER_CELL + plane) * width;
    for (let at = start; at < start + width; at++) if ((words[at] & COLOR_MASK) === 0) words[at] |= packed;
  }
}
