// The styles of Markdown: from the theme, from the terminal's own colours, or with no colour. Only styles differ
// between the three, never a character, so a height needs no frame.
import type { Frame } from '../render/frame.js';
import { Style, type StyleLike } from '../render/style/style.js';
import type { ActiveTheme, ThemeRole } from '../render/style/theme.js';
import { Span } from '../render/text/span.js';
import { highlightedLine, type SyntaxToken } from '../widgets/shared/highlight.js';
import type { MarkdownAlert } from './document.js';
import { ADDRESS, CODE, EMPHASIS, HTML, IMAGE, type Inline, LINK, type Run, STRONG, STRUCK } from './inline.js';
import { type Row, type TextKind, wrapRows } from './rows.js';

const ALERTS: Readonly<Record<MarkdownAlert, readonly [ThemeRole, StyleLike]>> = {
  note: ['info', 'lightBlue'],
  tip: ['success', 'green'],
  important: ['accent', 'magenta'],
  warning: ['warning', 'yellow'],
  caution: ['error', 'red'],
};

/** Lets through the addresses that only open a page or a mail program. */
export function safeLink(address: string): string | undefined {
  return /^(?:https?:\/\/|mailto:)/i.test(address) ? address : undefined;
}

/** The options that decide how text looks. */
export interface LookOptions {
  readonly showAddresses: boolean;
  readonly link: (address: string) => string | undefined;
}

interface Wrapped {
  /** The style or the tokens that it was made with. */
  readonly source: unknown;
  readonly width: number;
  readonly rows: readonly Row[];
}

/** The styles for one theme and terminal, and the rows that were last drawn in them. */
export class Look {
  /** Rules, bars and the lines of tables. */
  readonly lines: Style;
  readonly muted: Style;
  readonly marker: Style;
  readonly tableHeader: Style;
  readonly codeBlock: Style;
  private frame: Frame;
  /** Unset on a terminal without colour. */
  private readonly theme: ActiveTheme | undefined;
  private readonly options: LookOptions;
  private readonly byMarks = new Map<number, Style>();
  private readonly headings: Style[] = [];
  /** The rows of this frame and of the one before, so that only what is in view is kept. */
  private shown = new Map<object, Wrapped>();
  private shownBefore = new Map<object, Wrapped>();

  private constructor(frame: Frame, options: LookOptions) {
    this.frame = frame;
    this.theme = frame.capabilities.colorDepth === 'none' ? undefined : frame.theme;
    this.options = options;
    this.lines = frame.styleFor('border', 'dim');
    this.muted = frame.styleFor('muted', 'dim');
    this.marker = frame.styleFor('accent', 'cyan');
    this.tableHeader = frame.styleFor('header', 'bold');
    this.codeBlock = this.theme ? Style.none.bg(this.theme.color('bg.code')) : Style.none;
  }

  /** The look for a new frame: the one of the last frame, if that still holds. */
  static next(last: Look | undefined, frame: Frame, options: LookOptions): Look {
    const holds =
      last !== undefined &&
      last.frame.theme === frame.theme &&
      last.frame.capabilities.colorDepth === frame.capabilities.colorDepth &&
      last.options.link === options.link;
    if (!holds) return new Look(frame, options);
    last.frame = frame;
    last.shownBefore = last.shown;
    last.shown = new Map();
    return last;
  }

  heading(level: number): Style {
    const { frame } = this;
    if (level <= 2) this.headings[level] ??= frame.styleFor('accent', 'magenta').bold();
    else if (level === 3) this.headings[level] ??= frame.styleFor('header', ['magenta', 'bold']);
    else this.headings[level] ??= level === 4 ? frame.styleFor('title', 'bold') : this.muted.bold().italic();
    return this.headings[level];
  }

  alert(alert: MarkdownAlert): Style {
    return this.frame.styleFor(...ALERTS[alert]);
  }

  /** The ground of a line of a diff. Without a theme, the colour of its text has to do. */
  changedLine(kind: 'added' | 'removed'): Style {
    const { theme } = this;
    if (!theme) return Style.none;
    return Style.none.bg(theme.color('bg.code').mix(theme.color(kind === 'added' ? 'success' : 'error'), 0.14));
  }

  textRows(inline: Inline, under: Style, width: number, kind: TextKind): readonly Row[] {
    const lines = () =>
      inline.lines(this.options.showAddresses).map((runs) => runs.map((run) => this.spanOf(run, under)));
    return this.rowsOf(inline, under, width, () => wrapRows(lines(), width, kind));
  }

  codeRows(key: object, text: string, tokens: readonly SyntaxToken[], width: number): readonly Row[] {
    return this.rowsOf(key, tokens, width, () =>
      wrapRows([highlightedLine(this.frame, text, tokens).spans], width, 'code'),
    );
  }

  private rowsOf(key: object, source: unknown, width: number, wrap: () => Row[]): readonly Row[] {
    let known = this.shown.get(key) ?? this.shownBefore.get(key);
    if (!known || known.source !== source || known.width !== width) known = { source, width, rows: wrap() };
    this.shown.set(key, known);
    return known.rows;
  }

  private spanOf({ text, marks, address }: Run, under: Style): Span {
    const style = under.patch(this.styleOf(marks));
    const link = address ? this.options.link(address) : undefined;
    return new Span(text, typeof link === 'string' && link !== '' ? style.patch({ link }) : style);
  }

  private styleOf(marks: number): Style {
    if (marks === 0) return Style.none;
    let style = this.byMarks.get(marks);
    if (style) return style;
    const { frame, theme } = this;
    const plainCode = frame.capabilities.colorDepth === 'none' ? 'bold' : 'cyan';
    style = Style.from([
      marks & (HTML | ADDRESS) ? this.muted : undefined,
      marks & CODE ? (theme?.style('inline_code') ?? plainCode) : undefined,
      marks & (LINK | IMAGE) ? frame.styleFor('info', 'lightBlue') : undefined,
      marks & LINK ? 'underlined' : undefined,
      marks & STRONG ? 'bold' : undefined,
      marks & (EMPHASIS | IMAGE) ? 'italic' : undefined,
      marks & STRUCK ? 'crossedOut' : undefined,
    ]);
    this.byMarks.set(marks, style);
    return style;
  }
}
