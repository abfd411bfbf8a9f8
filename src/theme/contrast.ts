import { linear } from '../render/output/quantize.js';
import { Color } from '../render/style/color.js';

/** What WCAG 2 asks of body text. */
export const READABLE = 4.5;

const BLACK = Color.rgb(0, 0, 0);
const WHITE = Color.rgb(255, 255, 255);

function luminance(color: Color): number {
  const [red, green, blue] = color.toRgb().map(linear);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** The WCAG 2 contrast ratio, from 1 to 21. */
export function contrast(one: Color, other: Color): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

export function isDark(color: Color): boolean {
  return contrast(color, WHITE) > contrast(color, BLACK);
}

/** `text`, moved towards black or white just as far as it takes to be read on `background`. */
export function readableOn(background: Color, text: Color): Color {
  const extreme = isDark(background) ? WHITE : BLACK;
  for (let step = 0; step < 20; step++) {
    const candidate = text.mix(extreme, step / 20);
    if (contrast(candidate, background) >= READABLE) return candidate;
  }
  return extreme;
}
