import unicode11 from '@xterm/addon-unicode11';
import headless from '@xterm/headless';

/** A terminal's screen, as xterm.js builds it from the bytes written to it. */
export class Screen {
  readonly term: headless.Terminal;
  /** The private modes that differ from a fresh terminal's, by number. */
  private readonly changed = new Set<number>();
  title = '';

  constructor(width = 80, height = 24) {
    this.term = new headless.Terminal({
      cols: width,
      rows: height,
      scrollback: 10_000,
      allowProposedApi: true,
      logLevel: 'off',
    });
    this.term.loadAddon(new unicode11.Unicode11Addon());
    this.term.unicode.activeVersion = '11';
    this.term.onTitleChange((title) => {
      this.title = title;
    });
    for (const final of 'hl') {
      this.term.parser.registerCsiHandler({ prefix: '?', final }, (modes) => {
        for (const mode of modes as number[]) {
          const onByDefault = mode === 7 || mode === 25;
          if ((final === 'h') === onByDefault) this.changed.delete(mode);
          else this.changed.add(mode);
        }
        return false;
      });
    }
  }

  /** Parses at once; the public `write` would wait for a timer. */
  write(data: string | Uint8Array): void {
    (this.term as unknown as { _core: { writeSync(data: string | Uint8Array): void } })._core.writeSync(data);
  }

  resize(width: number, height: number): void {
    this.term.resize(width, height);
  }

  /** The visible rows, without trailing blanks. */
  get lines(): string[] {
    const { active } = this.term.buffer;
    return Array.from({ length: this.term.rows }, (_, y) =>
      (active.getLine(active.baseY + y)?.translateToString(true, 0, this.term.cols) ?? '').trimEnd(),
    );
  }

  get text(): string {
    return this.lines.join('\n');
  }

  /** The rows of the normal screen and its scrollback, with no empty ones at the end. */
  get rows(): string[] {
    const { normal } = this.term.buffer;
    const rows = Array.from({ length: normal.length }, (_, y) =>
      (normal.getLine(y)?.translateToString(true, 0, this.term.cols) ?? '').trimEnd(),
    );
    while (rows.at(-1) === '') rows.pop();
    return rows;
  }

  /** The normal screen with its scrollback, as a user would copy it: soft wraps joined, no empty lines at the end. */
  get history(): string[] {
    const { normal } = this.term.buffer;
    const lines: string[] = [];
    for (let y = 0; y < normal.length; y++) {
      const line = normal.getLine(y);
      const text = line?.translateToString(true, 0, this.term.cols) ?? '';
      lines.push(line?.isWrapped ? (lines.pop() ?? '') + text : text);
    }
    const trimmed = lines.map((line) => line.trimEnd());
    while (trimmed.at(-1) === '') trimmed.pop();
    return trimmed;
  }

  get onAlternateScreen(): boolean {
    return this.term.buffer.active.type === 'alternate';
  }

  get cursor(): { x: number; y: number } {
    return { x: this.term.buffer.active.cursorX, y: this.term.buffer.active.cursorY };
  }

  /** The private modes that are not as in a fresh terminal. Empty after a clean exit. */
  get changedModes(): number[] {
    return [...this.changed].sort((a, b) => a - b);
  }

  cell(x: number, y: number) {
    const { active } = this.term.buffer;
    return active.getLine(active.baseY + y)?.getCell(x);
  }
}
