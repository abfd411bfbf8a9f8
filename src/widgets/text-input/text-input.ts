import { show } from '../../base/validate.js';
import type { Frame, StatefulWidget } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { drawLine, lineWidth } from '../../render/text/draw-text.js';
import type { LineLike } from '../../render/text/line.js';
import { graphemeEnd, textWidth } from '../../render/text/unicode.js';
import { chromeSize, drawChrome, toBlock } from '../block/chrome.js';
import { drawCompletions } from '../shared/editing/completion-list.js';
import { describeField } from '../shared/editing/describe-field.js';
import { DIRECTION_REACH, drawError, drawPlaceholder, fieldStyle, markStyle } from '../shared/editing/field-look.js';
import { Placement } from '../shared/placement.js';
import { checkState } from '../shared/stored.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { TextInputState } from './text-input-state.js';

/** Options of a {@link TextInput}. */
export interface TextInputOptions extends WidgetOptions {
  /** Shown while the field is empty. */
  readonly placeholder?: string;
  /** Stands before the text, such as `'> '` or a label. */
  readonly prompt?: LineLike;
  /** What stands for each character of a password: `•` by default. The state's `password` option turns masking on. */
  readonly maskSymbol?: string;
}

/**
 * A field for one line of text, which scrolls sideways. An error shows on the row below if the area has one, or else
 * on the block's bottom border, or else after the text.
 *
 * @example
 * const name = new TextInputState();
 * frame.render(new TextInput({ placeholder: 'Your name', block: Block.bordered() }), area, name);
 */
export class TextInput extends Stylable implements StatefulWidget<TextInputState> {
  private readonly options: TextInputOptions;

  /** A field; its text is in the state. */
  constructor(options: TextInputOptions = {}) {
    super(options.style);
    const { maskSymbol: mask } = options;
    if (mask !== undefined && (textWidth(mask) === 0 || graphemeEnd(mask, 0) !== mask.length)) {
      throw new RangeError(`maskSymbol must be one visible character, but is ${show(mask)}`);
    }
    toBlock(options.block);
    this.options = options;
  }

  /** One row, and the block's. */
  heightAt(_width?: number): number {
    return 1 + chromeSize(this.options.block).height;
  }

  /** Draws the part of the text around the caret, and puts the cursor there if it has the focus. */
  draw(frame: Frame, area: Rect, state: TextInputState): void {
    const { block, prompt, placeholder, maskSymbol = '•' } = this.options;
    const { buffer, focused } = frame;
    const { editor, view } = checkState(state, TextInputState, 'TextInput');
    if (focused && state.password) frame.secret = true;
    if (focused) frame.textFields.push(state);
    const inner = drawChrome(frame, area, this.style, block, focused);
    state.placement = new Placement(area, frame.clip);
    if (state.touched) frame.reveal(area);
    state.touched = false;
    frame.narrator?.describe(
      { ...describeField(frame, state, placeholder, state.password), label: String(prompt ?? '') },
      area,
    );
    if (inner.isEmpty) return;

    // A prompt gives way, so that there is always a cell for the caret.
    const indent = prompt === undefined ? 0 : Math.min(lineWidth(prompt), inner.width - 1);
    const field = new Rect(inner.x + indent, inner.y, inner.width - indent, 1);
    if (prompt !== undefined) drawLine(buffer, prompt, inner.x, inner.y, indent);
    buffer.fill(field, ' ', fieldStyle(frame, this.style));

    state.left = field.x;
    view.layOut(editor.text, editor.caret, field.width, state.password ? maskSymbol : undefined);
    if (editor.text.length === 0) drawPlaceholder(frame, field, placeholder);
    const end = buffer.write(field.x, field.y, view.shown, undefined, field.width);
    buffer.noteParagraph(field.y, field.x, Math.min(end + 1, field.right), editor.text.slice(0, DIRECTION_REACH));
    const caret = { x: field.x + Math.min(view.columnOf(editor.caret), field.width - 1), y: field.y };
    if (focused) {
      const from = view.columnOf(editor.start);
      buffer.setStyle(new Rect(field.x + from, field.y, view.columnOf(editor.end) - from, 1), markStyle(frame));
      frame.setCursor(caret.x, caret.y);
    }
    drawCompletions(frame, state.completion, caret);

    if (state.error === undefined) return;
    const used = view.columnOf(editor.text.length) + 1;
    if (inner.height > 1) drawError(frame, new Rect(field.x, field.bottom, field.width, 1), state.error);
    else if (block && area.bottom > inner.bottom) drawError(frame, lastRow(area, inner), ` ${state.error} `);
    else {
      buffer.setStyle(field, frame.styleFor('error'));
      drawError(frame, new Rect(field.x + used, field.y, field.width - used, 1), state.error, 'right');
    }
  }
}

function lastRow(area: Rect, inner: Rect): Rect {
  return new Rect(inner.x, area.bottom - 1, inner.width, 1);
}
