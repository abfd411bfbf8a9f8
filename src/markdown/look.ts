// The styles of Markdown: from the theme, from the terminal's own colours, or with no colour. Only styles differ
// between the three, never a character, so a height needs no frame.

import { tintsOf } from '../code/diff-document.js';
import type { Frame } from '../render/frame.js';
import type { Capabilities } from '../render/output/capabilities.js';
import { Color } from '../render/style/color.js';
import { Style } from '../render/style/style.js';
import type { ActiveTheme } from '../render/style/theme.js';
import type { Line } from '../render/text/line.js';
import { Span } from '../render/text/span.js';
import type { MarkdownAlert } from './document.js';
import { ADDRESS, CODE, EMPHASIS, HTML, IMAGE, type Inline, LINK, type Run, STRONG, STRUCK } from './inline.js';
import { type Row, type TextKind, wrapRows } from './rows.js';

const DARK_ORANGE = Color.indexed(130);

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
  /** By level, with 0 for a paragraph. */
  readonly prose: readonly Style[];
  readonly alerts: Readonly<Record<MarkdownAlert, Style>>;
  /** The backgrounds of lines of code. Those of a diff's changed lines need a terminal whose own is known. */
  readonly grounds: { readonly code: Style; readonly added?: Style; readonly removed?: Style };
  /** Where several marks meet, the later ones win. */
  private readonly marks: readonly (readonly [mark: number, style: Style])[];
  private readonly theme: ActiveTheme | undefined;
  private readonly capabilities: Capabilities;
  private readonly options: LookOptions;
  /** The rows of this frame and of the one before, so that only what is in view is kept. */
  private shown = new Map<object, Wrapped>();
  private shownBefore = new Map<object, Wrapped>();

  private constructor(frame: Frame, options: LookOptions) {
    this.theme = frame.theme;
    this.capabilities = frame.capabilities;
    this.options = options;
    this.lines = frame.styleFor('border', 'dim');
    this.muted = frame.styleFor('muted', 'dim');
    // A terminal's own cyan and yellow are made for a dark ground.
    const isLight = frame.capabilities.colorScheme === 'light';
    const accent = isLight ? 'blue' : 'cyan';
    this.marker = frame.styleFor('accent', accent);
    this.tableHeader = frame.styleFor('header', 'bold');
    const [major, minor] = [frame.styleFor('accent', 'magenta').bold(), this.muted.bold().italic()];
    const middle = [frame.styleFor('header', ['magenta', 'bold']), frame.styleFor('title', 'bold')];
    this.prose = [Style.none, major, major, ...middle, minor, minor];
    const link = frame.styleFor('info', isLight ? 'blue' : 'lightBlue');
    this.alerts = {
      note: link,
      tip: frame.styleFor('success', 'green'),
      important: frame.styleFor('accent', 'magenta'),
      warning: frame.styleFor('warning', isLight ? DARK_ORANGE : 'yellow'),
      caution: frame.styleFor('error', 'red'),
    };
    const code = codeGround(frame);
    const [added, removed] = [tintsOf(frame, true), tintsOf(frame, false)].map((tints) => tints && code.bg(tints.line));
    this.grounds = { code, added, removed };
    const hasColor = frame.capabilities.colorDepth !== 'none';
    this.marks = [
      [HTML | ADDRESS, this.muted],
      [CODE, hasColor ? (frame.theme?.style('inline_code') ?? code.fg(accent)) : Style.none.bold()],
      [IMAGE, link.italic()],
      [LINK, link.underlined()],
      [STRONG, Style.none.bold()],
      [EMPHASIS, Style.none.italic()],
      [STRUCK, Style.none.crossedOut()],
    ];
  }

  /** The look for a new frame: the one of the last frame, if that still holds. */
  static next(last: Look | undefined, frame: Frame, options: LookOptions): Look {
    const holds = last?.capabilities === frame.capabilities && last.theme === frame.theme;
    if (!holds || last.options.link !== options.link) return new Look(frame, options);
    last.shownBefore = last.shown;
    last.shown = new Map();
    return last;
  }

  textRows(inline: Inline, under: Style, width: number, kind: TextKind): readonly Row[] {
    const lines = () =>
      inline.lines(this.options.showAddresses).map((runs) => runs.map((run) => this.spanOf(run, under)));
    return this.rowsOf(inline, under, width, () => wrapRows(lines(), width, kind));
  }

  /** `key` stands for the line, and `tokens` for its colours. */
  codeRows(key: object, tokens: object, width: number, highlight: () => Line): readonly Row[] {
    return this.rowsOf(key, tokens, width, () => wrapRows([highlight().spans], width, 'code'));
  }

  private rowsOf(key: object, source: unknown, width: number, wrap: () => Row[]): readonly Row[] {
    let known = this.shown.get(key) ?? this.shownBefore.get(key);
    if (!known || known.source !== source || known.width !== width) known = { source, width, rows: wrap() };
    this.shown.set(key, known);
    return known.rows;
  }

  private spanOf({ text, marks, address }: Run, under: Style): Span {
    const style = this.marks.reduce((sum, [mark, over]) => (marks & mark ? sum.patch(over) : sum), under);
    const link = address ? this.options.link(address) : undefined;
    return new Span(text, typeof link === 'string' && link !== '' ? style.patch({ link }) : style);
  }
}

/** Without a theme, code gets a faint ground only where the terminal has told its own. */
function codeGround({ theme, capabilities: { colorDepth, background } }: Frame): Style {
  if (colorDepth === 'none') return Style.none;
  if (theme) return Style.none.bg(theme.color('bg.code'));
  return colorDepth === 'rgb' && background ? Style.none.bg(background.mix('#808080', 0.14)) : Style.none;
}
