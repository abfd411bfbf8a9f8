import { show } from '../../base/validate.js';
import { formatKey } from '../../events/keys.js';
import { NO_OP, type NoOp, type StateHost } from '../../events/outcome.js';
import type { KeyEvent, MouseEvent, TuiEvent } from '../../events/types.js';
import { Rect } from '../../render/geometry/rect.js';
import type { ActiveTheme } from '../../render/style/theme.js';
import type { Tui } from '../../tui/tui.js';
import { isClick, typedText } from '../../widgets/shared/input.js';
import { builtinThemes } from '../builtin/themes.js';
import type { ThemeMeta } from '../definition.js';
import { Theme } from '../theme.js';
import { Filter } from './filter.js';
import { type Row, toRows } from './rows.js';

/** Options for {@link ThemeSelectorState}. */
export interface ThemeSelectorStateOptions {
  /** The terminal to preview on: the whole app takes the highlighted theme. Without it, only the preview pane does. */
  readonly tui?: Pick<Tui, 'theme' | 'activeTheme'>;
  /** The themes to choose from. Default: the built-in ones. */
  readonly themes?: Iterable<Theme>;
  /** The id of the theme to start at. Default: the active theme if it is listed, or else the first. */
  readonly value?: string;
  /** The filter text to start with. */
  readonly filter?: string;
  /** Registers the app's own tokens. It gets a copy of each theme, once, before that theme is shown. */
  // biome-ignore lint/suspicious/noConfusingVoidType: it may change the theme and return nothing
  readonly derive?: (theme: Theme) => Theme | void;
}

/** A selector's state as plain data: what `toJSON` gives. */
export interface ThemeSelectorStateData {
  /** The id of the highlighted theme. */
  readonly value: string | null;
  /** What has been typed to narrow the list. */
  readonly filter: string;
}

/** What an event did to a theme selector. For `navigate` and `select`, `value` is the theme's id. */
export type ThemeSelectorOutcome =
  | { readonly type: 'navigate'; readonly value: string }
  | { readonly type: 'select'; readonly value: string; readonly theme: Theme }
  | { readonly type: 'filter-changed'; readonly value: string }
  | { readonly type: 'cancel' }
  | NoOp;

/**
 * The highlight and filter of a `ThemeSelector`. Moving previews a theme on the whole app, Enter keeps it, and Esc
 * restores the theme that was active on opening.
 *
 * @example
 * const choice = await ctx.modal(new ThemeSelector(), new ThemeSelectorState({ tui: ctx.tui }));
 * if (choice) await writeFileAtomic('theme.txt', choice.value);
 */
export class ThemeSelectorState {
  /** The first row of the list that shows, headers included. Drawing keeps the highlight in view. */
  offset = 0;
  /** @internal The matching themes under their headers. */
  rows: readonly Row[] = [];
  /** @internal The themes that match the filter, in the order of the list. */
  matches: readonly Theme[] = [];
  /** @internal */
  readonly themes: readonly Theme[];
  /** @internal As it is listed, before `derive`. */
  highlighted: Theme | undefined;
  /** @internal The id of the theme that Esc goes back to. */
  keptId: string | undefined;
  /** @internal Where the rows were last drawn, and the part of that which could be seen. */
  drawn = { area: new Rect(0, 0, 0, 0), visible: new Rect(0, 0, 0, 0) };
  /** @internal */
  readonly query: Filter;

  private readonly options: ThemeSelectorStateOptions;
  private readonly derived = new Map<Theme, Theme>();
  private kept: Tui['theme'];
  private previewing = false;

  constructor(options: ThemeSelectorStateOptions = {}) {
    const themes = Array.from(options.themes ?? builtinThemes());
    for (const theme of themes) {
      if (!(theme instanceof Theme)) throw new TypeError(`themes must hold only themes, but has ${show(theme)}`);
    }
    this.options = options;
    this.themes = ['dark', 'light'].flatMap((variant) => themes.filter(({ meta }) => meta.variant === variant));
    this.kept = options.tui?.theme;
    this.keptId = idOf(options.tui?.activeTheme);
    this.highlighted = this.themes.find(({ id }) => id === (options.value ?? this.keptId));
    this.query = new Filter(options.filter ?? '');
    this.applyFilter();
  }

  /** Reads back what `toJSON` gave. A theme that is no longer listed is passed over. */
  static fromJSON(value: unknown, options: ThemeSelectorStateOptions = {}): ThemeSelectorState {
    const saved = (value ?? {}) as Record<string, unknown>;
    if (typeof saved.filter !== 'string' || (saved.value !== null && typeof saved.value !== 'string')) {
      throw new TypeError(`A saved ThemeSelectorState has a value and a filter, but this is ${show(value)}`);
    }
    return new ThemeSelectorState({ ...options, value: saved.value ?? undefined, filter: saved.filter });
  }

  /** The highlighted theme's id, or null if nothing matches. */
  get value(): string | null {
    return this.highlighted?.id ?? null;
  }

  /** What the highlighted theme says about itself. */
  get meta(): ThemeMeta | undefined {
    return this.highlighted?.meta;
  }

  /** The highlighted theme, after `derive`. */
  get theme(): Theme | undefined {
    return this.highlighted && this.derive(this.highlighted);
  }

  /** The filter text. */
  get filter(): string {
    return this.query.text;
  }

  /** Moves down, and from the last theme to the first. */
  next(): void {
    this.moveTo((this.index + 1) % this.matches.length);
  }

