// Colours and modifiers as the integers that cells hold. `buffer/cell-layout.ts` draws the whole cell.

export const COLOR_MASK = 0x3ffffff;
export const COLOR_KIND = 0x3000000;
export const NAMED = 0x1000000;
export const INDEXED = 0x2000000;
export const RGB = 0x3000000;

export const MODIFIERS = [
  'bold',
  'dim',
  'italic',
  'underlined',
  'reversed',
  'crossedOut',
  'curlyUnderlined',
  'slowBlink',
  'rapidBlink',
  'hidden',
] as const;

/** An attribute of text other than its colours. */
export type Modifier =
  | 'bold'
  | 'dim'
  | 'italic'
  | 'underlined'
  | 'reversed'
  | 'crossedOut'
  | 'curlyUnderlined'
  | 'slowBlink'
  | 'rapidBlink'
  | 'hidden';

/** A set of modifiers has one bit for each, in the order of `MODIFIERS`. */
export const modifierBit = (modifier: Modifier): number => 1 << MODIFIERS.indexOf(modifier);

export const modifierNames = (bits: number): Modifier[] => MODIFIERS.filter((_, index) => (bits >> index) & 1);

/** The part of a set of modifiers that is kept above the foreground colour. */
export const foregroundBits = (bits: number): number => bits << 26;

/** The part of a set of modifiers that is kept above the background colour. */
export const backgroundBits = (bits: number): number => (bits >> 6) << 26;

export const modifiersOf = (fgWord: number, bgWord: number): number => (fgWord >>> 26) | ((bgWord >>> 26) << 6);

/** xterm's defaults. Users change them, so they are only a guess at what is on screen. */
const NAMED_RGB = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000, 0x00ff00,
  0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];

/** An entry of the 256-colour palette as `0xrrggbb`: 16 names, a cube of 6 x 6 x 6, and 24 greys. */
export function paletteRgb(index: number): number {
  if (index < 16) return NAMED_RGB[index];
  if (index >= 232) return (8 + (index - 232) * 10) * 0x010101;
  const level = (step: number): number => (step === 0 ? 0 : 55 + step * 40);
  const cube = index - 16;
  return (level(Math.floor(cube / 36)) << 16) | (level(Math.floor(cube / 6) % 6) << 8) | level(cube % 6);
}
