/** Past either limit the oldest tenth goes, so that a pipe that never ends cannot use up the memory. */
const MAX_LINES = 2_000_000;
const MAX_CHARACTERS = 400_000_000;
/** Output with no line ends at all is broken into lines of this length. */
const MAX_LINE = 65_536;

/** The lines read so far, with their escape sequences. A line's number never changes. */
export class Log {
  /** The number of the oldest line that is kept, from 0. */
  first = 0;
  private readonly lines: string[] = [];
  private characters = 0;
  private lastIsOpen = false;

  /** The number after that of the last line. */
  get end(): number {
    return this.first + this.lines.length;
  }

  /** The lines before this number will not change; one that has had no line end yet may still grow. */
  get settled(): number {
    return this.end - (this.lastIsOpen ? 1 : 0);
  }

  get(number: number): string {
    return this.lines[number - this.first] ?? '';
  }

  append(text: string): void {
    if (text === '') return;
    const { lines } = this;
    // A lone CR, as a progress bar writes, ends a line too; one at the very end may be half of a CRLF.
    const parts = ((this.lastIsOpen ? lines.pop() : '') + text).split(/\r?\n|\r(?!$)/);
    this.lastIsOpen = parts.at(-1) !== '';
    if (!this.lastIsOpen) parts.pop();
    for (const part of parts) {
      if (part.length <= MAX_LINE) lines.push(part);
      else for (let at = 0; at < part.length; at += MAX_LINE) lines.push(part.slice(at, at + MAX_LINE));
    }
    this.characters += text.length;
    if (lines.length > MAX_LINES || this.characters > MAX_CHARACTERS) {
      const dropped = lines.splice(0, Math.ceil(lines.length / 10));
      this.first += dropped.length;
      this.characters -= dropped.reduce((sum, line) => sum + line.length + 1, 0);
    }
  }

  /** Adds a remark of the viewer's own, on a line to itself. */
  note(remark: string): void {
    this.append(`${this.lastIsOpen ? '\n' : ''}\x1b[0;7m ${remark} \x1b[0m\n`);
  }
}
