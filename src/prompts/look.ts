import { Line } from '../render/text/line.js';
import { Span } from '../render/text/span.js';
import { withoutControls } from '../tui/capture/printable.js';

/** The columns before a message or a body. */
export const INDENT = 2;

const MARKS = {
  done: ['✓', 'green'],
  failed: ['✗', 'red'],
  cancelled: ['■', 'red'],
} as const;

/** The line that a question or a task leaves behind. */
export function resultLine(result: Result, message: string, detail: Span): Line {
  const [symbol, color] = MARKS[result];
  const head = [new Span(symbol, color), ` ${oneLine(message)}`];
  return new Line(detail.content === '' ? head : [...head, new Span(' · ', 'dim'), detail]);
}

export const oneLine = (text: string): string => withoutControls(text);

/** The items that a list shows at once. */
export const MAX_ROWS = 10;

/** The options that give every list in a question the same look. */
export const listLook = () => ({ highlightSymbol: new Span('❯ ', 'cyan'), highlightStyle: 'cyan' }) as const;

/** Stands for a secret of any length. */
export const MASK = '********';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export type Result = keyof typeof MARKS;

/** The line that is left for a screen reader: words, and no signs. */
export function spokenResult(message: string, detail: string): string {
  return `${oneLine(message)}${/[?:]$/.test(message) ? '' : ':'} ${detail}`;
}
