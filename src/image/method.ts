import { oneOf } from '../base/validate.js';
import { matchName } from '../config/match-name.js';
import { type Capabilities, IMAGE_PROTOCOLS, type ImageProtocol } from '../render/output/capabilities.js';

/** A way to draw a picture with characters, which works on any terminal. */
export type CellMethod = 'half-block' | 'quadrant' | 'sextant' | 'braille' | 'ascii';

/** A way to draw a picture: at full resolution through a protocol, or in cells. */
export type ImageMethod = ImageProtocol | CellMethod;

const CHOICES = ['auto', ...IMAGE_PROTOCOLS, 'half-block', 'quadrant', 'sextant', 'braille', 'ascii'] as const;

export const isProtocol = (method: ImageMethod): method is ImageProtocol =>
  IMAGE_PROTOCOLS.includes(method as ImageProtocol);

export const toMethod = (value: unknown, name: string): ImageMethod | 'auto' => oneOf(value, CHOICES, name);

/**
 * The method that an `Image` uses unless it is given one: what the environment variable `RATAPLAN_IMAGES` names, or else
 * the best that the terminal has.
 *
 * @example
 * frame.render(`drawn with ${imageMethod(frame.capabilities)}`, area);
 */
export function imageMethod(capabilities: Capabilities): ImageMethod {
  const setting = process.env.RATAPLAN_IMAGES?.trim() || 'auto';
  const chosen = matchName(setting, CHOICES) ?? toMethod(setting, 'The environment variable RATAPLAN_IMAGES');
  if (chosen !== 'auto') return chosen;
  const { imageProtocols, cellSize, colorDepth, utf8, ambiguousWide } = capabilities;
  // The other protocols are told a size in cells. Sixel has only pixels, and a wrong guess would spill.
  const protocol = imageProtocols.find((name) =>
    name === 'sixel' ? cellSize : name !== 'kitty-placeholders' || (utf8 !== false && !ambiguousWide),
  );
  return protocol && colorDepth !== 'none' ? protocol : cellMethod(capabilities);
}

/** Sixel is for tmux itself. It would take the others for a title, or drop them, unless they pass through. */
export const reachesTerminal = (protocol: ImageProtocol, { tmux, tmuxPassthrough }: Capabilities): boolean =>
  !tmux || tmuxPassthrough || protocol === 'sixel';

export const cellMethod = ({ colorDepth, utf8, ambiguousWide }: Capabilities): CellMethod =>
  colorDepth === 'none' || utf8 === false || ambiguousWide ? 'ascii' : 'half-block';
