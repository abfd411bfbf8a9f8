import { toCells } from '../../base/validate.js';
import { Rect } from '../../render/geometry/rect.js';
import { previousBoundary } from '../shared/editing/boundaries.js';
import { columnOf, indexAt } from '../shared/editing/columns.js';
import { EditorState, type EditorStateOptions, readEditorState } from '../shared/editing/editor-state.js';
import { type Row, SoftWrap } from '../shared/editing/soft-wrap.js';
import { HighlightCache, type Highlighter } from '../shared/highlight.js';
import { WHEEL_STEPS } from '../shared/input.js';

/** How a `TextArea` starts out and behaves. */
export interface TextAreaStateOptions extends EditorStateOptions {
  /** Makes Enter submit, as in a chat. Shift+Enter, Alt+Enter and Ctrl+J still add a line. */
  readonly submitOnEnter?: boolean;
}

/**
 * The text of a `TextArea`, and what keys and the mouse do to it.
 *
 * @example
 * const message = new TextAreaState({ submitOnEnter: true, clearOnSubmit: true, history: [] });
 * const outcome = message.handleEvent(event);
 * if (outcome.type === 'submit') ctx.send({ type: 'say', text: outcome.value });
 */
export class TextAreaState extends EditorState {
  private readonly wrap = new SoftWrap();
  /** Where the text was last drawn. Until then, lines are taken not to wrap. */
  private area = new Rect(0, 0, 65535, 1);
  /** An offset in the top row. A row's number would need all the text above it wrapped. */
  private top = 0;
  private followsCaret = true;
  /** The column that Up and Down return to after a shorter row. */
  private goalColumn: number | undefined;
  private highlights: { readonly cache: HighlightCache; lineCount: number } | undefined;

  /** Empty by default. */
  constructor(options: TextAreaStateOptions = {}) {
    super(options.submitOnEnter ? options : { ...options, keys: { enter: 'newline', ...options.keys } }, false);
  }

  /** Restores what `toJSON` gave. `options` supplies what cannot be stored, such as `validate`. */
  static fromJSON(value: unknown, options: TextAreaStateOptions = {}): TextAreaState {
    return new TextAreaState({ ...options, ...readEditorState(value, 'TextAreaState') });
  }

  /** How many lines the text has. */
  get lineCount(): number {
    return this.editor.text.newlines + 1;
  }

  /** The caret's line, and its index within that line, both from 0. */
  get position(): { line: number; column: number } {
    const { text, caret } = this.editor;
    const line = text.lineAt(caret);
    return { line, column: caret - text.lineStart(line) };
  }

  /** The rows that the text takes in `width` cells, counted up to `limit`: for a field that grows as it is filled. */
  rowCount(width: number, limit: number): number {
    const wrap = this.wrap.use(this.editor.text, toCells(width, 'width'));
    const most = toCells(limit, 'limit');
    let count = 0;
    for (let row: Row | undefined = wrap.rowAt(0); row && count < most; row = wrap.after(row)) count++;
    return count;
  }

  /** @internal Settles the scroll position for an area, and gives the rows in view: one at least. */
  layOut(area: Rect): Row[] {
    this.area = area;
    const wrap = this.rows();
    let first = wrap.rowAt(Math.min(this.top, this.editor.text.length));
    if (this.followsCaret) {
      const caretRow = wrap.rowAt(this.editor.caret);
      const lowest = first;
      first = caretRow;
      for (let count = 1; count < area.height && first.start > lowest.start; count++) first = wrap.step(first, -1);
    }
    const rows = [first];
    for (let row = wrap.after(first); row && rows.length < area.height; row = wrap.after(row)) rows.push(row);
    for (let row = wrap.before(first); row && rows.length < area.height; row = wrap.before(row)) rows.unshift(row);
    this.top = rows[0].start;
    return rows;
  }

  /** @internal The highlighting of the text, told of the edits since it was last asked for. */
  highlightsOf(highlighter: Highlighter): HighlightCache {
    const { editor, lineCount } = this;
    if (this.highlights?.cache.highlighter !== highlighter) {
      this.highlights = { cache: new HighlightCache(highlighter), lineCount };
    } else if (editor.changedFrom !== Number.POSITIVE_INFINITY) {
      // The cache checks each line below the edit before it uses it, so it need only know how far they have moved.
      const added = lineCount - this.highlights.lineCount;
      this.highlights.cache.splice(
        editor.text.lineAt(editor.changedFrom),
        1 + Math.max(0, -added),
        1 + Math.max(0, added),
      );
      this.highlights.lineCount = lineCount;
    }
    editor.changedFrom = Number.POSITIVE_INFINITY;
    return this.highlights.cache;
  }

  /** @internal The caret stays where it is. */
  protected override scroll(direction: -1 | 1): boolean {
    const before = this.layOut(this.area)[0].start;
    const wrap = this.rows();
    this.top = wrap.step(wrap.rowAt(before), direction * WHEEL_STEPS).start;
    this.followsCaret = false;
    return this.layOut(this.area)[0].start !== before;
  }

  /** @internal A text that came with CRLF keeps to it. */
  protected accept(text: string, whole: boolean): string {
    const { text: present } = this.editor;
    const usesCrlf = !whole && present.newlines > 0 && present.charCodeAt(present.lineEnd(0)) === 13;
    return usesCrlf ? text.replace(/\r?\n/g, '\r\n') : text;
  }

  /** @internal One row past the edge at most, so that a drag scrolls steadily. */
  protected offsetAt(x: number, y: number): number {
    const wrap = this.rows();
    const top = wrap.rowAt(Math.min(this.top, this.editor.text.length));
    return this.offsetIn(wrap.step(top, Math.max(-1, Math.min(y - this.area.y, this.area.height))), x - this.area.x);
  }

  /** @internal */
  protected moveVertically(direction: -1 | 1, page: boolean, select: boolean): boolean {
    const { editor } = this;
    const wrap = this.rows();
    const from = wrap.rowAt(editor.caret);
    const count = direction * (page ? Math.max(1, this.area.height - 1) : 1);
    const to = wrap.step(from, count);
    const edge = direction < 0 ? 0 : editor.text.length;
    if (to.start === from.start && (editor.caret === edge || !(select || page))) return false;
    this.goalColumn ??= columnOf(from.text, editor.caret - from.start);
    editor.moveTo(to.start === from.start ? edge : this.offsetIn(to, this.goalColumn), select);
    if (page) this.top = wrap.step(wrap.rowAt(Math.min(this.top, editor.text.length)), count).start;
    this.followsCaret = true;
    this.touched = true;
    return true;
  }

  /** @internal */
  protected caretMoved(): void {
    this.followsCaret = true;
    this.goalColumn = undefined;
  }

  private rows(): SoftWrap {
    return this.wrap.use(this.editor.text, this.area.width);
  }

  /** The end of a row that wraps is the start of the next, so there the caret stops one short. */
  private offsetIn(row: Row, column: number): number {
    const offset = row.start + indexAt(row.text, column);
    return offset === row.end && !row.endsLine ? previousBoundary(this.editor.text, offset) : offset;
  }
}
