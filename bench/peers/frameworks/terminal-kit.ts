// terminal-kit's ScreenBufferHD: the buffer is kept between frames, changed in place, and drawn as a delta.
// It has no "default colour", so unstyled cells come out white on black.
import termkit from 'terminal-kit';
import * as S from '../screens.js';

interface Attributes {
  readonly color?: { r: number; g: number; b: number };
  readonly bgColor?: { r: number; g: number; b: number };
  readonly bold?: boolean;
  readonly inverse?: boolean;
}

/** What is used of `ScreenBufferHD`, whose published types describe an older version. */
interface ScreenBuffer {
  object2attr(attributes: Attributes): Buffer;
  put(options: { x: number; y: number; attr: Buffer | Attributes }, text: string): void;
  fill(): void;
  vScroll(offset: number, attr: Buffer, top: number, bottom: number, scrollsTerminal: boolean): void;
  draw(options: { delta: boolean }): void;
}

const { workload, frames } = S.args();
const term = termkit.terminal;
const buffer = new termkit.ScreenBufferHD({ dst: term, width: S.COLS, height: S.ROWS }) as unknown as ScreenBuffer;
const rgb = ([r, g, b]: S.Rgb) => ({ r, g, b });
const attr = (style: Attributes): Buffer => buffer.object2attr({ color: rgb([255, 255, 255]), ...style });
const plain = attr({});
const put = (x: number, y: number, string: string, style: Buffer | Attributes = plain): void =>
  buffer.put({ x, y, attr: style }, string);

function sides(y: number): void {
  put(0, y, '│');
  put(S.COLS - 1, y, '│');
}

function panel(): void {
  put(0, 0, S.TOP_BORDER);
  for (let y = 1; y <= S.INNER_ROWS; y++) sides(y);
  put(0, S.ROWS - 1, S.BOTTOM_BORDER);
}

// Each of these returns a function that brings the buffer to frame `f`.
function counter(): (f: number) => void {
  panel();
  for (const [k, line] of S.counterBody().entries()) put(1, k + 2, line);
  return (f) => put(1, 1, S.counterLabel(f));
}

function log(): (f: number) => void {
  const lines = S.logLines(workload);
  const grey = attr({ color: rgb(S.GREY) });
  const green = attr({ color: rgb(S.GREEN), bold: true });
  const putLine = (y: number, { id, message }: S.LogLine): void => {
    put(1, y, id, grey);
    put(8, y, 'INFO', green);
    put(13, y, message);
  };
  return (f) => {
    const top = S.logTop(f);
    if (top === 0) {
      buffer.fill();
      panel();
      for (let r = 0; r < S.INNER_ROWS; r++) putLine(r + 1, lines[r]);
    } else {
      buffer.vScroll(-1, plain, 1, S.INNER_ROWS, true); // Scrolls the terminal too.
      sides(S.INNER_ROWS);
      putLine(S.INNER_ROWS, lines[top + S.INNER_ROWS - 1]);
    }
  };
}

function table(): (f: number) => void {
  const rows = S.tableRows();
  const reverse = attr({ inverse: true });
  panel();
  put(1, 1, S.tableLine(S.HEADER), attr({ bold: true }));
  return (f) => {
    for (let r = 1; r < S.INNER_ROWS; r++) {
      const line = S.tableLine(rows[S.tableIndex(f, r)]);
      if (r === S.tableSelected(f)) put(1, r + 1, line, reverse);
      else put(1, r + 1, r === S.tableSelected(f - 1) ? line : line.slice(0, 145));
    }
  };
}

function pixels(): (f: number) => void {
  const unpack = (c: number) => ({ r: c >> 16, g: (c >> 8) & 255, b: c & 255 });
  return (f) => {
    for (let y = 0; y < S.ROWS; y++) {
      for (let x = 0; x < S.COLS; x++)
        put(x, y, '▀', { color: unpack(S.pixelFg(x, y, f)), bgColor: unpack(S.pixelBg(x, y, f)) });
    }
  };
}

const update = { counter, echo: counter, scroll: log, unicode: log, table, pixels }[workload]();

function draw(f: number): void {
  update(f);
  buffer.draw({ delta: true });
}

function quit(): void {
  term.grabInput(false);
  term.styleReset();
  term.hideCursor(false);
  term.fullscreen(false);
  process.exit(0);
}

term.fullscreen(true);
term.hideCursor();
if (workload === 'echo') {
  let f = 0;
  term.grabInput(true);
  term.on('key', (name: string) => (name === 'q' ? quit() : draw(++f)));
  draw(0);
} else {
  for (let f = 0; f < frames; f++) draw(f);
  quit();
}
