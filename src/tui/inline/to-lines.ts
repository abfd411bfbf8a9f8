import { show } from '../../base/validate.js';
import type { Widget, WidgetLike } from '../../render/frame.js';
import type { Capabilities } from '../../render/output/capabilities.js';
import { lineToAnsi, printRows } from '../../render/output/print-rows.js';
import { drawInBands, type RenderOptions } from '../../render/render-to-string.js';
import { Line } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { Text } from '../../render/text/text.js';
import { graphemeEnd } from '../../render/text/unicode.js';
import { ParagraphJoiner } from './paragraph-joiner.js';

const PLAIN = /^[ -~]*$/;
/** A line with more code units than this goes through a buffer in pieces: even as tabs, these fit into one. */
const PIECE = 8000;

/** Lines to print. Text is left for the terminal to wrap, so that it copies whole; a widget is drawn at the width. */
export function toLines(content: WidgetLike, options: RenderOptions, capabilities: Capabilities): string[] {
  if (typeof content === 'string' || content instanceof Span || content instanceof Line || content instanceof Text) {
    const text = Text.from(content);
    return text.rows.slice(0, options.height).map((row) => {
      if (typeof row === 'string' && text.style.isEmpty && !text.alignment && PLAIN.test(row)) return row;
      const { spans, style, alignment = text.alignment } = Line.from(row);
      return printLine(new Line(spans, { style: text.style.patch(style), alignment }), capabilities, options.width);
    });
  }
  if (typeof content?.draw !== 'function') {
    throw new TypeError(`insertBefore takes a string or a widget with a draw method, but got ${show(content)}`);
  }
  return printWidget(content, options, capabilities);
}

/** The plain paragraphs of a widget that `reflows`, such as Markdown, are left for the terminal to wrap too. */
function printWidget(
  widget: Widget & { reflows?: boolean },
  options: RenderOptions,
  capabilities: Capabilities,
): string[] {
  const lines: string[] = [];
  const joiner = widget.reflows === true ? new ParagraphJoiner() : undefined;
  for (const frame of drawInBands(widget, options, capabilities)) {
    const joined = joiner ? [...joiner.rows(frame)] : [];
    for (const [y, row] of printRows(frame.buffer, capabilities, { keepsColumns: true }).entries()) {
      const paragraph = joined[y];
      if (paragraph !== 'continues') lines.push(paragraph ? printLine(paragraph, capabilities, options.width) : row);
    }
  }
  const cutShort = joiner?.take();
  if (cutShort) lines.push(printLine(cutShort, capabilities, options.width));
  return lines;
}

function printLine(line: Line, capabilities: Capabilities, width: number): string {
  const length = line.spans.reduce((sum, span) => sum + span.content.length, 0);
  if (length <= PIECE) return lineToAnsi(line, capabilities, width);
  let printed = '';
  for (const { content, style } of line.spans) {
    for (let start = 0, end = 0; start < content.length; start = end) {
      while (end < content.length && end - start < PIECE) end = graphemeEnd(content, end);
      // The bar keeps blanks at the piece's end from being trimmed.
      const piece = new Line([new Span(content.slice(start, end), line.style.patch(style)), '|']);
      printed += lineToAnsi(piece, capabilities).slice(0, -1);
    }
  }
  return printed;
}
