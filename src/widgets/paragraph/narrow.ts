import { LruCache } from '../../base/lru-cache.js';
import { Line, type LineLike } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { graphemeEnd, graphemeWidth } from '../../render/text/unicode.js';

const LONG = 1024;
let narrowed: LruCache<string, string> | undefined;

/** The line without the symbols that are wider than `width`, as wide ones are in an area of one column. */
export function showableAt(width: number, like: LineLike): LineLike {
  if (width > 1) return like;
  const line = Line.from(like);
  const spans = line.spans.map((span) => new Span(withoutWide(span.content), span.style));
  return new Line(spans, { style: line.style, alignment: line.alignment });
}

function withoutWide(text: string): string {
  const known = text.length > LONG ? narrowed?.get(text) : undefined;
  if (known !== undefined) return known;
  let narrow = '';
  let kept = 0;
  for (let index = 0, end = 0; index < text.length; index = end) {
    end = graphemeEnd(text, index);
    if (graphemeWidth(text, index, end) < 2 || text[index] === '\t') continue;
    narrow += text.slice(kept, index);
    kept = end;
  }
  narrow += text.slice(kept);
  if (text.length > LONG) {
    narrowed ??= new LruCache(1_000_000);
    narrowed.set(text, narrow, text.length);
  }
  return narrow;
}
