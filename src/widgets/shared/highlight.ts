import { refuse } from '../../base/validate.js';
import type { Frame } from '../../render/frame.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import type { StandardToken } from '../../render/style/theme-names.js';
import { Line } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { graphemeStart } from '../../render/text/span-ranges.js';
import { graphemeEnd } from '../../render/text/unicode.js';

/** What a piece of code is. The first six take the theme's `code.*` token of that name. */
export type SyntaxKind = 'keyword' | 'function' | 'string' | 'number' | 'comment' | 'type' | 'added' | 'removed';

/** A piece of a highlighted line. Pieces follow each other from the line's start, and what they leave is plain. */
export interface SyntaxToken {
  /** Its length in UTF-16 units. */
  readonly length: number;
  /** What it is, which gives it a colour from the theme or the terminal. */
  readonly kind?: SyntaxKind;
  /** A style of its own, laid over that of its kind. */
  readonly style?: StyleLike;
}

/**
 * Highlights code a line at a time. `highlighterFor` in `rataplan/code` gives one for a language.
 *
 * @example
 * ```ts
 * const comments: Highlighter = {
 *   highlightLine: (line) => ({ tokens: line.startsWith('#') ? [{ length: line.length, kind: 'comment' }] : [] }),
 * };
 * ```
 */
export interface Highlighter<State = unknown> {
  /** Highlights a line. `state` is what the line above gave, or `undefined` at the top; leave it unchanged. */
  highlightLine(line: string, state: State | undefined): { readonly tokens: readonly SyntaxToken[]; state?: State };
  /** Whether two states highlight alike, so that the lines below an edit can be kept. By default they must be one. */
  sameState?(a: State, b: State): boolean;
}

/** A longer line is shown plain: it is minified code or data, and highlighters can take seconds over it. */
export const LONGEST_HIGHLIGHTED_LINE = 2000;
/** The characters above the view that one frame highlights. The rest waits for the next frames. */
const CATCH_UP_CHARACTERS = 60_000;
/** Until the lines above have been highlighted, highlighting starts afresh this many lines above the view. */
const LEAD_IN_LINES = 100;
/** Of the lines that are passed without being shown, one in this many is remembered. */
const CHECKPOINT_LINES = 32;
const PLAIN: readonly SyntaxToken[] = [];

/** With a theme; in the terminal's own colours, on a dark ground and on another; and without colour. */
type Look = readonly [themed: StandardToken, onDark: StyleLike, otherwise: StyleLike, noColor?: StyleLike];

const LOOKS: Readonly<Record<SyntaxKind, Look>> = {
  keyword: ['code.keyword', 'lightMagenta', 'magenta', 'bold'],
  function: ['code.function', 'lightBlue', 'lightBlue'],
  string: ['code.string', 'lightGreen', 'green'],
  number: ['code.number', 'lightYellow', 'red'],
  comment: ['code.comment', 'dim', 'dim', 'dim'],
  type: ['code.type', 'lightCyan', 'cyan'],
  added: ['success', 'green', 'green', 'bold'],
  removed: ['error', 'red', 'red', 'dim'],
};

/** Checks a widget's `highlighter` option. */
export function toHighlighter(value: Highlighter | undefined): Highlighter | undefined {
  if (value === undefined || typeof value?.highlightLine === 'function') return value;
  return refuse('highlighter', "an object with a highlightLine method, such as highlighterFor('ts')", value);
}

function tokenStyle(frame: Frame, { kind, style }: SyntaxToken): Style {
  const look = kind && LOOKS[kind];
  if (!look) return Style.from(style);
  const { colorDepth, colorScheme } = frame.capabilities;
  const base = colorDepth === 'none' ? look[3] : (frame.theme?.color(look[0]) ?? look[colorScheme === 'dark' ? 1 : 2]);
  return style === undefined ? Style.from(base) : Style.from(base).patch(style);
}

/** A line of code in the frame's colours. */
export function highlightedLine(frame: Frame, text: string, tokens: readonly SyntaxToken[]): Line {
  const spans: Span[] = [];
  let at = 0;
  let tokenEnd = 0;
  for (const token of tokens) {
    tokenEnd = Math.min(tokenEnd + token.length, text.length);
    if (!(tokenEnd > at)) continue;
    // Tokenizers go by UTF-16 units, so a token can end inside an emoji or before an accent.
    const end = graphemeEnd(text, graphemeStart(text, tokenEnd - 1, at));
    spans.push(new Span(text.slice(at, end), tokenStyle(frame, token)));
    at = end;
  }
  if (at < text.length) spans.push(new Span(text.slice(at)));
  return new Line(spans);
}

