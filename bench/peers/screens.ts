// The data of the workloads in README.md, and the screens that a contestant must show. Nothing is built on import.

export const COLS = 200;
export const ROWS = 50;
export const INNER_COLS = COLS - 2;
export const INNER_ROWS = ROWS - 2;
export const WORKLOADS = ['counter', 'scroll', 'unicode', 'table', 'pixels', 'echo'] as const;
export type Workload = (typeof WORKLOADS)[number];
export type Rgb = readonly [red: number, green: number, blue: number];

export interface LogLine {
  readonly id: string;
  readonly message: string;
}

export const WORDS =
  'alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo lima mike november oscar papa'.split(' ');
export const WIDE = ['日本語', '한국어', '中文字', 'naïve', 'Ελλάδα', '😀', '🚀', 'données'];

export const GREY: Rgb = [128, 128, 128];
export const GREEN: Rgb = [80, 200, 120];
export const HEADER = ['id', 'name', 'owner', 'state', 'note', 'value'];
export const WIDTHS = [10, 30, 30, 30, 30, 10];
/** Where each table column starts, counted from the panel's inner left edge. */
export const OFFSETS = [0, 11, 42, 73, 104, 135];

export const pad = (n: number, w: number): string => String(n).padStart(w, '0');

export function text(i: number, n: number, list: readonly string[]): string {
  const words: string[] = [];
  for (let k = 0; k < n; k++) words.push(list[(i * 7 + k * (2 * (i % 5) + 1) + (i >> k)) % list.length]);
  return words.join(' ');
}

export const counterLabel = (f: number): string => `frame ${pad(f, 6)}`;
/** Inner rows 1 to 47 of `counter`. */
export const counterBody = (): string[] => Array.from({ length: 47 }, (_, r) => text(r + 1, 24, WORDS));

export const logLine = (i: number, workload: Workload): LogLine => ({
  id: pad(i, 6),
  message: text(i, 20, workload === 'unicode' ? WIDE : WORDS),
});
export const logLines = (workload: Workload): LogLine[] =>
  Array.from({ length: 10_000 }, (_, i) => logLine(i, workload));
export const logTop = (f: number): number => f % 9952;

export const tableRow = (i: number): string[] => [
  pad(i, 6),
  text(i, 3, WORDS),
  text(i + 1, 3, WORDS),
  text(i + 2, 3, WORDS),
  text(i + 3, 3, WORDS),
  String((i * 7919) % 100_000),
];
export const tableRows = (): string[][] => Array.from({ length: 100_000 }, (_, i) => tableRow(i));
export const tableIndex = (f: number, r: number): number => (f * 47 + r - 1) % 100_000;
export const tableSelected = (f: number): number => 1 + (f % 47);
/** One table row as a string as wide as the panel's inside, for frameworks that take lines. */
export function tableLine(cells: readonly string[]): string {
  let line = '';
  for (let c = 0; c < 6; c++) line += cells[c].padEnd(WIDTHS[c] + 1);
  return line.padEnd(INNER_COLS);
}

/** Colours of `pixels`, packed as 0xRRGGBB. */
export const pixelFg = (x: number, y: number, f: number): number =>
  (((x + f) % 256) << 16) | (((y * 5) % 256) << 8) | ((f * 3) % 256);
export const pixelBg = (x: number, y: number, f: number): number =>
  (((x * 2 + f) % 256) << 16) | (((y * 5 + 2) % 256) << 8) | (255 - (f % 256));

/** Row `y` of `pixels` with its SGR codes, for frameworks that take such strings. */
export function pixelLine(y: number, f: number): string {
  let line = '';
  for (let x = 0; x < COLS; x++) {
    const a = pixelFg(x, y, f);
    const b = pixelBg(x, y, f);
    line += `\x1b[38;2;${a >> 16};${(a >> 8) & 255};${a & 255};48;2;${b >> 16};${(b >> 8) & 255};${b & 255}m▀`;
  }
  return line;
}

export const TOP_BORDER = `┌${'─'.repeat(INNER_COLS)}┐`;
export const BOTTOM_BORDER = `└${'─'.repeat(INNER_COLS)}┘`;

/** Cells a character takes. Right for the characters of these workloads only. */
const cellWidth = (ch: string): number => (ch.charCodeAt(0) >= 0x3000 ? 2 : 1);

/** The contestant's command line: `WORKLOAD FRAMES`. */
export function args(): { workload: Workload; frames: number } {
  const [name, frames] = process.argv.slice(2);
  const workload = WORKLOADS.find((known) => known === name);
  if (!workload) throw new Error(`usage: PROGRAM ${WORKLOADS.join('|')} FRAMES`);
  return { workload, frames: Number(frames) };
}

export const DEFAULT = -1;
export const BOLD = 1;
export const REVERSE = 2;

/** Four arrays indexed by `y * COLS + x`. */
export interface Screen {
  /** Empty for the second half of a wide character. */
  readonly chars: string[];
  /** 0xRRGGBB or `DEFAULT`. */
  readonly fg: Int32Array;
  readonly bg: Int32Array;
  /** `BOLD` and `REVERSE`. */
  readonly attrs: Uint8Array;
}

export function expectedScreen(workload: Workload, f: number): Screen {
  const size = COLS * ROWS;
  const chars = new Array<string>(size).fill(' ');
  const fg = new Int32Array(size).fill(DEFAULT);
  const bg = new Int32Array(size).fill(DEFAULT);
  const attrs = new Uint8Array(size);
  const screen = { chars, fg, bg, attrs };

  if (workload === 'pixels') {
    for (let at = 0; at < size; at++) {
      const x = at % COLS;
      const y = (at - x) / COLS;
      chars[at] = '▀';
      fg[at] = pixelFg(x, y, f);
      bg[at] = pixelBg(x, y, f);
    }
    return screen;
  }

  for (let x = 0; x < COLS; x++) {
    chars[x] = TOP_BORDER[x];
    chars[size - COLS + x] = BOTTOM_BORDER[x];
  }
  for (let y = 1; y < ROWS - 1; y++) chars[y * COLS] = chars[y * COLS + COLS - 1] = '│';

  const put = (left: number, r: number, string: string, rgb: Rgb | null = null, attr = 0): void => {
    let x = left;
    for (const ch of string) {
      const width = cellWidth(ch);
      if (x + width > INNER_COLS) return;
      for (let k = 0; k < width; k++, x++) {
        const at = (r + 1) * COLS + 1 + x;
        chars[at] = k === 0 ? ch : '';
        if (rgb) fg[at] = (rgb[0] << 16) | (rgb[1] << 8) | rgb[2];
        attrs[at] = attr;
      }
    }
  };

  for (let r = 0; r < INNER_ROWS; r++) {
    if (workload === 'counter' || workload === 'echo') {
      put(0, r, r === 0 ? counterLabel(f) : text(r, 24, WORDS));
    } else if (workload === 'table') {
      if (r === 0) put(0, r, tableLine(HEADER), null, BOLD);
      else put(0, r, tableLine(tableRow(tableIndex(f, r))), null, r === tableSelected(f) ? REVERSE : 0);
    } else {
      const { id, message } = logLine(logTop(f) + r, workload);
      put(0, r, id, GREY);
      put(7, r, 'INFO', GREEN, BOLD);
      put(12, r, message);
    }
  }
  return screen;
}
