import { checkText, toFlag } from '../../base/validate.js';
import { formatKey } from '../../events/keys.js';
import { NO_OP, type NoOp } from '../../events/outcome.js';
import type { KeyEvent, MouseEvent, TuiEvent } from '../../events/types.js';
import { textWidth } from '../../render/text/unicode.js';
import { ScrollbarState } from '../scrollbar/scrollbar-state.js';
import type { HighlightCache } from '../shared/highlight.js';
import { typedText, WHEEL_STEPS } from '../shared/input.js';
import type { Placement } from '../shared/placement.js';
import { storedFields, toIndex } from '../shared/stored.js';
import { TextInputState } from '../text-input/text-input-state.js';
import { ChangeDetector, type TextDocument } from './document.js';
import { type DocumentLayout, isBefore, type RowPlace } from './document-layout.js';
import { type Match, Search } from './search.js';

/** What an event did to a text view. After a `change`, `value` is the offset. `text` was cut or copied in the search. */
export type TextViewOutcome =
  | NoOp
  | { readonly type: 'change'; readonly value: number; readonly text?: string }
  | { readonly type: 'copy'; readonly text: string };

/** A text view's state as plain data: what `toJSON` gives, and with any field left out, what the constructor takes. */
export interface TextViewStateData {
  /** The lines that are scrolled out of view. Default 0, or the end with `follow`. */
  readonly offset: number;
  /** The columns that are scrolled out of view. Default 0. */
  readonly offsetX: number;
  /** Whether a view that is at the end stays there as the text grows. Default `false`. */
  readonly follow: boolean;
  /** The text that is searched for. Default `''`. */
  readonly query: string;
}

const END = Number.MAX_SAFE_INTEGER;
const SIDEWAYS_STEP = 8;

/**
 * How far a {@link TextView} is scrolled, and what is searched for in it. `Code` and `Diff` take one too.
 *
 * @example
 * ```ts
 * const log = new TextViewState({ follow: true });
 * log.query = 'error';
 * ```
 */
export class TextViewState {
  /** The lines that are scrolled out of view. Drawing brings it into range. */
  offset: number;
  /** The columns that are scrolled out of view, where lines are not wrapped. */
  offsetX: number;
  /** Whether a view that is at the end stays there as the text grows. Scrolling up lets go, until it is back. */
  follow: boolean;
  /** @internal */
  readonly bar = new ScrollbarState();
  /** @internal The field of the search, while it is typed in. */
  prompt: TextInputState | undefined;
  /** @internal */
  search: Search | undefined;
  /** @internal */
  highlights: HighlightCache | undefined;
  /** @internal */
  placement: Placement | undefined;
  private searched = '';
  /** Where the view was when `/` was pressed. Each change of the query starts from there. */
  private origin = 0;
  private readonly changes = new ChangeDetector();
  /** What the last draw showed. `end` is the top of a view at the end. */
  private view: { readonly layout: DocumentLayout; readonly height: number; readonly end: RowPlace } | undefined;
  /** How much of a wrapped top line is out of view: in rows at `width`, and as an index, which a resize keeps. */
  private inLine = { line: 0, row: 0, index: 0, width: 0 };

  /** By default it starts at the top. */
  constructor({ follow = false, offset = follow ? END : 0, offsetX = 0, query = '' }: Partial<TextViewStateData> = {}) {
    this.follow = toFlag(follow, 'follow');
    this.offset = toIndex(offset, 'offset');
    this.offsetX = toIndex(offsetX, 'offsetX');
    // A stored view opens where it was left, not at a match.
    this.searchFor(checkText(query, 'query'), offset === 0 ? 0 : undefined);
  }

  /** Reads back what `toJSON` gave. */
  static fromJSON(value: unknown): TextViewState {
    return new TextViewState(storedFields(value, 'TextViewState'));
  }

  /** The text that is searched for. Case matters only if it has a capital. Setting it goes to the nearest match. */
  get query(): string {
    return this.searched;
  }

  set query(query: string) {
    if (checkText(query, 'query') === this.searched) return;
    this.prompt = undefined;
    this.searchFor(query, this.offset);
  }

  /** The matches that drawing has found. A long text is searched over several frames. */
  get matchCount(): number {
    return this.search?.count ?? 0;
  }

  /** Which match is the current one, from 0, or `null`. */
  get matchIndex(): number | null {
    return this.search?.index ?? null;
  }

  /** Whether the last row of the text was in view, or will be. */
  get atEnd(): boolean {
    return this.view ? !isBefore(this.top, this.view.end) : this.offset === END;
  }