interface Entry {
  readonly text: string;
  readonly before: unknown;
  readonly after: unknown;
  readonly tokens: readonly SyntaxToken[];
}

/** Lines that are highlighted one after another, from `start` on. */
class Run {
  readonly start: number;
  /** The lines above this one are known to be right. Entries below it are checked before they are used. */
  end: number;
  entries: (Entry | undefined)[] = [];
  /** The state above the first line, which is not the first state once lines have been dropped. */
  initial: unknown;
  private readonly highlighter: Highlighter;

  constructor(highlighter: Highlighter, start: number) {
    this.highlighter = highlighter;
    this.start = start;
    this.end = start;
  }

  /** Highlights down to a line and gives its entry. It stops early, with nothing, once `budget` is used up. */
  reach(line: number, lineAt: (index: number) => string, budget?: { left: number }): Entry | undefined {
    const { entries, start } = this;
    const known = line < this.end ? entries[line - start] : undefined;
    if (known && known.text === lineAt(line)) return known;
    // The line has changed without a word, so what follows it is in doubt.
    if (known) this.end = line;

    let index = Math.min(line, this.end);
    while (index > start && !entries[index - start - 1]) index--;
    let state = index > start ? entries[index - start - 1]?.after : this.initial;
    for (; ; index++) {
      const entry = this.highlight(lineAt(index), state, entries[index - start]);
      const isCheckpoint = index % CHECKPOINT_LINES === 0;
      entries[index - start] = index === line || isCheckpoint || entries[index - start] ? entry : undefined;
      this.end = Math.max(this.end, index + 1);
      if (index === line) return entry;
      state = entry.after;
      if (!budget) continue;
      budget.left -= Math.min(entry.text.length, LONGEST_HIGHLIGHTED_LINE) + 1;
      if (budget.left <= 0 && isCheckpoint) return undefined;
    }
  }

  private highlight(text: string, before: unknown, old: Entry | undefined): Entry {
    if (old?.text === text && this.same(old.before, before)) return old;
    if (text.length > LONGEST_HIGHLIGHTED_LINE) return { text, before, after: before, tokens: PLAIN };
    const { tokens, state } = this.highlighter.highlightLine(text, before);
    return { text, before, after: state, tokens };
  }

  private same(a: unknown, b: unknown): boolean {
    return a === b || (a !== undefined && b !== undefined && this.highlighter.sameState?.(a, b) === true);
  }
}

/** The highlighting of one text, made as far as it is shown, and made again only from where it changes. */
export class HighlightCache {
  readonly highlighter: Highlighter;
  private readonly exact: Run;
  /** A guess for lines far below those that `exact` has reached. */
  private ahead: Run | undefined;
  private readonly budget = { left: 0, frame: -1 };

  constructor(highlighter: Highlighter) {
    this.highlighter = highlighter;
    this.exact = new Run(highlighter, 0);
  }

  /** The tokens of a line. Far down a long text they are a guess at first, and frames are asked for until they are not. */
  tokensAt(frame: Frame, line: number, lineAt: (index: number) => string): readonly SyntaxToken[] {
    const { budget, exact } = this;
    if (budget.frame !== frame.count) Object.assign(budget, { left: CATCH_UP_CHARACTERS, frame: frame.count });
    const isNear = line <= exact.end + CHECKPOINT_LINES;
    const entry = isNear ? exact.reach(line, lineAt) : budget.left > 0 && exact.reach(line, lineAt, budget);
    if (entry) return entry.tokens;

    frame.redrawAt(frame.time);
    if (!this.ahead || line < this.ahead.start || line > this.ahead.end + LEAD_IN_LINES) {
      this.ahead = new Run(this.highlighter, Math.max(0, line - LEAD_IN_LINES));
    }
    return this.ahead.reach(line, lineAt)?.tokens ?? PLAIN;
  }

  /** Tells of an edit: from `line` on, `removed` lines gave way to `inserted` ones. Lines added at the end need no call. */
  splice(line: number, removed: number, inserted: number): void {
    const { exact } = this;
    exact.end = Math.min(exact.end, line);
    this.ahead = undefined;
    if (removed === inserted || line >= exact.entries.length) return;
    const { entries } = exact;
    exact.entries = entries.slice(0, line).concat(new Array(inserted), entries.slice(line + removed));
  }

  /** Tells that the first lines are gone, as from a log of limited length. The others keep their colours. */
  dropFirst(count: number): void {
    const { exact } = this;
    exact.initial = count <= exact.end ? exact.entries[count - 1]?.after : undefined;
    exact.entries.splice(0, count);
    exact.end = Math.max(0, exact.end - count);
    this.ahead = undefined;
  }
}
