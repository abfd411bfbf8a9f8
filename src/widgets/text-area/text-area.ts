import { toCells } from '../../base/validate.js';
import type { Frame, StatefulWidget } from '../../render/frame.js';
import { type Position, Rect } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { Style } from '../../render/style/style.js';
import { Span } from '../../render/text/span.js';
import { SpanReader } from '../../render/text/span-ranges.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, toBlock } from '../block/chrome.js';
import { columnOf } from '../shared/editing/columns.js';
import { drawCompletions } from '../shared/editing/completion-list.js';
import { describeField } from '../shared/editing/describe-field.js';
import { DIRECTION_REACH, drawError, drawPlaceholder, fieldStyle, markStyle } from '../shared/editing/field-look.js';
import type { Row } from '../shared/editing/soft-wrap.js';
import { type Highlighter, highlightedLine, LONGEST_HIGHLIGHTED_LINE, toHighlighter } from '../shared/highlight.js';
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
  /** The least rows of text of a field that grows as it is filled. Default 1, if there is a `maxRows`. */
  readonly minRows?: number;
  /** The most rows of text of a field that grows as it is filled; beyond them it scrolls. By default there is no limit. */
  readonly maxRows?: number;
  /** Colours the text as code, such as `highlighterFor('ts')` from `rataplan/code`. Keep it from frame to frame. */
  readonly highlighter?: Highlighter;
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
    toHighlighter(options.highlighter);
    this.options = options;
    if (options.minRows === undefined && options.maxRows === undefined) return;
    const least = Math.max(1, toCells(options.minRows ?? 1, 'minRows'));
    const most = Math.max(least, toCells(options.maxRows ?? Number.POSITIVE_INFINITY, 'maxRows'));
    this.heightAt = (width, state, limit = most) => {
      const chrome = chromeSize(options.block);
      if (!state) return least + chrome.height;
      const inner = toCells(width, 'width') - chrome.width;
      const rows = state.rowCount(inner - gutterOf(options, inner, state), Math.min(most, limit));
      const errorRows = state.error === undefined || hasBottomEdge(options.block) ? 0 : 1;
      return Math.max(least, rows) + errorRows + chrome.height;
    };
  }

  /** The rows that the state's text takes, with the block's. Only a field with `minRows` or `maxRows` has this. */
  heightAt?(width: number, state?: TextAreaState, limit?: number): number;

  /** Draws the rows in view, and puts the cursor on the caret if it has the focus. */
  draw(frame: Frame, area: Rect, state: TextAreaState): void {
    const { buffer, focused } = frame;
    const { editor, error } = checkState(state, TextAreaState, 'TextArea');
    if (focused) frame.textFields.push(state);
    const inner = drawChrome(frame, area, this.style, this.options.block, focused);
    state.placement = new Placement(area, frame.clip);
    frame.narrator?.describe(describeField(frame, state, this.options.placeholder), area);
    if (inner.isEmpty) return;

    const hasBorder = area.bottom > inner.bottom;
    const errorRows = error !== undefined && !hasBorder && inner.height > 1 ? 1 : 0;
    const gutter = gutterOf(this.options, inner.width, state);
    const field = new Rect(inner.x + gutter, inner.y, inner.width - gutter, inner.height - errorRows);
    buffer.fill(new Rect(inner.x, inner.y, inner.width, field.height), ' ', fieldStyle(frame, this.style));
    if (editor.text.length === 0) drawPlaceholder(frame, field, this.options.placeholder);

    const numberStyle = frame.styleFor('muted', 'dim');
    const { highlighter } = this.options;
    const spansOf = highlighter && rowHighlighter(frame, state, highlighter);
    let caret: Position | undefined;
    let opening = '';
    for (const [index, row] of state.layOut(field).entries()) {
      const y = field.y + index;
      if (gutter > 0 && row.startsLine)
        buffer.write(inner.x, y, String(row.line + 1).padStart(gutter - 1), numberStyle);
      if (row.startsLine && row.endsLine) opening = row.text;
      else if (row.startsLine || index === 0) {
        const start = editor.text.lineStart(row.line);
        opening = editor.text.slice(start, start + DIRECTION_REACH);
      }
      const line = new Rect(field.x, y, field.width, 1);
      if (buffer.showsRow(y)) drawRow(frame, line, row, spansOf?.(row), opening);
      if (focused) caret = drawMarks(frame, line, row, state) ?? caret;
    }
    drawCompletions(frame, state.completion, caret);
    state.touched = false;

    if (error !== undefined && (hasBorder || errorRows > 0)) {
      drawError(frame, new Rect(inner.x, area.bottom - 1, inner.width, 1), hasBorder ? ` ${error} ` : error);
    }
  }
}

