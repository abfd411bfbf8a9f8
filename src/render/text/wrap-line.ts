import { Line, type LineLike, plainText } from './line.js';
import { LineWrapper, type WrapOptions } from './line-wrapper.js';
import { Span } from './span.js';
import { SpanReader } from './span-ranges.js';

/** One row of a wrapped line. */
export interface WrappedRow {
  /** What to draw, with the style and alignment of the whole line. */
  readonly line: Line;
  /** The empty cells before it. */
  readonly indent: number;
  /** The cells that `line` takes. */
  readonly width: number;
  /** The part of the whole line's text that it shows. */
  readonly start: number;
  readonly end: number;
  /** What a copy has between this row and the next, for `frame.noteSoftWrap`. Undefined means a line end. */
  readonly joiner: string | undefined;
}

/** Breaks a styled line into rows of at most `width` cells. There is always at least one. */
export function wrapLine(like: LineLike, width: number, options?: WrapOptions): WrappedRow[] {
  const line = Line.from(like);
  const text = plainText(line);
  const wrapper = new LineWrapper(width, options);
  const reader = new SpanReader(line.spans);
  const rows: WrappedRow[] = [];
  let from = 0;
  do {
    from = wrapper.wrap(text, from);
    const { indent, start, end } = wrapper;
    const part = end - start === text.length ? line : new Line(rowSpans(reader, wrapper), line);
    rows.push({ line: part, indent, width: wrapper.width, start, end, joiner: wrapper.joiner(text, from) });
  } while (from < text.length);
  return rows;
}

/** The spans of the row that a wrapper has just found. */
export function rowSpans(reader: SpanReader, { start, end, hyphenated }: LineWrapper): readonly Span[] {
  const spans = reader.read(start, end);
  if (hyphenated) spans.push(new Span('-', spans.at(-1)?.style));
  return spans;
}
