import { checkText, refuse, toNumber } from '../base/validate.js';
import type { Frame, StatefulWidget } from '../render/frame.js';
import type { Rect, Size } from '../render/geometry/rect.js';
import { Stylable } from '../render/style/stylable.js';
import { Style } from '../render/style/style.js';
import { Line } from '../render/text/line.js';
import { Span } from '../render/text/span.js';
import { type Highlighter, highlightedLine, toHighlighter } from '../widgets/shared/highlight.js';
import { gutterWithin, lineNumberStyle } from '../widgets/text-view/document.js';
import { toFirstNumber } from '../widgets/text-view/text-view.js';
import type { TextViewState } from '../widgets/text-view/text-view-state.js';
import { highlighterFor } from './languages.js';
import { SourceCode } from './source-code.js';
import { type CodeDocument, type CodeViewOptions, Viewport } from './viewport.js';

/** Options of a {@link Code}. */
export interface CodeOptions extends CodeViewOptions {
  /** A language's name, an alias or a file name. One that is unknown, or none, gives plain text. */
  readonly language?: string | undefined;
  /** A highlighter of your own, in place of the language's. */
  readonly highlighter?: Highlighter | undefined;
  /** Numbers the lines, from 1 or from `start`. Default `false`. */
  readonly lineNumbers?: boolean | { readonly start: number };
  /** The lines to point out, by their numbers: single ones, and ranges as `[first, last]`. */
  readonly marked?: readonly (number | readonly [first: number, last: number])[];
}

/**
 * Highlighted source code. Only the lines down to the view are highlighted. With a `TextViewState` it scrolls and
 * can be searched.
 *
 * @example
 * ```ts
 * frame.render(new Code('const answer = 42;', { language: 'ts', lineNumbers: true, marked: [1] }), area);
 * ```
 */
export class Code extends Stylable implements StatefulWidget<TextViewState | undefined> {
  private readonly viewport: Viewport;

  /** Lines end at `\n` or `\r\n`. */
  constructor(source: string, options: CodeOptions = {}) {
    super(options.style);
    checkText(source, 'The source');
    const { language, marked = [] } = options;
    const highlighter =
      toHighlighter(options.highlighter) ?? (language === undefined ? undefined : highlighterFor(language));
    const first = toFirstNumber(options.lineNumbers);
    if (!Array.isArray(marked)) refuse('marked', 'a list of line numbers, such as [3, [7, 9]]', marked);
    const ranges = marked.map((one) => (Array.isArray(one) ? one : [one, one]).map((end) => toNumber(end, 'marked')));
    this.viewport = new Viewport(options, () => toDocument(SourceCode.of(source), highlighter, first, ranges));
  }

  /** The rows that all of it takes at a width, its block included. */
  heightAt(width: number, state?: TextViewState, limit?: number): number {
    return this.viewport.heightAt(width, state, limit);
  }

  /** The size at which as much of it shows as can. */
  preferredSize(available: Size, state?: TextViewState): Size {
    return this.viewport.preferredSize(available, state);
  }

  /** Draws the lines that are in view. */
  draw(frame: Frame, area: Rect, state?: TextViewState): void {
    this.viewport.draw(frame, area, this.style, state);
  }
}

function toDocument(
  source: SourceCode,
  highlighter: Highlighter | undefined,
  first: number | undefined,
  marked: readonly (readonly number[])[],
): CodeDocument {
  const { lines, tops } = source;
  const highlights = highlighter && source.highlightsBy(highlighter);
  const textAt = (line: number): string => lines[line] ?? '';
  const digits = first === undefined ? 0 : String(first + Math.max(0, lines.length - 1)).length;
  // The pointer shows a marked line where its background cannot.
  const pointer = marked.length > 0 ? 2 : 0;
  const wanted = pointer + (digits > 0 ? digits + 1 : 0);
  return {
    isCode: true,
    count: lines.length,
    identity: source,
    tops,
    variant: wanted,
    textsAt: (line) => [textAt(line)],
    spokenAt(line) {
      const number = (first ?? 1) + line;
      const mark = marked.some(([from, to]) => number >= from && number <= to) ? 'marked: ' : '';
      return `${first === undefined ? '' : `${number}: `}${mark}${textAt(line)}`;
    },
    gutterAt: (_, room) => gutterWithin(wanted, room) || gutterWithin(pointer, room),
    lookAt(frame, line, _, width) {
      const content = highlightedLine(frame, textAt(line), highlights?.tokensAt(frame, line, textAt) ?? []);
      const number = (first ?? 1) + line;
      const isMarked = marked.some(([from, to]) => number >= from && number <= to);
      const style = isMarked ? frame.styleFor('accent', 'bold') : lineNumberStyle(frame);
      const label = (isMarked ? '›' : '').padEnd(pointer) + (width > pointer ? String(number).padStart(digits) : '');
      const ground = isMarked && frame.theme ? Style.from({ bg: frame.theme.color('bg.highlight') }) : undefined;
      return { content, gutter: new Line(new Span(label, style)), style: ground };
    },
  };
}
