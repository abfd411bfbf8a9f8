import type { Frame, StatefulWidget } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { drawChrome, toBlock } from '../block/chrome.js';
import { columnOf } from '../shared/editing/columns.js';
import { drawError, drawPlaceholder, fieldStyle, markStyle } from '../shared/editing/field-look.js';
import type { Row } from '../shared/editing/soft-wrap.js';
import { Placement } from '../shared/placement.js';
import { checkState } from '../shared/stored.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { TextAreaState } from './text-area-state.js';

/** Options of a {@link TextArea}. */
export interface TextAreaOptions extends WidgetOptions {
  /** Shown while the field is empty. */
  readonly placeholder?: string;
  /** Numbers the lines in a gutter on the left. */
  readonly lineNumbers?: boolean;
}

/**
 * A field for any amount of text, wrapped at words. An error shows on the block's bottom border, or else takes the
 * last row.
 *
 * @example
 * const notes = new TextAreaState({ value: 'Dear diary,\n' });
 * frame.render(new TextArea({ lineNumbers: true, block: Block.bordered() }), area, notes);
 */
export class TextArea extends Stylable implements StatefulWidget<TextAreaState> {
  private readonly options: TextAreaOptions;

  /** A field; its text is in the state. */
  constructor(options: TextAreaOptions = {}) {
    super(options.style);
    toBlock(options.block);
    this.options = options;
  }

  /** Draws the rows in view, and puts the cursor on the caret if it has the focus. */
  draw(frame: Frame, area: Rect, state: TextAreaState): void {
    const { buffer, focused } = frame;
    const { editor, error } = checkState(state, TextAreaState, 'TextArea');
    const inner = drawChrome(frame, area, this.style, this.options.block, focused);
    state.placement = new Placement(area, frame.clip);
    if (inner.isEmpty) return;

    const hasBorder = area.bottom > inner.bottom;
    const errorRows = error !== undefined && !hasBorder && inner.height > 1 ? 1 : 0;
    const digits = Math.max(2, String(state.lineCount).length);
    const gutter = this.options.lineNumbers && inner.width > digits + 4 ? digits + 1 : 0;
    const field = new Rect(inner.x + gutter, inner.y, inner.width - gutter, inner.height - errorRows);
    buffer.fill(new Rect(inner.x, inner.y, inner.width, field.height), ' ', fieldStyle(frame, this.style));
    if (editor.text.length === 0) drawPlaceholder(frame, field, this.options.placeholder);

    const numberStyle = frame.styleFor('muted', 'dim');
    state.layOut(field).forEach((row, index) => {
      const y = field.y + index;
      if (gutter > 0 && row.startsLine) buffer.write(inner.x, y, String(row.line + 1).padStart(digits), numberStyle);
      buffer.write(field.x, y, row.hyphenated ? `${row.text}-` : row.text, undefined, field.width);
      if (focused) drawMarks(frame, new Rect(field.x, y, field.width, 1), row, state);
    });
    state.touched = false;

    if (error !== undefined && (hasBorder || errorRows > 0)) {
      drawError(frame, new Rect(inner.x, area.bottom - 1, inner.width, 1), hasBorder ? ` ${error} ` : error);
    }
  }
}

/** Shows the part of the selection that is in a row, and the caret if it is there. */
function drawMarks(frame: Frame, area: Rect, row: Row, state: TextAreaState): void {
  const { start, end, caret, hasSelection } = state.editor;
  if (hasSelection && start <= row.end && end > row.start) {
    const from = columnOf(row.text, start - row.start);
    const lineBreak = row.endsLine && end > row.end ? 1 : 0;
    const to = Math.min(area.width, columnOf(row.text, end - row.start) + lineBreak);
    frame.buffer.setStyle(new Rect(area.x + from, area.y, to - from, 1), markStyle(frame));
  }
  if (caret >= row.start && (caret < row.end || (caret === row.end && row.endsLine))) {
    frame.setCursor(area.x + Math.min(columnOf(row.text, caret - row.start), area.width - 1), area.y);
    if (state.touched) frame.reveal(area);
  }
}
