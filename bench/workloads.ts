// The screens that every framework draws in the comparison. Each workload builds its data once, and returns a function
// that describes the whole of frame `f`.
import { Block, Color, type Frame, Line, Paragraph, Span, Style, Table, TableState, Text } from 'rataplan';

export type Scene = (frame: Frame, f: number) => void;

const WORDS = 'alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo lima mike november oscar papa'.split(
  ' ',
);
const WIDE = ['日本語', '한국어', '中文字', 'naïve', 'Ελλάδα', '😀', '🚀', 'données'];

const pad = (n: number, width: number): string => String(n).padStart(width, '0');

export function words(i: number, count: number, list: readonly string[] = WORDS): string {
  return Array.from({ length: count }, (_, k) => list[(i * 7 + k * (2 * (i % 5) + 1) + (i >> k)) % list.length]).join(
    ' ',
  );
}

export function logLines(count: number, list: readonly string[] = WORDS): Line[] {
  const id = Style.from(Color.rgb(128, 128, 128));
  const level = Style.from(Color.rgb(80, 200, 120)).bold();
  return Array.from(
    { length: count },
    (_, i) => new Line([new Span(pad(i, 6), id), ' ', new Span('INFO', level), ' ', words(i, 20, list)]),
  );
}

export function tableRow(i: number): string[] {
  return [pad(i, 6), words(i, 3), words(i + 1, 3), words(i + 2, 3), words(i + 3, 3), String((i * 7919) % 100_000)];
}

export function counter(): Scene {
  const body = Array.from({ length: 47 }, (_, row) => words(row + 1, 24));
  return (frame, f) => {
    frame.render(new Paragraph([`frame ${pad(f, 6)}`, ...body], { block: Block.bordered() }));
  };
}

function log(list: readonly string[]): Scene {
  const text = new Text(logLines(10_000, list));
  return (frame, f) => {
    frame.render(new Paragraph(text, { block: Block.bordered(), scroll: { y: f % 9952 } }));
  };
}

function table(): Scene {
  const rows = Array.from({ length: 100_000 }, (_, i) => tableRow(i));
  const state = new TableState();
  return (frame, f) => {
    // The pages run on past the last row into the first.
    const page = { count: 47, get: (row: number) => rows[(f * 47 + row) % rows.length] };
    state.selected = f % 47;
    const widget = new Table(page, {
      header: { cells: ['id', 'name', 'owner', 'state', 'note', 'value'], style: 'bold' },
      widths: [10, 30, 30, 30, 30, 10],
      rowHighlightStyle: 'reversed',
      block: Block.bordered(),
    });
    frame.render(widget, frame.area, state);
  };
}

function pixels(): Scene {
  return ({ area, buffer }, f) => {
    for (let y = 0; y < area.height; y++) {
      for (let x = 0; x < area.width; x++) {
        const upper = Color.rgb((x + f) % 256, (y * 5) % 256, (f * 3) % 256);
        const lower = Color.rgb((x * 2 + f) % 256, (y * 5 + 2) % 256, 255 - (f % 256));
        buffer.set(x, y, '▀', upper, lower);
      }
    }
  };
}

export const workloads: Readonly<Record<string, () => Scene>> = {
  counter,
  scroll: () => log(WORDS),
  unicode: () => log(WIDE),
  table,
  pixels,
};
