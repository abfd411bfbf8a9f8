import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import { WORDS_PER_CELL } from '../../render/buffer/cell-layout.js';
import type { Frame, FrameSizer, Measurable } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import { visibleLength } from '../../render/output/print-rows.js';

/**
 * Gives each frame of an inline view its height, in one pass. The buffer has memory for the whole terminal, and its rows
 * lie one after the other, so rows can be added and dropped at its end while it is drawn.
 *
 * A view of fixed height starts with that height and grows for popups. An automatic one starts with the terminal's
 * height, and ends after the last row that is used.
 */
export class ViewSizer implements FrameSizer {
  readonly maxArea: Rect;
  private readonly height: number | 'auto';
  /** The rows that the frame has even if they are blank. */
  private minRows = 0;
  /** A widget that has its natural height is being drawn. It lays out its own parts. */
  private fitting = false;

  constructor(terminal: Size, height: number | 'auto') {
    this.maxArea = new Rect(0, 0, terminal.width, terminal.height);
    this.height = height;
  }

  begin(buffer: CellBuffer): void {
    const { height, maxArea } = this;
    this.minRows = height === 'auto' ? 0 : Math.min(height, maxArea.height);
    this.fitting = false;
    buffer.keepRows(height === 'auto' ? maxArea.height : this.minRows);
  }

  /** An area that reaches the terminal's last row says "as many rows as you need". */
  fit(widget: Measurable, area: Rect, state: unknown): Rect | undefined {
    if (this.height !== 'auto' || this.fitting || area.bottom !== this.maxArea.bottom) return undefined;
    const natural = widget.heightAt?.(area.width, state, area.height) ?? widget.preferredSize?.(area, state)?.height;
    if (natural === undefined) return undefined;
    const fitted = new Rect(area.x, area.y, area.width, Math.min(natural, area.height));
    if (!fitted.isEmpty) this.minRows = Math.max(this.minRows, fitted.bottom);
    this.fitting = true;
    return fitted;
  }

  endFit(): void {
    this.fitting = false;
  }

  growTo(frame: Frame, rows: number): Rect {
    const { buffer } = frame;
    const { width, height } = this.maxArea;
    this.minRows = Math.max(this.usedRows(frame), Math.min(Math.ceil(rows), height));
    // A layer has been given its place and size, so it is not cut.
    this.fitting = true;
    if (this.minRows > buffer.height) {
      const rowWords = width * WORDS_PER_CELL;
      buffer.words.fill(0, buffer.height * rowWords, this.minRows * rowWords);
      buffer.keepRows(this.minRows);
    }
    return new Rect(0, 0, width, this.minRows);
  }

  end(frame: Frame): void {
    frame.buffer.keepRows(this.usedRows(frame));
  }

  private usedRows({ buffer, cursor: caret, focusCell }: Frame): number {
    const cursor = caret ?? focusCell;
    const least = Math.max(this.minRows, cursor ? cursor.y + 1 : 0);
    let rows = buffer.height;
    while (rows > least && visibleLength(buffer, rows - 1) === 0) rows--;
    return rows;
  }
}
