import { CELL_HEIGHT, CELL_WIDTH, type Sheet } from './sheet.js';

/** Each character with the weight of its arms up, right, down and left: 1 light, 2 heavy, 3 double. */
const ARMS = `
─0101 ━0202 │1010 ┃2020 ┄0101 ┅0202 ┆1010 ┇2020 ┈0101 ┉0202 ┊1010 ┋2020 ┌0110 ┍0210 ┎0120 ┏0220
┐0011 ┑0012 ┒0021 ┓0022 └1100 ┕1200 ┖2100 ┗2200 ┘1001 ┙1002 ┚2001 ┛2002 ├1110 ┝1210 ┞2110 ┟1120
┠2120 ┡2210 ┢1220 ┣2220 ┤1011 ┥1012 ┦2011 ┧1021 ┨2021 ┩2012 ┪1022 ┫2022 ┬0111 ┭0112 ┮0211 ┯0212
┰0121 ┱0122 ┲0221 ┳0222 ┴1101 ┵1102 ┶1201 ┷1202 ┸2101 ┹2102 ┺2201 ┻2202 ┼1111 ┽1112 ┾1211 ┿1212
╀2111 ╁1121 ╂2121 ╃2112 ╄2211 ╅1122 ╆1221 ╇2212 ╈1222 ╉2122 ╊2221 ╋2222 ╌0101 ╍0202 ╎1010 ╏2020
═0303 ║3030 ╒0310 ╓0130 ╔0330 ╕0013 ╖0031 ╗0033 ╘1300 ╙3100 ╚3300 ╛1003 ╜3001 ╝3003 ╞1310 ╟3130
╠3330 ╡1013 ╢3031 ╣3033 ╤0313 ╥0131 ╦0333 ╧1303 ╨3101 ╩3303 ╪1313 ╫3131 ╬3333 ╭0110 ╮0011 ╯1001
╰1100 ╱0000 ╲0000 ╳0000 ╴0001 ╵1000 ╶0100 ╷0010 ╸0002 ╹2000 ╺0200 ╻0020 ╼0201 ╽1020 ╾0102 ╿2010`;

const FIRST = 0x2500;
const DIRECTIONS = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
] as const;
const THICKNESS = [0, 1, 3, 5];
const DASHES: Readonly<Record<string, number>> = {
  '╌': 2,
  '╍': 2,
  '╎': 2,
  '╏': 2,
  '┄': 3,
  '┅': 3,
  '┆': 3,
  '┇': 3,
  '┈': 4,
  '┉': 4,
  '┊': 4,
  '┋': 4,
};
const RADIUS = 4;

let table: number[][] | undefined;

/** Draws a character of Unicode's box drawing block so that its lines meet its neighbours'. Says if it was one. */
export function drawBox(
  sheet: Sheet,
  symbol: string,
  left: number,
  top: number,
  color: string,
  ground: string,
): boolean {
  table ??= ARMS.trim()
    .split(/\s/)
    .map((entry) => [...entry.slice(1)].map(Number));
  const arms = symbol.length === 1 ? table[symbol.charCodeAt(0) - FIRST] : undefined;
  if (!arms) return false;
  const [x, y] = [left + CELL_WIDTH / 2, top + CELL_HEIGHT / 2];

  if ('╭╮╯╰'.includes(symbol)) {
    const [across, down] = [arms[1] ? 1 : -1, arms[2] ? 1 : -1];
    const corner = `V${y + down * RADIUS}Q${x} ${y} ${x + across * RADIUS} ${y}`;
    sheet.stroke(color, `M${x} ${y + (down * CELL_HEIGHT) / 2}${corner}H${x + (across * CELL_WIDTH) / 2}`);
  } else if ('╱╲╳'.includes(symbol)) {
    if (symbol !== '╲') sheet.stroke(color, `M${left} ${top + CELL_HEIGHT}l${CELL_WIDTH} -${CELL_HEIGHT}`);
    if (symbol !== '╱') sheet.stroke(color, `M${left} ${top}l${CELL_WIDTH} ${CELL_HEIGHT}`);
  } else if (Object.hasOwn(DASHES, symbol)) {
    const thickness = THICKNESS[arms[0] || arms[1]];
    const step = (arms[0] ? CELL_HEIGHT : CELL_WIDTH) / DASHES[symbol];
    for (let dash = 0; dash < DASHES[symbol]; dash++) {
      if (arms[0]) sheet.rect('line', color, x - thickness / 2, top + dash * step, thickness, step * 0.6);
      else sheet.rect('line', color, left + dash * step, y - thickness / 2, step * 0.6, thickness);
    }
  } else {
    // From left to right, so that a row of lines becomes one shape.
    for (const direction of [3, 1, 0, 2]) {
      const weight = arms[direction];
      if (weight === 0) continue;
      // An arm runs on past the centre to the far edge of the arms that cross it, which closes corners.
      const crossing = THICKNESS[Math.max(arms[(direction + 1) % 4], arms[(direction + 3) % 4])];
      sheet.rect('line', color, ...arm(x, y, direction, THICKNESS[weight], crossing / 2));
      // A double line is a thick one with its middle taken out.
      if (weight === 3)
        sheet.rect('gap', ground, ...arm(x, y, direction, 3, crossing === 1 ? -0.5 : crossing ? 1.5 : 0));
    }
  }
  return true;
}

function arm(
  x: number,
  y: number,
  direction: number,
  thickness: number,
  past: number,
): [number, number, number, number] {
  const [across, down] = DIRECTIONS[direction];
  if (across === 0)
    return [x - thickness / 2, down < 0 ? y - CELL_HEIGHT / 2 : y - past, thickness, CELL_HEIGHT / 2 + past];
  return [across < 0 ? x - CELL_WIDTH / 2 : x - past, y - thickness / 2, CELL_WIDTH / 2 + past, thickness];
}