/** The cells that line numbers take. They give way in a narrow field. */
function gutterOf({ lineNumbers }: TextAreaOptions, width: number, state: TextAreaState): number {
  const digits = Math.max(2, String(state.lineCount).length);
  return lineNumbers && width > digits + 4 ? digits + 1 : 0;
}

/** An error shows on the block's bottom edge if it has one. */
function hasBottomEdge(block: Block | undefined): boolean {
  return block !== undefined && block.overhead.height > block.inner(new Rect(0, 0, 1, block.overhead.height + 1)).y;
}

/** Gives the spans of each row in its turn, in a highlighter's colours. */
function rowHighlighter(frame: Frame, state: TextAreaState, highlighter: Highlighter): (row: Row) => Span[] {
  const { text } = state.editor;
  const cache = state.highlightsOf(highlighter);
  // One unit over the limit is enough to have a long line left plain, without reading the rest.
  const lineAt = (line: number): string => {
    const start = text.lineStart(line);
    return text.slice(start, Math.min(text.lineEnd(line), start + LONGEST_HIGHLIGHTED_LINE + 1));
  };
  let current: { line: number; start: number; reader: SpanReader | undefined } | undefined;
  return (row) => {
    if (current?.line !== row.line) {
      const source = lineAt(row.line);
      const { spans } = highlightedLine(frame, source, cache.tokensAt(frame, row.line, lineAt));
      const reader = source.length > LONGEST_HIGHLIGHTED_LINE ? undefined : new SpanReader(spans);
      current = { line: row.line, start: text.lineStart(row.line), reader };
    }
    return current.reader?.read(row.start - current.start, row.end - current.start) ?? [new Span(row.text)];
  };
}

/** `opening` is the start of the row's line, which gives it its direction. */
function drawRow({ buffer }: Frame, area: Rect, row: Row, spans: readonly Span[] | undefined, opening: string): void {
  const { x, y, right } = area;
  let end = spans ? x : buffer.writeWithin(x, y, row.text, Style.none, x, right, x);
  for (const span of spans ?? []) end = buffer.writeWithin(end, y, span.content, span.style, x, right, x);
  if (row.hyphenated) end = buffer.writeWithin(end, y, '-', Style.none, x, right, x);
  // The cell after the text is for the caret.
  buffer.noteParagraph(y, x, Math.min(end + 1, right), opening);
}

/** Shows the part of the selection that is in a row, and the caret if it is there. Returns the caret's place. */
function drawMarks(frame: Frame, area: Rect, row: Row, state: TextAreaState): Position | undefined {
  const { start, end, caret, hasSelection } = state.editor;
  if (hasSelection && start <= row.end && end > row.start) {
    const from = columnOf(row.text, start - row.start);
    const lineBreak = row.endsLine && end > row.end ? 1 : 0;
    const to = Math.min(area.width, columnOf(row.text, end - row.start) + lineBreak);
    frame.buffer.setStyle(new Rect(area.x + from, area.y, to - from, 1), markStyle(frame));
  }
  if (caret < row.start || caret > row.end || (caret === row.end && !row.endsLine)) return undefined;
  const x = area.x + Math.min(columnOf(row.text, caret - row.start), area.width - 1);
  frame.setCursor(x, area.y);
  if (state.touched) frame.reveal(area);
  return { x, y: area.y };
}
