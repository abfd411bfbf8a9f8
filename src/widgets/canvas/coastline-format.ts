// Coasts as text, about two characters a point. A coast is a list of steps (east, north) in tenths of a degree, the
// first of them from 0, 0, and a comma parts it from the next. A step of n is the number 2n, or -2n - 1 if negative,
// written five bits to a character, lowest first; a sixth bit says that more follow. Line breaks mean nothing.

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const STEPS_PER_DEGREE = 10;
const MORE = 32;

/** A longitude and a latitude, in degrees. */
export type Position = readonly [number, number];

/** Writes coasts as text, rounded to a tenth of a degree. */
export function encodeCoastlines(coasts: readonly (readonly Position[])[]): string {
  return coasts.map(encodeCoast).join(',');
}

function encodeCoast(coast: readonly Position[]): string {
  const steps = coast.flat().map((degrees) => Math.round(degrees * STEPS_PER_DEGREE));
  return steps.map((step, at) => encodeNumber(step - (steps[at - 2] ?? 0))).join('');
}

function encodeNumber(value: number): string {
  let text = '';
  let rest = value < 0 ? -2 * value - 1 : 2 * value;
  for (; rest >= MORE; rest >>= 5) text += DIGITS[MORE + (rest % MORE)];
  return text + DIGITS[rest];
}

/** Reads each coast as longitude, latitude, longitude, latitude and so on, in degrees. */
export function decodeCoastlines(text: string): Float64Array[] {
  return text.replaceAll('\n', '').split(',').map(decodeCoast);
}

function decodeCoast(text: string): Float64Array {
  const steps: number[] = [];
  let [value, shift] = [0, 0];
  for (const character of text) {
    const digit = DIGITS.indexOf(character);
    value |= (digit % MORE) << shift;
    shift += 5;
    if (digit >= MORE) continue;
    steps.push((steps.at(-2) ?? 0) + (value % 2 ? -(value + 1) / 2 : value / 2));
    [value, shift] = [0, 0];
  }
  return Float64Array.from(steps, (step) => step / STEPS_PER_DEGREE);
}
