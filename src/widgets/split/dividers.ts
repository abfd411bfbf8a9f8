// Draws the lines between panes, and joins them with the lines that they meet.
import type { Cell, CellBuffer } from '../../render/buffer/cell-buffer.js';
import type { Frame } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import type { Style } from '../../render/style/style.js';
import { isLine, junction } from '../block/junction.js';

/** A divider that was drawn as a line. */
export interface DividerLine {
  readonly area: Rect;
  readonly upright: boolean;
}

// A nested split cannot draw outside its area, so the splits around it join its lines to theirs.
const linesByFrame = /* @__PURE__ */ new WeakMap<Frame, DividerLine[]>();

/** The divider lines of a frame so far, in the order of drawing. */
export function linesOf(frame: Frame): DividerLine[] {
  const lines = linesByFrame.get(frame) ?? [];
  linesByFrame.set(frame, lines);
  return lines;
}

export function drawDivider(frame: Frame, line: DividerLine, style: Style): void {
  frame.buffer.fill(line.area, line.upright ? '│' : '─', style);
  if (!line.area.isEmpty) linesOf(frame).push(line);
}

/** Makes a junction where the end of a line touches a line in a cell that `isOwn`. */
export function joinEnds({ buffer }: Frame, { area, upright }: DividerLine, isOwn: (x: number, y: number) => boolean) {
  const join = (x: number, y: number, stub: string) => {
    const { symbol } = buffer.get(x, y);
    if (isOwn(x, y) && isLine(symbol)) buffer.set(x, y, junction(stub, symbol));
  };
  if (upright) {
    join(area.x, area.y - 1, '╷');
    join(area.x, area.bottom, '╵');
  } else {
    join(area.x - 1, area.y, '╶');
    join(area.right, area.y, '╴');
  }
}

/** A row or column that two panes share, as the first of them left it. */
export class SharedEdge {
  private readonly area: Rect;
  private readonly cells: Cell[];

  constructor(frame: Frame, area: Rect) {
    this.area = area.intersection(frame.clip);
    this.cells = this.read(frame.buffer);
    // Otherwise the second pane's border would inherit the look of the first.
    frame.buffer.fill(this.area, ' ', { fg: 'reset', removeModifiers: ['bold'] });
  }

  /** Joins the first pane's border with the second's. Titles stay, and the border with the focus keeps its look. */
  merge(buffer: CellBuffer, firstIsFocused: boolean): void {
    const seconds = this.read(buffer);
    // In a border, blanks are part of a title. A pane with no border has left the edge to its neighbour.
    const secondHasBorder = seconds.some(({ symbol }) => isLine(symbol));
    const firstHasBorder = this.cells.some(({ symbol }) => isLine(symbol));
    for (const [index, first] of firstHasBorder ? this.cells.entries() : []) {
      const second = seconds[index];
      const [x, y] = [this.area.x + (index % this.area.width), this.area.y + Math.floor(index / this.area.width)];
      if (first.width === 0 || (secondHasBorder && !isLine(second.symbol))) continue;
      const keepsFirst = firstIsFocused || !secondHasBorder || !isLine(first.symbol);
      const [below, above] = keepsFirst ? [second, first] : [first, second];
      buffer.clear(new Rect(x, y, 1, 1));
      buffer.write(x, y, junction(below.symbol, above.symbol), {
        fg: above.fg,
        bg: above.bg,
        modifiers: above.modifiers,
      });
    }
  }

  private read(buffer: CellBuffer): Cell[] {
    return this.area.rows().flatMap((row) => row.columns().map(({ x, y }) => buffer.get(x, y)));
  }
}
