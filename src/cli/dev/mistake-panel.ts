import { relative } from 'node:path';
import { Code } from '../../code/index.js';
import { Block, Column, Line, Paragraph, Span, type Widget } from '../../index.js';
import type { Mistake } from './protocol.js';

const LINES_AROUND = 3;
const MOST_MESSAGE_LINES = 8;

/** A mistake's message, file and line, and the code around it. */
export function mistakePanel(
  { message, place, source }: Mistake,
  hint: string,
): Required<Pick<Widget, 'heightAt'>> & Widget {
  const where = place && `${relative(process.cwd(), place.path).replaceAll('\\', '/')}:${place.line}:${place.column}`;
  const block = Block.bordered({
    borderStyle: 'red',
    padding: { left: 1, right: 1 },
    titles: [
      { content: new Span(` ${where ?? 'Error'} `).red().bold() },
      { content: new Line(new Span(` ${hint} `).dim()), position: 'bottom' },
    ],
  });
  const text = new Paragraph(message.split('\n').slice(0, MOST_MESSAGE_LINES), { wrap: true, style: 'bold' });
  const code =
    place &&
    source !== undefined &&
    excerpt(source, place, Math.max(1, place.line - LINES_AROUND), place.line + LINES_AROUND);
  return new Column([text, code], { block, spacing: 1 });
}

function excerpt(source: string, { path, line }: NonNullable<Mistake['place']>, start: number, end: number): Widget {
  const lines = source.split('\n').slice(start - 1, end);
  return new Code(lines.join('\n'), { language: path, lineNumbers: { start }, marked: [line] });
}
