import { LruCache } from '../base/lru-cache.js';
import { HighlightCache, type Highlighter } from '../widgets/shared/highlight.js';
import { RowTops } from './viewport.js';

/** What a line costs in memory beside its characters, in characters. */
export const LINE_WEIGHT = 100;
export const CACHE_WEIGHT = 32_000_000;
/** No text counts for more, or one huge text would push out the others on the screen, and they it, in every frame. */
export const MOST_WEIGHT = CACHE_WEIGHT / 4;

/** Widgets are made anew in every frame, so what is known of a text is found by the text. */
const known = new LruCache<string, SourceCode>(CACHE_WEIGHT);
/** The text that was new most recently. If the next new one starts with it, it is that text, grown. */
let newest: WeakRef<SourceCode> | undefined;

/** Lines end at LF or CRLF, and a final line end adds none. */
export function splitLines(text: string): string[] {
  const lines = text.split(text.includes('\r') ? /\r?\n/ : '\n');
  if (lines[lines.length - 1] === '') lines.pop();
  return lines;
}

/** A text as lines, with its highlighting and wrapping so far. */
export class SourceCode {
  readonly lines: string[] = [];
  readonly tops = new RowTops();
  private text = '';
  private highlights: HighlightCache[] = [];

  static of(text: string): SourceCode {
    const same = known.get(text);
    if (same) return same;
    const last = newest?.deref();
    const source = last && last.text !== '' && text.startsWith(last.text) ? last : new SourceCode();
    if (source === last) known.delete(last.text);
    else newest = new WeakRef(source);
    source.growTo(text);
    known.set(text, source, Math.min(MOST_WEIGHT, text.length + (source.lines.length + 1) * LINE_WEIGHT));
    return source;
  }

  highlightsBy(highlighter: Highlighter): HighlightCache {
    const cache = this.highlights.find((one) => one.highlighter === highlighter) ?? new HighlightCache(highlighter);
    if (!this.highlights.includes(cache)) this.highlights = [cache, ...this.highlights.slice(0, 1)];
    return cache;
  }

  private growTo(text: string): void {
    const { lines } = this;
    const start = this.text.lastIndexOf('\n') + 1;
    if (start < this.text.length) lines.pop();
    this.tops.forgetFrom(lines.length);
    for (const cache of this.highlights) cache.splice(lines.length, 0, 0);
    // A byte-order mark is no part of the first line.
    for (const line of splitLines(text.slice(start === 0 && text[0] === '\ufeff' ? 1 : start))) lines.push(line);
    this.text = text;
  }
}
