import type { Cell, CellBuffer } from '../../render/buffer/cell-buffer.js';
import type { Position } from '../../render/geometry/rect.js';
import { defaultCapabilities } from '../../render/output/capabilities.js';
import { withVisualRow } from '../../render/output/visual-rows.js';
import { Color, type ColorLike } from '../../render/style/color.js';
import { COLOR_KIND, RGB } from '../../render/style/packed.js';
import { drawBlock } from './blocks.js';
import { drawBox } from './box-drawing.js';
import { CELL_HEIGHT, CELL_WIDTH, Sheet } from './sheet.js';

/** Options for {@link toSvg}. */
export interface SvgOptions {
  /** Frames the screen as a window with this title. */
  readonly title?: string;
  /** The terminal's default text colour. */
  readonly foreground?: ColorLike;
  /** The terminal's default background. */
  readonly background?: ColorLike;
  /** The terminal's sixteen named colours. The default suits a dark background. */
  readonly palette?: readonly ColorLike[];
  /** Shows the cursor at a cell. */
  readonly cursor?: Position;
}

// biome-ignore format: the normal colours, then the light ones
const PALETTE: readonly ColorLike[] = [
  '#20242e', '#e5636e', '#7cc379', '#e2b85f', '#4f83e0', '#bb80e0', '#52b9c7', '#c3c8d4',
  '#667085', '#ff8891', '#9fe29b', '#f7d587', '#85b1ff', '#d8a6f7', '#80dbe6', '#ffffff',
];
const FONTS = "ui-monospace,'SF Mono',Menlo,'DejaVu Sans Mono',Consolas,'Liberation Mono',monospace";
const MARGIN = 12;
const TITLE_BAR = 28;
const BASELINE = 14;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Markup is escaped, and what XML cannot hold at all is replaced. */
function escapeXml(text: string): string {
  return text.replace(/[&<>"\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) => ENTITIES[character] ?? '\ufffd');
}

/** A word, or one symbol outside ASCII, held to its cells whatever the viewer's font. */
interface Run {
  readonly x: number;
  readonly y: number;
  readonly look: string;
  readonly joins: boolean;
  text: string;
  width: number;
}

function writeRun({ x, y, look, text, width, joins }: Run): string {
  const place =
    joins && width > 1
      ? `x="${x * CELL_WIDTH}" textLength="${width * CELL_WIDTH}"`
      : `x="${(x + width / 2) * CELL_WIDTH}" text-anchor="middle"`;
  return `<text ${place} y="${y * CELL_HEIGHT + BASELINE}" ${look}>${escapeXml(text)}</text>`;
}

/**
 * A picture of a buffer, as a self-contained SVG document. Lines, blocks and braille are drawn as shapes, so they join
 * up in any viewer. Links are not kept, and hidden text is left out.
 *
 * @example
 * ```ts
 * import { writeFile } from 'node:fs/promises';
 * await writeFile('orders.svg', toSvg(renderToBuffer(widget, { width: 60, height: 10 }), { title: 'Orders' }));
 * ```
 */
export function toSvg(buffer: CellBuffer, options: SvgOptions = {}): string {
  const palette = options.palette ?? PALETTE;
  const resolve = (color: Color, fallback: Color): Color => {
    if (color.packed === 0) return fallback;
    const own = (color.packed & COLOR_KIND) === RGB ? undefined : palette[color.packed & 255];
    return own === undefined ? color : Color.from(own);
  };
  const given = (color: ColorLike | undefined, fallback: ColorLike) =>
    resolve(Color.from(color ?? 'reset'), Color.from(fallback));
  const foreground = given(options.foreground, '#d5d9e3');
  const background = given(options.background, '#14161d');
  const colorsOf = ({ fg, bg, modifiers }: Cell): [ink: string, ground: string] => {
    const pair = [resolve(fg, foreground), resolve(bg, background)];
    const [ink, ground] = modifiers.includes('reversed') ? pair.reverse() : pair;
    return [(modifiers.includes('dim') ? ink.mix(ground, 0.45) : ink).toHex(), ground.toHex()];
  };

  const cells = visualCells(buffer, options.cursor).map((placed) => {
    const [ink, ground] = colorsOf(placed.cell);
    return { ...placed, ink, ground };
  });
  // Under a theme no cell has the terminal's background, and the margin takes the theme's.
  const paper = paperOf(
    cells.map(({ ground }) => ground),
    background.toHex(),
  );
  const sheet = new Sheet();
  const runs: Run[] = [];
  for (const { x, y, cell, hasCursor, ink, ground } of cells) {
    const [left, top] = [x * CELL_WIDTH, y * CELL_HEIGHT];
    const { symbol, width, modifiers } = cell;
    if (ground !== paper) sheet.rect('ground', ground, left, top, CELL_WIDTH, CELL_HEIGHT);
    if (hasCursor) sheet.rect('gap', ink, left, top + 1, 2, CELL_HEIGHT - 2);
    if (modifiers.includes('hidden')) continue;
    if (modifiers.includes('underlined') || modifiers.includes('curlyUnderlined')) {
      sheet.rect(
        'line',
        resolve(cell.underlineColor, Color.parse(ink)).toHex(),
        left,
        top + BASELINE + 2,
        CELL_WIDTH,
        1,
      );
    }
    if (modifiers.includes('crossedOut')) sheet.rect('line', ink, left, top + BASELINE - 5, CELL_WIDTH, 1);
    if (symbol === ' ' || width === 0) continue;
    if (drawBox(sheet, symbol, left, top, ink, ground) || drawBlock(sheet, symbol, left, top, ink, ground)) continue;

    const look = `fill="${ink}"${modifiers.includes('bold') ? ' font-weight="bold"' : ''}${modifiers.includes('italic') ? ' font-style="italic"' : ''}`;
    const joins = /^[!-~]$/.test(symbol);
    const last = runs.at(-1);
    if (joins && last?.joins && last.look === look && last.y === y && last.x + last.width === x) {
      last.text += symbol;
      last.width++;
    } else {
      runs.push({ x, y, look, joins, text: symbol, width });
    }
  }
  return frame(`${sheet}\n${runs.map(writeRun).join('\n')}`, buffer, paper, options.title);
}

/** The cells in the order in which they are seen: right-to-left text is reordered, as for a terminal. */
function visualCells(buffer: CellBuffer, cursor: Position | undefined) {
  buffer.settle();
  const capabilities = { ...defaultCapabilities, bidi: 'none' } as const;
  return Array.from({ length: buffer.height }, (_, y) => {
    const caret = cursor?.y === y ? cursor.x : undefined;
    return withVisualRow(buffer, y, capabilities, { caret }, (sources) =>
      Array.from({ length: buffer.width }, (_, x) => ({
        x,
        y,
        cell: buffer.get(x, y),
        hasCursor: (sources?.[x] ?? x) === caret,
      })),
    );
  }).flat();
}

function paperOf(colors: readonly string[], background: string): string {
  const counts = new Map<string, number>();
  for (const color of colors) counts.set(color, (counts.get(color) ?? 0) + 1);
  const [commonest, count] = [...counts].reduce((most, entry) => (entry[1] > most[1] ? entry : most), [background, 0]);
  // A picture in which every cell differs has no ground of its own.
  return count > colors.length * (counts.has(background) ? 0.5 : 0.1) ? commonest : background;
}

function frame(content: string, buffer: CellBuffer, paper: string, title: string | undefined): string {
  const top = MARGIN + (title === undefined ? 0 : TITLE_BAR);
  const [width, height] = [buffer.width * CELL_WIDTH + 2 * MARGIN, buffer.height * CELL_HEIGHT + top + MARGIN];
  const trim = (share: number) => Color.parse(paper).mix('#8890a0', share).toHex();
  const bar =
    title === undefined
      ? []
      : [
          `<title>${escapeXml(title)}</title>`,
          ...[0, 1, 2].map((dot) => `<circle cx="${20 + dot * 18}" cy="19" r="5.5" fill="${trim(0.45)}"/>`),
          `<text x="${width / 2}" y="23" font-size="13" text-anchor="middle" fill="${trim(1)}">${escapeXml(title)}</text>`,
        ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ` +
      `font-family="${FONTS}" font-size="15" style="font-variant-ligatures:none">`,
    `<rect x=".5" y=".5" width="${width - 1}" height="${height - 1}" rx="8" fill="${paper}" stroke="${trim(0.3)}"/>`,
    ...bar,
    `<g transform="translate(${MARGIN} ${top})">`,
    content,
    '</g>',
    '</svg>\n',
  ].join('\n');
}
