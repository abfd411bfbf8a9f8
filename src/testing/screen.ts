import { show } from '../base/validate.js';
import type { Cell, CellBuffer } from '../render/buffer/cell-buffer.js';
import type { Position } from '../render/geometry/rect.js';
import { textWidth } from '../render/text/unicode.js';
import { boxed, compareScreens, ScreenError } from './compare.js';
import { type SvgOptions, toSvg } from './svg/to-svg.js';

/**
 * The reading half of a {@link TestApp}: its newest frame, which stays after the app has ended.
 *
 * @example
 * ```ts
 * const app = await testApp(root, { width: 8, height: 3 });
 * app.expectScreen(['┌──────┐', '│count │', '└──────┘']);
 * app.cell(1, 1).modifiers; // ['bold']
 * ```
 */
export abstract class Screen {
  /** The cells. The next frame reuses them. */
  abstract get buffer(): CellBuffer;

  /** Where the terminal's cursor shows, if it does. */
  abstract get cursor(): Position | undefined;

  /** One string a row, without the blanks at its end. */
  get lines(): string[] {
    return this.buffer.toLines().map((line) => line.replace(/ +$/, ''));
  }

  /** The rows as one string. */
  get text(): string {
    return this.lines.join('\n');
  }

  /** A cell with its style: at a position, or the first of some text on the screen. */
  cell(text: string): Cell;
  /** A cell with its style. */
  cell(x: number, y: number): Cell;
  cell(where: number | string, row = 0): Cell {
    const { x, y } = typeof where === 'string' ? this.find(where) : { x: where, y: row };
    this.checkInside(x, y);
    return this.buffer.get(x, y);
  }

  /** Where some text first shows within a row. Throws, showing the screen, if it does not. */
  find(text: string | RegExp): Position {
    for (const [y, line] of this.buffer.toLines().entries()) {
      const index = typeof text === 'string' ? line.indexOf(text) : line.search(text);
      if (index >= 0) return { x: textWidth(line.slice(0, index)), y };
    }
    const wanted = typeof text === 'string' ? show(text) : String(text);
    throw new ScreenError(`${wanted} is not on the screen:\n${boxed(this.lines)}`, this.text, String(text));
  }

  /** Throws, showing both screens, unless this is what shows. Blanks at the right and at the bottom do not count. */
  expectScreen(expected: string | readonly string[]): void {
    compareScreens(this.lines, typeof expected === 'string' ? expected.split('\n') : expected);
  }

  /** A picture of the screen. */
  toSvg(options: SvgOptions = {}): string {
    return toSvg(this.buffer, { cursor: this.cursor, ...options });
  }

  /** @internal */
  protected checkInside(x: number, y: number): void {
    const { width, height, area } = this.buffer;
    if (Number.isInteger(x) && Number.isInteger(y) && area.contains(x, y)) return;
    throw new RangeError(`There is no cell at ${show(x)}, ${show(y)}: the screen is ${width} x ${height}`);
  }
}
