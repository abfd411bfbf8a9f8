import { Line, type LineLike } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { graphemeEnd, graphemeWidth } from '../../render/text/unicode.js';

const LONG = 1024;

/** The line without the symbols that are wider than `width`, as wide ones are in an area of one column. */
export function showableAt(width: number, like: LineLike): LineLike {
  if (width > 1) return like;
  const line = Line.from(like);
  const spans = line.spans.map((span) => new Span(withoutWide(span.content), span.style));
  return new Line(spans, { style: line.style, alignment: line.alignment });
}

let lastNarrowed = { from: '', to: '' };

function withoutWide(text: string): string {
  if (text === lastNarrowed.from) return lastNarrowed.to;
  let narrow = '';
  let kept = 0;
  for (let index = 0, end = 0; index < text.length; index = end) {
    end = graphemeEnd(text, index);
    if (graphemeWidth(text, index, end) !== 2) continue;
    narrow += text.slice(kept, index);
    kept = end;
  }
  narrow += text.slice(kept);
  if (text.length > LONG) lastNarrowed = { from: text, to: narrow };
  return narrow;
}
