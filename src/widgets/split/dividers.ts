// Draws the lines between panes, and joins them with the lines that they meet.
import type { Cell, CellBuffer } from '../../render/buffer/cell-buffer.js';
import { WORDS_PER_CELL } from '../../render/buffer/cell-layout.js';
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

/** A cell of a shared edge. A line is kept as its packed colours, which is cheap, and anything else as a whole cell. */
interface EdgeCell {
  readonly x: number;
  readonly y: number;
  readonly symbol: string;
  readonly fg: number;
  readonly bg: number;
  readonly text: Cell | undefined;
}

/** A row or column that two panes share, as the first of them left it. */
export class SharedEdge {
  private readonly area: Rect;
  private readonly cells: EdgeCell[];

  constructor(frame: Frame, area: Rect) {
    this.area = area.intersection(frame.clip);
    this.cells = this.read(frame.buffer);
    // Otherwise the second pane's border would inherit the look of the first.
    frame.buffer.fill(this.area, ' ', { fg: 'reset', removeModifiers: ['bold'] });
  }

  /** Joins the first pane's border with the second's. Titles stay, and the border with the focus keeps its look. */
  merge(buffer: CellBuffer, firstIsFocused: boolean): void {
    // In a border, blanks are part of a title. A pane with no border has left the edge to its neighbour.
    if (this.cells.every(({ text }) => text)) return;
    const seconds = this.read(buffer);
    const secondHasBorder = seconds.some(({ text }) => !text);
    const { words, width } = buffer;
    this.cells.forEach((first, index) => {
      const second = seconds[index];
      const { x, y, text } = first;
      if (text?.width === 0 || (secondHasBorder && second.text)) return;
      if (text) {
        buffer.clear(new Rect(x, y, 1, 1));
        buffer.write(x, y, junction(second.symbol, text.symbol), {
          fg: text.fg,
          bg: text.bg,
          modifiers: text.modifiers,
        });
        return;
      }
      const above = firstIsFocused || !secondHasBorder ? first : second;
      buffer.set(x, y, junction((above === first ? second : first).symbol, above.symbol));
      const at = y * width * WORDS_PER_CELL + x;
      words[at + width] = above.fg;
      words[at + 2 * width] = above.bg;
      words[at + 3 * width] = 0;
    });
  }

  private read(buffer: CellBuffer): EdgeCell[] {
    buffer.settle();
    const { words, width } = buffer;
    const { area } = this;
    const cells: EdgeCell[] = [];
    for (let y = area.y; y < area.bottom; y++) {
      for (let x = area.x; x < area.right; x++) {
        const at = y * width * WORDS_PER_CELL + x;
        const symbol = buffer.symbolText(words[at]);
        const text = isLine(symbol) ? undefined : buffer.get(x, y);
        cells.push({ x, y, symbol, fg: words[at + width], bg: words[at + 2 * width], text });
      }
    }
    return cells;
  }
}
