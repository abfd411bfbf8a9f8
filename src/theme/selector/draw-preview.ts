import type { Frame } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import { Line, line } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { Paragraph } from '../../widgets/paragraph/paragraph.js';
import type { Theme } from '../theme.js';

const SWATCHES = [
  ['primary', 'accent.primary', 'success'],
  ['secondary', 'accent.secondary', 'warning'],
  ['tertiary', 'accent.tertiary', 'error'],
];
const DESCRIPTION_ROWS = 3;
/** The name, the author, the swatches and the gradient. */
const FIXED_ROWS = 3 + SWATCHES.length;
const SAMPLE_ROWS = 3;

/** The right side, in the colours of the theme that it shows. Rows keep their place from one theme to the next. */
export function drawPreview(frame: Frame, pane: Rect, theme: Theme): void {
  frame.buffer.setStyle(pane, theme.role('base'));
  const area = pane.inner({ horizontal: 1 });
  const gap = area.height >= FIXED_ROWS + DESCRIPTION_ROWS + 3 ? 1 : 0;
  let y = area.y;
  const take = (rows: number, after = 0): Rect => {
    y += rows + after;
    return new Rect(area.x, y - rows - after, area.width, rows).intersection(area);
  };

  const { name, author, description } = theme.meta;
  frame.render(new Span(name, theme.color('accent.primary')).bold(), take(1));
  frame.render(new Span(author && `by ${author}`, theme.color('text.muted')), take(1, gap));
  const descriptionRows = Math.max(0, Math.min(DESCRIPTION_ROWS, area.height - FIXED_ROWS));
  frame.render(new Paragraph(description, { wrap: { trim: true } }), take(descriptionRows, gap));
  for (const [label, accent, signal] of SWATCHES) {
    const swatch = (token: string) => new Span('██', theme.color(token));
    frame.render(line`${swatch(accent)} ${label.padEnd(10)} ${swatch(signal)} ${signal}`, take(1));
  }
  y += gap;
  const colors = theme.gradient('primary').steps(area.width);
  frame.render(new Line(colors.map((color) => new Span('▄', color))), take(1, gap));
  if (area.bottom - y >= SAMPLE_ROWS) drawSample(frame, take(SAMPLE_ROWS), theme);
}

function drawSample(frame: Frame, area: Rect, theme: Theme): void {
  const code = (part: string, text: string) => new Span(text, theme.color(`code.${part}`));
  const lines = [
    line`${code('comment', '// Three beats')}`,
    line`${code('keyword', 'const')} drum = ${code('keyword', 'new')} ${code('type', 'Drum')}();`,
    line`drum.${code('function', 'roll')}(${code('string', "'rat-a-tat'")}, ${code('number', '3')});`,
  ];
  frame.render(new Paragraph(lines), area);
}
