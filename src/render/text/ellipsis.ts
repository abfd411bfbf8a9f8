import { Line, type LineLike } from './line.js';
import { Text } from './text.js';
import { textWidth } from './unicode.js';

/** Text in which each row that is wider than `width` ends in `…`. What fits is returned as it is. */
export function withEllipsis(content: string, width: number): string;
export function withEllipsis(content: LineLike, width: number): string | Line;
export function withEllipsis(content: string | Text, width: number): string | Text;
export function withEllipsis(content: LineLike | Text, width: number): string | Line | Text;
export function withEllipsis(content: LineLike | Text, width: number): string | Line | Text {
  if (typeof content === 'string') {
    return textWidth(content, width) <= width ? content : String(new Line(content).truncated(width));
  }
  if (!(content instanceof Text)) return Line.from(content).truncated(width);
  const rows = content.rows.map((row) => withEllipsis(row, width));
  return rows.every((row, index) => row === content.rows[index]) ? content : new Text(rows, content);
}
