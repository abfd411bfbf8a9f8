import type { Frame, Widget } from '../../render/frame.js';
import type { Rect, Size } from '../../render/geometry/rect.js';
import { graphemeEnd, seek, textWidth } from '../../render/text/unicode.js';

const WIDEST = 60;
const PADDING = 1;

/** Where a row of at most `width` cells ends: at a blank if there is one, and never before the first symbol. */
function rowEnd(text: string, width: number): number {
  const reach = seek(text, width);
  const end = reach.width > width ? seek(text, width - 1).index : reach.index;
  if (end === text.length) return end;
  const blank = text.lastIndexOf(' ', end);
  return blank > 0 ? blank : Math.max(end, graphemeEnd(text, 0));
}

/** How a plain string looks as a popup or toast: wrapped and padded, on a ground that stands out. */
export class Notice implements Widget {
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  preferredSize(available: Size): Size {
    const rows = this.wrap(Math.min(WIDEST, available.width - 2 * PADDING), available.height);
    return { width: Math.max(0, ...rows.map((row) => textWidth(row))) + 2 * PADDING, height: rows.length };
  }

  draw(frame: Frame, area: Rect): void {
    frame.narrator?.describe({ lines: this.text.split('\n') }, area);
    const inner = area.inner({ horizontal: PADDING });
    frame.buffer.setStyle(area, frame.styleFor('selection', 'reversed'));
    frame.render(this.wrap(inner.width, inner.height).join('\n'), inner);
  }

  private wrap(width: number, height: number): string[] {
    const rows: string[] = [];
    for (let rest of this.text.split(/\r?\n/, height)) {
      do {
        const end = rowEnd(rest, Math.max(1, width));
        rows.push(rest.slice(0, end));
        rest = rest.slice(end).trimStart();
      } while (rest !== '' && rows.length < height);
    }
    return rows.slice(0, height);
  }
}
