import { mosaic } from '../../render/symbols/mosaic.js';
import type { Picture } from '../picture.js';
import { CellGrid } from './cell-grid.js';

/** From the least ink to the most. */
const ASCII_RAMP = [...' .:-=+*#%@'];

export const brightness = (red: number, green: number, blue: number): number =>
  (red * 2126 + green * 7152 + blue * 722) / 2_550_000;

/** How much ink each dot needs, from 0 to 1. Transparent ones need none. */
export function toInk({ data }: Picture, inkIsDark: boolean): Float32Array {
  const ink = new Float32Array(data.length / 4);
  for (let dot = 0, at = 0; dot < ink.length; dot++, at += 4) {
    const light = brightness(data[at], data[at + 1], data[at + 2]);
    ink[dot] = ((inkIsDark ? 1 - light : light) * data[at + 3]) / 255;
  }
  return ink;
}

export function toAscii(ink: Float32Array, width: number): CellGrid {
  const grid = new CellGrid(width, ink.length / width, ASCII_RAMP);
  grid.patterns.set(ink.map((amount) => Math.round(amount * (ASCII_RAMP.length - 1))));
  return grid;
}

/** The neighbours, across and down, that each take an eighth of a dot's error. */
const ATKINSON = [1, 0, 2, 0, -1, 1, 0, 1, 1, 1, 0, 2];

/** Atkinson's dithering passes on only three quarters of each error, which keeps paper clean and lines solid. */
export function toBraille(ink: Float32Array, width: number): CellGrid {
  const height = ink.length / width;
  const grid = new CellGrid(width / 2, height / 4, mosaic('braille').symbols);
  const errors = new Float32Array(ink.length + 2 * width);
  for (let y = 0, dot = 0; y < height; y++) {
    for (let x = 0; x < width; x++, dot++) {
      const wanted = ink[dot] + errors[dot];
      const isSet = ink[dot] > 0 && wanted >= 0.5;
      if (isSet) grid.patterns[(y >> 2) * grid.width + (x >> 1)] |= 1 << ((y & 3) * 2 + (x & 1));
      const share = (wanted - (isSet ? 1 : 0)) / 8;
      for (let at = 0; at < ATKINSON.length; at += 2) {
        const column = x + ATKINSON[at];
        if (column >= 0 && column < width) errors[(y + ATKINSON[at + 1]) * width + column] += share;
      }
    }
  }
  return grid;
}
