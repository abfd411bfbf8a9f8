import type { Frame } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import type { LineLike } from '../../render/text/line.js';

/** A heading, and as many rows as it is given room for. */
export interface Section {
  readonly title: string;
  /** The most rows it has a use for. */
  readonly wants: number;
  rows(count: number): readonly LineLike[];
}

/** Deals the rows out one at a time, so that a long section does not push out the others. */
function shareRows(sections: readonly Section[], height: number): number[] {
  const shares = sections.map(() => 0);
  let left = height - sections.length;
  for (let round = 0; round < height && left > 0; round++) {
    sections.forEach((section, index) => {
      if (left <= 0 || section.wants <= round) return;
      shares[index]++;
      left--;
    });
  }
  return shares;
}

/** Draws sections one below the other, behind a rule at the left. */
export function drawPanel(frame: Frame, area: Rect, sections: readonly Section[]): void {
  const { buffer } = frame;
  const rule = frame.styleFor('border-focused', 'cyan');
  buffer.clear(area);
  buffer.fill(new Rect(area.x, area.y, 1, area.height), '│', rule);
  const shares = shareRows(sections, area.height);
  let y = area.y;
  sections.forEach((section, index) => {
    buffer.fill(new Rect(area.x, y, area.width, 1), '─', rule);
    buffer.write(area.x, y, y === area.y ? '┌' : '├', rule);
    buffer.write(area.x + 2, y++, ` ${section.title} `, [rule, 'bold'], area.width - 2);
    for (const row of section.rows(shares[index])) frame.render(row, new Rect(area.x + 2, y++, area.width - 2, 1));
  });
}
