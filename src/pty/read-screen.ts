import type { IBufferCell, Terminal } from '@xterm/headless';
import { COLOR_NAMES, Color } from '../render/style/color.js';
import { type Modifier, modifierBit, modifierNames } from '../render/style/packed.js';
import { Style } from '../render/style/style.js';
import { textWidth } from '../render/text/unicode.js';

/** Cells of one row that share a style. */
export interface Run {
  readonly x: number;
  text: string;
  readonly style: Style;
}

export interface Row {
  readonly runs: readonly Run[];
  /** The line goes on in the next row. */
  readonly wraps: boolean;
}

/** The emulator's cells know their underline, though its types do not say so. */
interface Cell extends IBufferCell {
  getUnderlineStyle?(): number;
}

const CURLY = 3;
const PALETTE_16 = 0x1000000;
const [BOLD, DIM, ITALIC, UNDERLINED, CURLY_UNDERLINED, BLINK, REVERSED, HIDDEN, CROSSED_OUT] = (
  [
    'bold',
    'dim',
    'italic',
    'underlined',
    'curlyUnderlined',
    'slowBlink',
    'reversed',
    'hidden',
    'crossedOut',
  ] satisfies Modifier[]
).map(modifierBit);
const REGIONAL_INDICATOR = /^\p{Regional_Indicator}$/u;

/** Copies what the emulator shows, as runs of text that land in the columns where the emulator has them. */
export function readScreen(terminal: Terminal): Row[] {
  const { active } = terminal.buffer;
  const cell: Cell = active.getNullCell();
  const styles = new StyleReader();
  return Array.from({ length: terminal.rows }, (_, y) => {
    const line = active.getLine(active.viewportY + y);
    const runs: Run[] = [];
    let open: Run | undefined;
    for (let x = 0; x < terminal.cols && line?.getCell(x, cell); x++) {
      const width = cell.getWidth();
      let text = cell.getChars() || ' ';
      if (width === 0) continue;
      const style = styles.read(cell);
      if (text.length === 1 && text < '\x7f') {
        if (open?.style === style) open.text += text;
        else {
          open = { x, text, style };
          runs.push(open);
        }
        continue;
      }
      // Each gets a run of its own, so that no disagreement about a width can shift the rest of the row.
      open = undefined;
      const next = x + 1 < terminal.cols ? line.getCell(x + 1, cell)?.getChars() : undefined;
      const isFlag = REGIONAL_INDICATOR.test(text) && REGIONAL_INDICATOR.test(next ?? '');
      if (isFlag) text += next;
      const drawn = textWidth(text);
      const borrows = isFlag || (drawn > width && next?.trim() === '');
      // An emoji that is narrow to the program may spread over a blank; otherwise it takes its narrow form.
      if (drawn > width && !borrows) text = text.replace(/\ufe0f/g, '');
      runs.push({ x, text: drawn < width ? `${text} ` : text, style });
      if (borrows) x++;
    }
    return { runs, wraps: active.getLine(active.viewportY + y + 1)?.isWrapped ?? false };
  });
}

/** Gives the same `Style` for as long as the cells keep the same attributes. */
class StyleReader {
  private fg = 0;
  private bg = 0;
  private modifiers = 0;
  private style = Style.none;

  read(cell: Cell): Style {
    const fg = cell.isFgDefault() ? 0 : cell.getFgColorMode() | cell.getFgColor();
    const bg = cell.isBgDefault() ? 0 : cell.getBgColorMode() | cell.getBgColor();
    const modifiers = cell.isAttributeDefault() ? 0 : modifiersOf(cell);
    if (fg === this.fg && bg === this.bg && modifiers === this.modifiers) return this.style;
    this.fg = fg;
    this.bg = bg;
    this.modifiers = modifiers;
    this.style = Style.from({
      fg: fg === 0 ? undefined : toColor(cell.getFgColor(), cell.getFgColorMode(), cell.isFgRGB()),
      bg: bg === 0 ? undefined : toColor(cell.getBgColor(), cell.getBgColorMode(), cell.isBgRGB()),
      modifiers: modifiers === 0 ? undefined : modifierNames(modifiers),
    });
    return this.style;
  }
}

function toColor(value: number, mode: number, isRgb: boolean): Color {
  if (isRgb) return Color.rgb(value >> 16, (value >> 8) & 255, value & 255);
  return Color.from(mode === PALETTE_16 ? COLOR_NAMES[value] : value);
}

function modifiersOf(cell: Cell): number {
  return (
    (cell.isBold() && BOLD) |
    (cell.isDim() && DIM) |
    (cell.isItalic() && ITALIC) |
    (cell.isUnderline() && (cell.getUnderlineStyle?.() === CURLY ? CURLY_UNDERLINED : UNDERLINED)) |
    (cell.isBlink() && BLINK) |
    (cell.isInverse() && REVERSED) |
    (cell.isInvisible() && HIDDEN) |
    (cell.isStrikethrough() && CROSSED_OUT)
  );
}