  /** Scrolls down by a row. */
  next(): void {
    this.scrollBy(1);
  }

  /** Scrolls up by a row. */
  previous(): void {
    this.scrollBy(-1);
  }

  /** Scrolls to the top. */
  first(): void {
    this.scrollTo({ line: 0, row: 0 });
  }

  /** Scrolls to the end of the text that is drawn next. */
  last(): void {
    this.offset = END;
  }

  /** Scrolls down by the height of the view, less a row. */
  nextPage(): void {
    this.scrollBy(this.page);
  }

  /** Scrolls up by the height of the view, less a row. */
  previousPage(): void {
    this.scrollBy(-this.page);
  }

  /** Goes to the next match, or from the last to the first. */
  nextMatch(): void {
    this.search?.move(1, this.offset);
  }

  /** Goes to the previous match, or from the first to the last. */
  previousMatch(): void {
    this.search?.move(-1, this.offset);
  }

  /**
   * Takes the arrows, Home, End, the page keys, the wheel and the scrollbar. `/` starts a search, Enter ends the typing,
   * `n` and `N` go to the next and the previous match, and Esc clears it. What cannot scroll further is a `no-op`.
   */
  handleEvent(event: TuiEvent): TextViewOutcome {
    const typed = this.prompt && this.handlePrompt(event, this.prompt);
    if (typed) return typed;
    const before = { ...this.top, x: this.offsetX };
    const taken = event.type === 'key' ? this.handleKey(event) : event.type === 'mouse' && this.handleMouse(event);
    const { line, row } = this.top;
    const moved = line !== before.line || row !== before.row || this.offsetX !== before.x;
    return taken || moved ? { type: 'change', value: line } : NO_OP;
  }

  /** The state as plain data. A view that follows the end has the largest safe integer as its offset. */
  toJSON(): TextViewStateData {
    const { offsetX, follow, query } = this;
    return { offset: follow && this.atEnd ? END : this.offset, offsetX, follow, query };
  }

  /** @internal Brings the place and the search up to date with what is about to be drawn, and gives the top row. */
  fitTo(layout: DocumentLayout, height: number): RowPlace {
    const { document } = layout;
    this.offset = this.follow && this.atEnd ? END : toIndex(this.offset, 'offset');
    this.offsetX = toIndex(this.offsetX, 'offsetX');
    this.followChanges(document);
    const end = layout.lastTop(height);
    this.view = { layout, height, end };

    // A text that is still loading does not cost the place.
    if (document.count > 0) this.keepPlace(layout, end);
    const { search, top } = this;
    if (search?.update(document, top.line, top.line + height) && search.current) this.reveal(search, search.current);
    Object.assign(this.bar, { contentLength: end.line + (end.row > 0 ? 2 : 1), viewportContentLength: height });
    this.bar.position = this.atEnd ? this.bar.contentLength - 1 : this.top.line;
    return this.top;
  }

  private get top(): RowPlace {
    const top = { line: this.offset, row: this.inLine.line === this.offset ? this.inLine.row : 0 };
    return this.view && isBefore(this.view.end, top) ? this.view.end : top;
  }

  private get page(): number {
    return Math.max(1, (this.view?.height ?? 0) - 1);
  }

  private searchFor(query: string, origin: number | undefined): void {
    this.searched = query;
    this.search = query === '' ? undefined : new Search(query, origin);
  }

  private keepPlace(layout: DocumentLayout, end: RowPlace): void {
    const { inLine, offset } = this;
    if (inLine.line !== offset || offset > end.line) {
      this.scrollTo(this.top);
      return;
    }
    const row = inLine.width === layout.width ? inLine.row : layout.locate(offset, 0, inLine.index).row;
    this.inLine = { ...inLine, row: Math.min(row, layout.rowsOf(offset) - 1), width: layout.width };
  }

  private followChanges(document: TextDocument): void {
    const change = this.changes.check(document);
    if (change === 'replaced') {
      this.search?.forgetFrom(0);
      this.highlights?.splice(0, 0, 0);
    } else if (change > 0) {
      this.search?.dropFirst(change);
      this.highlights?.dropFirst(change);
      this.inLine = { ...this.inLine, line: this.inLine.line - change };
      if (this.offset !== END) this.offset = Math.max(0, this.offset - change);
    }
  }

