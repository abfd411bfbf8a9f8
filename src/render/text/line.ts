import { show, toCells } from '../../base/validate.js';
import type { CellBuffer } from '../buffer/cell-buffer.js';
import type { Frame, Widget } from '../frame.js';
import type { Rect } from '../geometry/rect.js';
import { Style, type StyleLike } from '../style/style.js';
import { type Alignment, alignedOffset } from './alignment.js';
import { Span, type SpanLike } from './span.js';
import { highlightSpans, sliceSpans, type TextRange } from './span-ranges.js';
import { TextPart } from './text-part.js';
import { textWidth } from './unicode.js';

/** A line, a span or a plain string. */
export type LineLike = Line | SpanLike;

/** The options of a `Line` or a `Text`. */
export interface TextOptions {
  /** Lies under the styles of the parts. */
  readonly style?: StyleLike;
  /** By default that of what holds it, and in the end `left`. */
  readonly alignment?: Alignment;
}

/**
 * One row of spans.
 *
 * @example
 * new Line([new Span('error').red().bold(), ': no such file']).centered();
 */
export class Line extends TextPart implements Widget {
  /** The pieces, from the left. */
  readonly spans: readonly Span[];

  /** A line of one piece or of several. */
  constructor(content: SpanLike | Iterable<SpanLike> = [], options?: TextOptions) {
    super(options?.style, options?.alignment ?? (content instanceof Span ? content.alignment : undefined));
    this.spans = toSpans(content);
  }

  /** A line as it is, or a span or a string as a line. */
  static from(line: LineLike): Line {
    return line instanceof Line ? line : new Line(line);
  }

  /** The cells that it takes. */
  get width(): number {
    let width = 0;
    for (const span of this.spans) width += textWidth(span.content, Number.POSITIVE_INFINITY, width);
    return width;
  }

  /**
   * The part from cell `start` up to cell `end`, with its styles. Tabs become spaces, and so does a symbol that is cut.
   *
   * @example
   * new Line(['one ', new Span('two').red()]).slice(2, 6); // "e tw"
   */
  slice(start: number, end = Number.POSITIVE_INFINITY): this {
    return this.copyWith({ spans: sliceSpans(this.spans, toCells(start, 'start'), toCells(end, 'end'), true) });
  }

  /** The line itself if it fits into `width` cells, or else its start and `…`. */
  truncated(width: number): this {
    const room = toCells(width, 'width');
    let used = 0;
    for (const span of this.spans) {
      used += textWidth(span.content, room - used, used);
      if (used <= room) continue;
      if (room === 0) return this.copyWith({ spans: [] });
      const spans = sliceSpans(this.spans, 0, room - 1, false);
      return this.copyWith({ spans: [...spans, new Span('…', (spans.at(-1) ?? span).style)] });
    }
    return this;
  }

  /**
   * A copy with `style` laid over some ranges. They are indexes into the line's `toString()`, as a search gives them,
   * and may come in any order, overlap, and cross spans. A range that ends inside a grapheme takes all of it.
   *
   * @example
   * new Line('no such file').highlighted([{ start: 3, end: 7 }], 'reversed');
   */
  highlighted(ranges: Iterable<TextRange>, style: StyleLike): this {
    return this.copyWith({ spans: highlightSpans(this.spans, ranges, Style.from(style)) });
  }

  /** Draws it on the first row of `area`, which its style fills. */
  draw(frame: Frame, area: Rect): void {
    if (area.height > 0) this.drawAt(frame.buffer, area.x, area.y, area.width, 'left');
  }

  /** @internal */
  drawAt(buffer: CellBuffer, x: number, y: number, width: number, inherited: Alignment): void {
    if (!buffer.showsRow(y) || this.spans.every(isEmpty)) return;
    if (this.style !== Style.none) buffer.styleRow(x, x + width, y, this.style);
    const alignment = this.alignment ?? inherited;
    const origin = alignment === 'left' ? x : x + alignedOffset(alignment, width, this.width);
    const right = x + width;
    let next = origin;
    for (let index = 0; index < this.spans.length && next < right; index++) {
      const span = this.spans[index];
      next = buffer.writeWithin(next, y, span.content, span.style, x, right, origin);
    }
  }

  /** The text without its styles. */
  override toString(): string {
    return this.spans.join('');
  }
}

/** A line of several spans that is longer than this is joined only once. */
const LONG_LINE = 1024;
const joined = new WeakMap<Line, string>();

/** A line's text as one string. */
export function plainText(like: LineLike): string {
  if (typeof like === 'string') return like;
  const line = Line.from(like);
  if (line.spans.length === 1) return line.spans[0].content;
  let text = joined.get(line);
  if (text === undefined) {
    text = '';
    for (const span of line.spans) text += span.content;
    if (text.length > LONG_LINE) joined.set(line, text);
  }
  return text;
}

const isEmpty = (span: Span): boolean => span.content === '';

function toSpans(content: SpanLike | Iterable<SpanLike>): Span[] {
  if (Array.isArray(content)) return content.map(Span.from);
  if (typeof content === 'string' || content instanceof Span) return [Span.from(content)];
  if (typeof content?.[Symbol.iterator] === 'function') return Array.from(content, Span.from);
  throw new TypeError(`A line must be a string, a Span or a list of those, but is ${show(content)}`);
}

/**
 * Builds a line from a template. Spans and lines keep their styles; other values become plain text.
 *
 * @example
 * line`${new Span('3').bold()} files, ${12.5} MB`;
 */
export function line(
  strings: TemplateStringsArray,
  ...values: readonly (LineLike | number | bigint | boolean)[]
): Line {
  const spans: SpanLike[] = [];
  strings.forEach((text, index) => {
    if (text !== '') spans.push(text ?? strings.raw[index]);
    if (index >= values.length) return;
    const value = values[index];
    if (!(value instanceof Line)) spans.push(value instanceof Span ? value : String(value));
    else for (const span of value.spans) spans.push(new Span(span.content, value.style.patch(span.style)));
  });
  return new Line(spans);
}
