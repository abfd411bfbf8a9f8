import { Color } from '../../render/style/color.js';
import { type Mosaic, mosaic } from '../../render/symbols/mosaic.js';
import { CELL_HEIGHT, CELL_WIDTH, type Sheet } from './sheet.js';

const FROM_BOTTOM = '▁▂▃▄▅▆▇█';
const FROM_LEFT = '▏▎▍▌▋▊▉';
const SHADES = '░▒▓';

let patterns: Map<string, { family: Mosaic; pattern: number }> | undefined;

function patternOf(symbol: string): { family: Mosaic; pattern: number } | undefined {
  patterns ??= new Map(
    (['braille', 'octant', 'sextant', 'quadrant'] as const).flatMap((name) => {
      const family = mosaic(name);
      return family.symbols.map((character, pattern) => [character, { family, pattern }] as const);
    }),
  );
  return patterns.get(symbol);
}

/** The part of a cell, in shares of its sides, that an eighth block covers. */
function barOf(symbol: string): [x: number, y: number, width: number, height: number] | undefined {
  const [high, wide] = [(FROM_BOTTOM.indexOf(symbol) + 1) / 8, (FROM_LEFT.indexOf(symbol) + 1) / 8];
  if (high > 0) return [0, 1 - high, 1, high];
  if (wide > 0) return [0, 0, wide, 1];
  if (symbol === '▔') return [0, 0, 1, 1 / 8];
  return symbol === '▕' ? [7 / 8, 0, 1 / 8, 1] : undefined;
}

/** Draws a block, shade, mosaic or braille character as shapes, which fonts do not line up. Says if it was one. */
export function drawBlock(
  sheet: Sheet,
  symbol: string,
  left: number,
  top: number,
  color: string,
  ground: string,
): boolean {
  const fill = (fillColor: string, x: number, y: number, width: number, height: number) =>
    sheet.rect(
      'block',
      fillColor,
      left + x * CELL_WIDTH,
      top + y * CELL_HEIGHT,
      width * CELL_WIDTH,
      height * CELL_HEIGHT,
    );

  const bar = barOf(symbol);
  const shade = (SHADES.indexOf(symbol) + 1) / 4;
  const dotted = patternOf(symbol);
  if (bar) {
    fill(color, ...bar);
  } else if (shade > 0) {
    fill(Color.parse(ground).mix(Color.parse(color), shade).toHex(), 0, 0, 1, 1);
  } else if (dotted) {
    const { columns, rows } = dotted.family;
    for (let dot = 0; dot < columns * rows; dot++) {
      if (!((dotted.pattern >> dot) & 1)) continue;
      const [x, y] = [(dot % columns) / columns, Math.floor(dot / columns) / rows];
      if (dotted.family !== mosaic('braille')) fill(color, x, y, 1 / columns, 1 / rows);
      else sheet.dot(color, left + (x + 0.5 / columns) * CELL_WIDTH, top + (y + 0.5 / rows) * CELL_HEIGHT);
    }
  } else {
    return symbol === '\u2800';
  }
  return true;
}
