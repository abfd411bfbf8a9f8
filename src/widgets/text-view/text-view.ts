import { toFlag } from '../../base/validate.js';
import type { Frame, StatefulWidget } from '../../render/frame.js';
import type { Rect } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { Line, type LineLike, plainText } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { Text, type TextLike } from '../../render/text/text.js';
import type { Block } from '../block/block.js';
import { drawChrome, toBlock } from '../block/chrome.js';
import { HighlightCache, type Highlighter, highlightedLine, toHighlighter } from '../shared/highlight.js';
import { countOf, isLazy, itemAt, type LazySource, type Source, toSource } from '../shared/source.js';
import { checkState, toIndex } from '../shared/stored.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { gutterWithin, lineNumberStyle, type TextDocument } from './document.js';
import { drawPager } from './pager.js';
import { TextViewState } from './text-view-state.js';

/** Options of a {@link TextView}. */
export interface TextViewOptions extends WidgetOptions {
  /** Wraps lines between words. By default long lines scroll sideways. */
  readonly wrap?: boolean;
  /** Numbers the lines, from 1 or from `start`. Default `false`. */
  readonly lineNumbers?: boolean | { readonly start: number };
  /** Colours the lines as code, in place of their own styles. `highlighterFor` in `rataplan/code` gives one. */
  readonly highlighter?: Highlighter | undefined;
}

/** The number of the first line, or `undefined` where lines are not numbered. */
export function toFirstNumber(option: TextViewOptions['lineNumbers'] = false): number | undefined {
  if (typeof option === 'object' && option !== null) return toIndex(option.start, 'lineNumbers.start');
  return toFlag(option, 'lineNumbers') ? 1 : undefined;
}

/**
 * A pager for styled text of any length, with line numbers and a search. A frame costs only the lines in view.
 *
 * @example
 * ```ts
 * frame.render(new TextView(['first', 'second'], { lineNumbers: true }), area, new TextViewState({ follow: true }));
 * ```
 */
export class TextView extends Stylable implements StatefulWidget<TextViewState> {
  private readonly lines: Source<LineLike>;
  private readonly text: Text | undefined;
  private readonly wraps: boolean;
  private readonly firstNumber: number | undefined;
  private readonly highlighter: Highlighter | undefined;
  private readonly block: Block | undefined;

  /** A view of a text, or of lines in a list or a lazy source. An array is kept, not copied. */
  constructor(content: TextLike | Iterable<LineLike> | LazySource<LineLike>, options: TextViewOptions = {}) {
    super(options.style);
    if (isLazy<LineLike>(content)) {
      this.lines = toSource(content, 'content');
    } else {
      this.text = content instanceof Text ? content : new Text(content);
      this.lines = this.text.rows;
    }
    this.wraps = toFlag(options.wrap ?? false, 'wrap');
    this.firstNumber = toFirstNumber(options.lineNumbers);
    this.highlighter = toHighlighter(options.highlighter);
    this.block = toBlock(options.block);
  }

  /** Draws the lines that are in view. */
  draw(frame: Frame, area: Rect, state: TextViewState): void {
    const { highlighter } = this;
    checkState(state, TextViewState, 'TextView');
    if (state.highlights?.highlighter !== highlighter)
      state.highlights = highlighter && new HighlightCache(highlighter);
    const inner = drawChrome(frame, area, this.style, this.block, frame.focused);
    if (this.text) frame.buffer.setStyle(inner, this.text.style);
    drawPager(frame, inner, this.document(state.highlights), this.wraps, state);
  }

  private document(highlights: HighlightCache | undefined): TextDocument {
    const { lines, firstNumber, text } = this;
    // The state keeps the document until the next frame, and the app may remove lines before that.
    const lineAt = (line: number): LineLike => (line < countOf(lines) ? (itemAt(lines, line) ?? '') : '');
    const textAt = (line: number): string => plainText(lineAt(line));
    const count = countOf(lines);
    const digits = String((firstNumber ?? 0) + Math.max(0, count - 1)).length;
    return {
      count,
      textsAt: (line) => [textAt(line)],
      gutterAt: (_, room) => (firstNumber === undefined ? 0 : gutterWithin(digits + 1, room)),
      lookAt(frame, line, _, gutter) {
        const own = highlights
          ? highlightedLine(frame, textAt(line), highlights.tokensAt(frame, line, textAt))
          : Line.from(lineAt(line));
        const alignment = own.alignment ?? text?.alignment;
        const content = alignment === own.alignment ? own : new Line(own.spans, { style: own.style, alignment });
        if (gutter === 0) return { content };
        return {
          content,
          gutter: new Span(String((firstNumber ?? 0) + line).padStart(digits), lineNumberStyle(frame)),
        };
      },
    };
  }
}