  /** Moves up, and from the first theme to the last. */
  previous(): void {
    this.moveTo((this.index || this.matches.length) - 1);
  }

  /** Moves to the first theme. */
  first(): void {
    this.moveTo(0);
  }

  /** Moves to the last theme. */
  last(): void {
    this.moveTo(this.matches.length - 1);
  }

  /** Moves down by the height of the list. */
  nextPage(): void {
    this.moveTo(this.index + Math.max(1, this.drawn.area.height));
  }

  /** Moves up by the height of the list. */
  previousPage(): void {
    this.moveTo(this.index - Math.max(1, this.drawn.area.height));
  }

  /** Takes a key, a paste or the mouse, and says what happened. */
  handleEvent(event: TuiEvent): ThemeSelectorOutcome {
    if (event.type === 'key') return this.handleKey(event);
    if (event.type === 'mouse') return this.handleMouse(event);
    return event.type === 'paste' ? this.filtered(this.query.type(event.text.replace(/\s+/g, ' ').trim())) : NO_OP;
  }

  /** Takes a key, and says what happened. `j` and `k` move unless a filter is being typed; `/` starts an empty one. */
  handleKey(event: KeyEvent): ThemeSelectorOutcome {
    const text = typedText(event);
    const { query } = this;
    const move = MOVES.get(text ?? formatKey(event));
    if (move && !(text && query.active)) {
      this[move]();
      return this.navigated();
    }
    if (text) return this.filtered(text === '/' && !query.active ? query.open() : query.type(text));
    switch (formatKey(event)) {
      case 'enter':
        return this.select();
      case 'escape':
        this.restore();
        return { type: 'cancel' };
      case 'backspace':
      case 'shift+backspace':
        return this.filtered(query.deleteLast());
      case 'ctrl+u':
        return this.filtered(query.clear());
      default:
        return NO_OP;
    }
  }

  /** Called by `Control` and `ctx.modal`: a preview is taken back if the selector goes away without an answer. */
  attach(host: StateHost): void {
    host.signal.addEventListener('abort', () => this.restore(), { once: true });
  }

  /** The highlighted theme's id and the filter text. */
  toJSON(): ThemeSelectorStateData {
    return { value: this.value, filter: this.filter };
  }

  private get index(): number {
    return this.highlighted ? this.matches.indexOf(this.highlighted) : 0;
  }

  private handleMouse(event: MouseEvent): ThemeSelectorOutcome {
    const { kind, clicks, x, y } = event;
    if (!this.drawn.visible.contains(x, y)) return NO_OP;
    if (kind === 'wheel-up' || kind === 'wheel-down') {
      this.moveTo(this.index + (kind === 'wheel-up' ? -1 : 1));
      return this.navigated();
    }
    const row = this.rows[this.offset + y - this.drawn.area.y];
    if (!isClick(event) || !(row instanceof Theme)) return NO_OP;
    // The first click of the two may have scrolled a header into view, so the second keeps what the first chose.
    if (clicks === 2) return this.select();
    this.moveTo(this.matches.indexOf(row));
    return this.navigated();
  }

  private moveTo(index: number): void {
    this.highlighted = this.matches[Math.max(0, Math.min(this.matches.length - 1, index))];
    this.preview();
  }

  private navigated(): ThemeSelectorOutcome {
    return this.highlighted ? { type: 'navigate', value: this.highlighted.id } : NO_OP;
  }

  private filtered(changed: boolean): ThemeSelectorOutcome {
    if (!changed) return NO_OP;
    const before = this.highlighted;
    this.applyFilter();
    if (this.highlighted !== before) this.preview();
    return { type: 'filter-changed', value: this.filter };
  }

  private applyFilter(): void {
    this.matches = this.query.apply(this.themes);
    this.rows = toRows(this.matches);
    if (!this.highlighted || !this.matches.includes(this.highlighted)) this.highlighted = this.matches[0];
  }

  private preview(): void {
    const { tui } = this.options;
    if (!tui || !this.highlighted) return;
    tui.theme = this.theme;
    this.previewing = true;
  }

  private select(): ThemeSelectorOutcome {
    const { theme, value } = this;
    if (!theme || value === null) return NO_OP;
    this.preview();
    this.previewing = false;
    this.kept = theme;
    this.keptId = value;
    return { type: 'select', value, theme };
  }

  private restore(): void {
    if (this.previewing && this.options.tui) this.options.tui.theme = this.kept;
    this.previewing = false;
  }

  private derive(listed: Theme): Theme {
    const { derive } = this.options;
    let theme = derive ? this.derived.get(listed) : listed;
    if (!theme) {
      const copy = listed.clone();
      theme = derive?.(copy) ?? copy;
      this.derived.set(listed, theme);
    }
    return theme;
  }
}

const MOVES = new Map<string, 'next' | 'previous' | 'first' | 'last' | 'nextPage' | 'previousPage'>([
  ['down', 'next'],
  ['j', 'next'],
  ['ctrl+n', 'next'],
  ['up', 'previous'],
  ['k', 'previous'],
  ['ctrl+p', 'previous'],
  ['home', 'first'],
  ['end', 'last'],
  ['pagedown', 'nextPage'],
  ['pageup', 'previousPage'],
]);

function idOf(theme: ActiveTheme | undefined): string | undefined {
  return theme instanceof Theme ? theme.id : undefined;
}
