// A box-drawing character is four arms, each absent (0), light (1), heavy (2) or double (3).
// As a number: up << 6 | right << 4 | down << 2 | left. That is its index here; a blank means Unicode has none.
const BY_ARMS =
  ' ╴╸ ╷┐┑╕╻┒┓  ╖ ╗╶─╾ ┌┬┭ ┎┰┱ ╓╥  ╺╼━ ┍┮┯ ┏┲┳        ═╒  ╤    ╔  ╦' +
  '╵┘┙╛│┤┥╡╽┧┪     └┴┵ ├┼┽ ┟╁╅     ┕┶┷ ┝┾┿ ┢╆╈     ╘  ╧╞  ╪        ' +
  '╹┚┛ ╿┦┩ ┃┨┫     ┖┸┹ ┞╀╃ ┠╂╉     ┗┺┻ ┡╄╇ ┣╊╋                     ' +
  ' ╜ ╝        ║╢ ╣╙╨          ╟╫                  ╚  ╩        ╠  ╬';

// Rounded and dashed lines have no junctions of their own, so they join as the solid line below them.
const VARIANTS = '╭╮╰╯╌┄┈╍┅┉╎┆┊╏┇┋';
const AS_SOLID = '┌┐└┘───━━━│││┃┃┃';

const ARMS = [0b11000000, 0b00110000, 0b00001100, 0b00000011];
const ALL_LIGHT = 0b01010101;

const FIRST_CODE = 0x2500;
const CODES = 0x80;
/** The arms of each character of Unicode's box-drawing block. */
let armsByCode: Uint8Array | undefined;

function armsOf(symbol: string): number {
  const index = symbol.length === 1 ? symbol.charCodeAt(0) - FIRST_CODE : -1;
  if (index < 0 || index >= CODES) return 0;
  armsByCode ??= new Uint8Array(CODES).map((_, offset) => {
    const character = String.fromCharCode(FIRST_CODE + offset);
    return Math.max(0, BY_ARMS.indexOf(AS_SOLID[VARIANTS.indexOf(character)] ?? character));
  });
  return armsByCode[index];
}

/** Whether a symbol is a line that can be joined with others. */
export const isLine = (symbol: string): boolean => armsOf(symbol) > 0;

/** The symbol for a cell in which the border symbol `above` is drawn over `below`: `┐` and `┌` give `┬`. */
export function junction(below: string, above: string): string {
  if (below === '+' && (above === '-' || above === '|')) return below;
  const older = armsOf(below);
  const newer = armsOf(above);
  if (older === 0 || newer === 0) return above;

  let joined = 0;
  let present = 0;
  for (const arm of ARMS) {
    joined |= newer & arm || older & arm;
    if (joined & arm) present |= arm;
  }
  if (joined === newer) return above;
  if (BY_ARMS[joined] !== ' ') return BY_ARMS[joined];
  // No character mixes these weights, so every arm takes the weight of the newer border.
  const weight = Math.max(newer >> 6, (newer >> 4) & 3, (newer >> 2) & 3, newer & 3);
  return BY_ARMS[present & (ALL_LIGHT * weight)];
}
