import { graphemeEnd, seekWithin, textWidth } from '../../render/text/unicode.js';
import { withoutControls } from '../capture/printable.js';
import { CSI } from '../sequences.js';

const ERASE_REST = `${CSI}K`;
/** Of a long text, only so many code units around the caret are looked at. */
const REACH = 2000;

/** A text field as the current line. */
export interface InputLine {
  readonly prefix: string;
  readonly text: string;
  readonly caret: number;
}

/**
 * Writes lines as a plain program would. Only the current line ever changes: it holds the text field that has the
 * focus, and never wraps. An edit is sent as a shell's line editor sends it, so a screen reader speaks only that.
 */
export class Transcript {
  /** The terminal's columns. */
  width: number;
  /** Gets each line that is finished. */
  onLine: ((line: string) => void) | undefined;
  /** The current line, if it holds a field. */
  current: string | undefined;
  private output = '';
  private column = 0;
  /** Where the part of the field's text that shows begins. */
  private offset = 0;

  constructor(width: number) {
    this.width = width;
  }

  /** The characters that wait to be sent. */
  get backlog(): number {
    return this.output.length;
  }

  take(): string {
    const { output } = this;
    this.output = '';
    return output;
  }

  /** Adds a line in the place of the current one. */
  tell(line: string): void {
    this.erase();
    this.output += `${line}\r\n`;
    this.onLine?.(line);
  }

  erase(): void {
    if (this.current !== undefined) this.output += `\r${ERASE_REST}`;
    this.current = undefined;
  }

  /** Leaves the current line as it is, and goes to the next. */
  keep(): void {
    if (this.current === undefined) return;
    this.output += '\r\n';
    this.onLine?.(this.current.trimEnd());
    this.current = undefined;
  }

  resize(width: number): void {
    // The terminal may have wrapped it, and its first rows are then above the current line.
    if (textWidth(this.current ?? '') >= width) this.keep();
    this.width = width;
  }

  /** Makes the current line show a field. */
  edit({ prefix, text, caret }: InputLine): void {
    const shown = this.current ?? '';
    if (this.current === undefined) this.column = this.offset = 0;
    const head = cut(prefix, Math.max(this.width - 12, this.width >> 1));
    const room = Math.max(0, this.width - 1 - textWidth(head));
    this.scroll(text, caret, room);
    const line = head + cut(withoutControls(text.slice(this.offset, this.offset + REACH)), room);
    let same = 0;
    while (same < Math.min(line.length, shown.length)) {
      const end = graphemeEnd(line, same);
      if (end !== graphemeEnd(shown, same) || line.slice(same, end) !== shown.slice(same, end)) break;
      same = end;
    }
    if (line !== shown) {
      this.moveTo(textWidth(line.slice(0, same)));
      this.output += line.slice(same) + (textWidth(line) < textWidth(shown) ? ERASE_REST : '');
      this.column = textWidth(line);
    }
    this.moveTo(textWidth(line.slice(0, head.length + caret - this.offset)));
    this.current = line;
  }

  /** Keeps the caret in view. The text jumps by half the room, so that most keys rewrite nothing. */
  private scroll(text: string, caret: number, room: number): void {
    const cellsFrom = (start: number): number => textWidth(withoutControls(text.slice(start, caret)), room + 1);
    const showsCaret = this.offset === 0 || caret > this.offset;
    if (showsCaret && caret - this.offset <= REACH && cellsFrom(this.offset) <= room) return;
    let start = Math.max(0, caret - REACH);
    if (start > 0 || cellsFrom(0) > room) {
      const before = withoutControls(text.slice(start, caret));
      start += seekWithin(before, Math.max(0, textWidth(before) - (room >> 1))).index;
    }
    this.offset = start;
  }

  private moveTo(column: number): void {
    const distance = column - this.column;
    if (distance > 0) this.output += `${CSI}${distance}C`;
    else if (distance < 0) this.output += distance === -1 ? '\b' : `${CSI}${-distance}D`;
    this.column = column;
  }
}

const cut = (text: string, cells: number): string => text.slice(0, seekWithin(text, cells).index);
