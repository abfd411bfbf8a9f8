import type { Frame } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import type { Style } from '../../render/style/style.js';
import { lineWidth } from '../../render/text/draw-text.js';
import type { LineLike } from '../../render/text/line.js';
import { writeLabel } from '../shared/label.js';

/** The cells that the brackets and the gaps inside them take. */
export const BRACKETS = 4;

export function buttonStyle(frame: Frame, focused: boolean): Style {
  return focused ? frame.highlight(frame.styleFor('button-focused', ['reversed', 'bold'])) : frame.styleFor('button');
}

/** Fills an area and puts the label in its middle. Without a background or a border, brackets show where it ends. */
export function drawFace(frame: Frame, area: Rect, label: LineLike, style: Style, bordered = false): void {
  if (area.isEmpty) return;
  const { buffer } = frame;
  const width = lineWidth(label);
  const row = new Rect(area.x, area.y + ((area.height - 1) >> 1), area.width, 1);
  const indent = Math.max(0, (row.width - width) >> 1);
  buffer.fill(area, ' ', style);
  writeLabel(buffer, label, row.x + indent, row.y, row.width - indent);
  const isFilled = style.background !== undefined && frame.capabilities.colorDepth !== 'none';
  if (bordered || isFilled || indent === 0) return;
  buffer.set(row.x, row.y, '[');
  buffer.set(row.right - 1, row.y, ']');
}
