import type { Frame } from '../../../render/frame.js';
import type { Rect } from '../../../render/geometry/rect.js';
import type { Style } from '../../../render/style/style.js';
import { Text } from '../../../render/text/text.js';
import { textWidth } from '../../../render/text/unicode.js';

/** The direction of a line is read from this many units at its start. */
export const DIRECTION_REACH = 128;

export function fieldStyle(frame: Frame, own: Style): Style {
  return frame.styleFor(frame.focused ? 'input-focused' : 'input').patch(own);
}

/** The look of selected text. */
export function markStyle(frame: Frame): Style {
  return frame.styleFor('text-selection', 'reversed');
}

export function drawPlaceholder(frame: Frame, area: Rect, placeholder = ''): void {
  const style = frame.styleFor('placeholder', 'dim');
  new Text(placeholder).rows.slice(0, area.height).forEach((row, index) => {
    frame.buffer.write(area.x, area.y + index, String(row), style, area.width);
  });
}

/** Writes a message on one row. One that is too long loses its end, whichever side it stands on. */
export function drawError(frame: Frame, row: Rect, message: string, side: 'left' | 'right' = 'left'): void {
  const indent = side === 'left' ? 0 : Math.max(0, row.width - textWidth(message, row.width));
  frame.buffer.write(row.x + indent, row.y, message, frame.styleFor('error', 'red'), row.width - indent);
}