  private reveal(search: Search, { line, nth }: Match): void {
    if (!this.view) return;
    const { layout, height } = this.view;
    const texts = layout.document.textsAt(line);
    const onLeft = search.countIn(texts[0]);
    const side = nth < onLeft ? 0 : texts.length - 1;
    const text = texts[side];
    const range = search.rangeAt(text, side === 0 ? nth : nth - onLeft);
    if (!range) return;
    const { start, end } = range;
    const place = layout.locate(line, side, start);
    const { top } = this;
    // A third of the way down, it shows with what leads up to it.
    if (isBefore(place, top) || isBefore(layout.moved(top, height - 1), place)) {
      this.scrollTo(layout.moved(place, -Math.floor(height / 3)));
    }
    if (layout.wraps) return;
    const [left, right] = [textWidth(text.slice(0, start)), textWidth(text.slice(0, end))];
    if (left >= this.offsetX && right <= this.offsetX + place.room) return;
    this.offsetX = right <= place.room ? 0 : Math.min(left, Math.max(right - place.room, left - (place.room >> 1)));
  }

  private scrollTo(wanted: RowPlace): void {
    const { view } = this;
    const top = view && isBefore(view.end, wanted) ? view.end : wanted;
    this.offset = top.line;
    const index = view && top.line < view.layout.document.count ? view.layout.indexAt(top) : 0;
    this.inLine = { ...top, index, width: view?.layout.width ?? 0 };
  }

  private scrollBy(rows: number): void {
    if (this.view) this.scrollTo(this.view.layout.moved(this.top, rows));
    else this.offset = Math.max(0, Math.min(END, this.offset + rows));
  }

  /** It goes to the right only as far as the lines in view do, so that no other line has to be measured. */
  private scrollXBy(columns: number): void {
    const { view, offsetX } = this;
    if (view?.layout.wraps) return;
    const wanted = Math.max(0, offsetX + columns);
    const reach = view && columns > 0 ? view.layout.overhang(this.top.line, view.height, wanted) : wanted;
    this.offsetX = columns > 0 ? Math.max(offsetX, reach) : wanted;
  }

  private handlePrompt(event: TuiEvent, prompt: TextInputState): TextViewOutcome | undefined {
    const emptied = prompt.value === '' && event.type === 'key' && event.key === 'backspace';
    const outcome = prompt.handleEvent(event);
    if (outcome.type === 'no-op' && !emptied) return undefined;
    if (outcome.type === 'copy') return outcome;
    const query = outcome.type === 'cancel' ? '' : prompt.value;
    if (emptied || outcome.type === 'cancel' || outcome.type === 'submit') this.prompt = undefined;
    if (query !== this.searched) this.searchFor(query, this.origin);
    return { type: 'change', value: this.top.line, ...('text' in outcome && { text: outcome.text }) };
  }

  /** Tells whether the key was for the search. */
  private handleKey(event: KeyEvent): boolean {
    const [chord, text] = [formatKey(event), typedText(event)];
    if (text === '/') {
      this.prompt = new TextInputState();
      this.origin = this.top.line;
      this.searchFor('', undefined);
      return true;
    }
    if (this.search && (text === 'n' || text === 'N' || chord === 'escape')) {
      if (chord === 'escape') this.query = '';
      else if (text === 'n') this.nextMatch();
      else this.previousMatch();
      return true;
    }
    if (chord === 'down') this.next();
    else if (chord === 'up') this.previous();
    else if (chord === 'pagedown') this.nextPage();
    else if (chord === 'pageup') this.previousPage();
    else if (chord === 'home' || chord === 'ctrl+home') this.first();
    else if (chord === 'end' || chord === 'ctrl+end') this.last();
    else if (chord === 'left' || chord === 'right') this.scrollXBy(chord === 'left' ? -SIDEWAYS_STEP : SIDEWAYS_STEP);
    return false;
  }

  /** Tells whether the scrollbar took the event. */
  private handleMouse(event: MouseEvent): boolean {
    const { kind, shift, x, y } = event;
    if (kind.startsWith('wheel')) {
      if (!this.placement?.contains(x, y)) return false;
      const steps = kind === 'wheel-up' || kind === 'wheel-left' ? -WHEEL_STEPS : WHEEL_STEPS;
      if (shift || kind === 'wheel-left' || kind === 'wheel-right') this.scrollXBy(steps);
      else this.scrollBy(steps);
      return false;
    }
    const outcome = this.bar.handleEvent(event);
    if (outcome.type === 'change') this.scrollTo({ line: outcome.value, row: 0 });
    return outcome.type === 'change';
  }
}
