// The styles of Markdown: from the theme, from the terminal's own colours, or with no colour. Only styles differ
// between the three, never a character, so a height needs no frame.
import type { Frame } from '../render/frame.js';
import { Style, type StyleLike } from '../render/style/style.js';
import type { ActiveTheme, ThemeRole } from '../render/style/theme.js';
import { Span } from '../render/text/span.js';
import type { MarkdownAlert } from './document.js';
import { ADDRESS, CODE, EMPHASIS, HTML, IMAGE, LINK, type RunLine, STRONG, STRUCK } from './inline.js';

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

export class Look {
  /** Rules, bars and the lines of tables. */
  readonly lines: Style;
  readonly muted: Style;
  readonly marker: Style;
  readonly tableHeader: Style;
  readonly codeBlock: Style;
  private readonly frame: Frame;
  /** Unset on a terminal without colour. */
  private readonly theme: ActiveTheme | undefined;
  private readonly link: (address: string) => string | undefined;
  private readonly byMarks = new Map<number, Style>();

  constructor(frame: Frame, link: (address: string) => string | undefined) {
    this.frame = frame;
    this.theme = frame.capabilities.colorDepth === 'none' ? undefined : frame.theme;
    this.link = link;
    this.lines = frame.styleFor('border', 'dim');
    this.muted = frame.styleFor('muted', 'dim');
    this.marker = frame.styleFor('accent', 'cyan');
    this.tableHeader = frame.styleFor('header', 'bold');
    this.codeBlock = this.theme ? Style.none.bg(this.theme.color('bg.code')) : Style.none;
  }

  heading(level: number): Style {
    if (level <= 2) return this.frame.styleFor('accent', 'magenta').bold();
    if (level === 3) return this.frame.styleFor('header', ['magenta', 'bold']);
    return level === 4 ? this.frame.styleFor('title', 'bold') : this.muted.bold().italic();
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

  spans(runs: RunLine, under: Style): Span[] {
    return runs.map(({ text, marks, address }) => {
      const style = under.patch(this.styleOf(marks));
      const link = address ? this.link(address) : undefined;
      return new Span(text, typeof link === 'string' && link !== '' ? style.patch({ link }) : style);
    });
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
