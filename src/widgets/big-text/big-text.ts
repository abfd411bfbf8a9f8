import { oneOf } from '../../base/validate.js';
import type { Frame, Widget } from '../../render/frame.js';
import type { Rect, Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import type { Style, StyleLike } from '../../render/style/style.js';
import { type Mosaic, mosaic } from '../../render/symbols/mosaic.js';
import { type Alignment, alignedOffset, toAlignment } from '../../render/text/alignment.js';
import { Line } from '../../render/text/line.js';
import { Text, type TextLike } from '../../render/text/text.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { roleStyle } from '../shared/look.js';
import { GLYPH_SIZE, type Glyph, glyphsOf } from './font.js';

/** Options of a {@link BigText}. */
export interface BigTextOptions {
  /** The cells a letter takes: `full` 8 x 8 (the default), `half` 8 x 4, `quadrant` 4 x 4, `sextant` 4 x 3. */
  readonly size?: 'full' | 'half' | 'quadrant' | 'sextant';
  /** For lines that have none of their own. Default: `left`. */
  readonly alignment?: Alignment;
  /** A block to draw around it. */
  readonly block?: Block;
  /** Covers the whole area, border included. Theme role, for the letters: `accent`. */
  readonly style?: StyleLike;
}

const FULL: Mosaic = { columns: 1, rows: 1, symbols: [' ', '█'] };

/**
 * Styled lines in an 8 x 8 pixel font. It has printable ASCII; an accented letter is drawn as its base letter, and
 * any other character as a box. Lines are cut, not wrapped.
 *
 * @example
 * ```ts
 * frame.render(new BigText('12:45', { size: 'half', alignment: 'center' }).cyan(), area);
 * ```
 */
export class BigText extends Stylable implements Widget {
  private readonly text: Text;
  private readonly cell: Mosaic;
  private readonly letter: Size;
  private readonly alignment: Alignment;
  private readonly block: Block | undefined;

  constructor(text: TextLike, options: BigTextOptions = {}) {
    super(options.style);
    const size = oneOf(options.size ?? 'full', ['full', 'half', 'quadrant', 'sextant'], 'size');
    this.text = Text.from(text);
    this.cell = size === 'full' ? FULL : mosaic(size === 'half' ? 'half-block' : size);
    this.letter = { width: GLYPH_SIZE / this.cell.columns, height: Math.ceil(GLYPH_SIZE / this.cell.rows) };
    this.alignment = toAlignment(options.alignment) ?? 'left';
    this.block = toBlock(options.block);
  }

  /** The rows that all its lines need, with its block. */
  heightAt(_width?: number): number {
    return this.text.height * this.letter.height + chromeSize(this.block).height;
  }

  /** The size at which all of it shows, within what is available. */
  preferredSize(available: Size): Size {
    const letters = this.text.rows.reduce<number>(
      (most, line) => Math.max(most, lettersOf(Line.from(line), this.style).length),
      0,
    );
    const size = { width: letters * this.letter.width, height: this.text.height * this.letter.height };
    return sizeWithChrome(size, this.block, available);
  }

  /** Draws the lines that fit. A line that is too wide keeps its start. */
  draw(frame: Frame, area: Rect): void {
    const inner = drawChrome(frame, area, this.style, this.block);
    if (inner.isEmpty) return;
    frame.narrator?.describe({ lines: this.text.rows.map(String) }, area);
    const base = roleStyle(frame, 'accent', this.style).patch(this.text.style);
    const { width, height } = this.letter;
    this.text.rows.slice(0, Math.ceil(inner.height / height)).forEach((content, row) => {
      const line = Line.from(content);
      const letters = lettersOf(line, base);
      const alignment = line.alignment ?? this.text.alignment ?? this.alignment;
      const left = inner.x + Math.max(0, alignedOffset(alignment, inner.width, letters.length * width));
      letters.slice(0, Math.ceil(inner.width / width)).forEach((letter, column) => {
        this.drawLetter(frame, inner, letter, left + column * width, inner.y + row * height);
      });
    });
  }

  private drawLetter(frame: Frame, area: Rect, { glyph, style }: Letter, x: number, y: number): void {
    const { columns, rows, symbols } = this.cell;
    for (let row = 0; row < this.letter.height && y + row < area.bottom; row++) {
      let text = '';
      for (let column = 0; column < this.letter.width; column++) {
        let pattern = 0;
        for (let dotRow = 0; dotRow < rows; dotRow++) {
          const pixels = (glyph[row * rows + dotRow] ?? 0) >> (column * columns);
          pattern |= (pixels & ((1 << columns) - 1)) << (dotRow * columns);
        }
        text += symbols[pattern];
      }
      frame.buffer.write(x, y + row, text, style, area.right - x);
    }
  }
}

interface Letter {
  glyph: Glyph;
  style: Style;
}

function lettersOf(line: Line, base: Style): Letter[] {
  return line.spans.flatMap((span) => {
    const style = base.patch(line.style).patch(span.style);
    return glyphsOf(span.content).map((glyph) => ({ glyph, style }));
  });
}
