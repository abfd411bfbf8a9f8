// The height and the drawing of each kind of piece, inside its margins.
import { highlighterFor } from '../code/languages.js';
import type { Frame } from '../render/frame.js';
import { Rect } from '../render/geometry/rect.js';
import { Style } from '../render/style/style.js';
import { Span } from '../render/text/span.js';
import { HighlightCache, highlightedLine, type SyntaxToken } from '../widgets/shared/highlight.js';
import type { CodeBlock, Content, MarkdownAlert } from './document.js';
import { textOf } from './inline.js';
import type { Look } from './look.js';
import { countRows, drawRows, drawRule, rowStarts, wrapRows } from './rows.js';

/** Every kind but a table's row, which `TableLayout` draws. */
export type PlainContent = Exclude<Content, { kind: 'row' }>;

const UNDERLINES: Readonly<Record<number, string | undefined>> = { 1: '━', 2: '─' };
const CODE_INDENT = 2;
const PLAIN: readonly SyntaxToken[] = [];

const highlights = new WeakMap<CodeBlock, HighlightCache | undefined>();

const titleOf = (alert: MarkdownAlert): string => alert[0].toUpperCase() + alert.slice(1);
const codeIndent = (width: number): number => (width > 4 * CODE_INDENT ? CODE_INDENT : 0);

/** The lines of a piece before wrapping, how they wrap, and the columns that they have. */
function textIn(content: PlainContent, width: number, withAddresses: boolean): Parameters<typeof countRows> {
  if (content.kind === 'text') return [content.inline.lines(withAddresses).map(textOf), width, 'prose'];
  if (content.kind === 'code') return [[content.block.lines[content.index]], width - codeIndent(width), 'code'];
  if (content.kind === 'html') return [content.text.split('\n'), width, 'code'];
  return [[content.kind === 'label' && content.alert ? titleOf(content.alert) : ''], width, 'prose'];
}

export function heightOf(content: PlainContent, width: number, withAddresses: boolean): number {
  const isUnderlined = content.kind === 'text' && UNDERLINES[content.block.level] !== undefined;
  return countRows(...textIn(content, width, withAddresses)) + (isUnderlined ? 1 : 0);
}

/** Where in its text each row of a piece begins. */
export function startsOf(content: PlainContent, width: number, withAddresses: boolean): number[] {
  return rowStarts(...textIn(content, width, withAddresses));
}

export function drawContent(frame: Frame, area: Rect, content: PlainContent, look: Look): void {
  if (content.kind === 'text') {
    const { level } = content.block;
    const rows = look.textRows(content.inline, look.prose[level], area.width, 'prose');
    const underline = UNDERLINES[level];
    drawRows(frame, area, rows);
    if (!underline) return;
    const widest = rows.reduce((most, { width }) => Math.max(most, width), 0);
    drawRule(frame, area, area.bottom - 1, underline, level === 1 ? look.prose[1] : look.lines, widest);
  } else if (content.kind === 'code') {
    drawCode(frame, area, content, look);
  } else if (content.kind === 'html') {
    const lines = content.text.split('\n').map((line) => [new Span(line, look.muted)]);
    drawRows(frame, area, wrapRows(lines, area.width, 'code'));
  } else if (content.kind === 'rule') {
    drawRule(frame, area, area.y, '─', look.lines);
  } else if (content.alert) {
    const title = new Span(titleOf(content.alert), look.alerts[content.alert].bold());
    drawRows(frame, area, wrapRows([[title]], area.width, 'prose'));
  }
}

function drawCode(frame: Frame, area: Rect, content: Extract<Content, { kind: 'code' }>, look: Look): void {
  const { block, index } = content;
  if (!highlights.has(block)) {
    const highlighter = highlighterFor(block.language);
    highlights.set(block, highlighter && new HighlightCache(highlighter));
  }
  const tokens = highlights.get(block)?.tokensAt(frame, index, (line) => block.lines[line]) ?? PLAIN;
  const kind = tokens.length === 1 ? tokens[0].kind : undefined;
  const tint = kind === 'added' || kind === 'removed' ? look.grounds[kind] : undefined;
  const ground = tint ?? look.grounds.code;
  if (ground !== Style.none) frame.buffer.setStyle(area, ground);
  const indent = codeIndent(area.width);
  frame.noteDecoration(new Rect(area.x, area.y, indent, area.height));
  const inner = new Rect(area.x + indent, area.y, area.width - indent, area.height);
  // Red text on a red ground is hard to read, so only the sign is red, and only on a faint ground.
  const sign: SyntaxToken =
    frame.capabilities.colorDepth === 'rgb' ? { length: 1, kind } : { length: 1, style: 'bold' };
  const highlight = () => highlightedLine(frame, block.lines[index], tint ? [sign] : tokens);
  const rows = look.codeRows(content, tokens, inner.width, highlight);
  drawRows(frame, inner, rows);
}
