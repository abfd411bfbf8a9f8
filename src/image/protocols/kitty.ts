import type { Size } from '../../render/geometry/rect.js';
import type { Box } from '../scale/resample.js';

const CHUNK = 4096;

/** Every command mutes its reply, which would otherwise arrive as input. */
const command = (keys: string, payload = '') => `\x1b_G${keys},q=2${payload && ';'}${payload}\x1b\\`;

/** The commands that store a PNG under an id, without showing it. */
export function transmit(id: number, png: Buffer): string[] {
  const base64 = png.toString('base64');
  const commands: string[] = [];
  for (let at = 0; at < base64.length; at += CHUNK) {
    const more = `m=${at + CHUNK < base64.length ? 1 : 0}`;
    commands.push(command(at === 0 ? `a=t,f=100,i=${id},${more}` : more, base64.slice(at, at + CHUNK)));
  }
  return commands;
}

/** Shows some of an image's pixels over the cells from the cursor on, which stays where it is. */
export const place = (id: number, placement: number, { x, y, width, height }: Box, cells: Size): string =>
  command(`a=p,i=${id},p=${placement},x=${x},y=${y},w=${width},h=${height},c=${cells.width},r=${cells.height},C=1`);

/** Says over how many cells an image's placeholders spread it. */
export const placeVirtually = (id: number, cells: Size): string =>
  command(`a=p,U=1,i=${id},c=${cells.width},r=${cells.height}`);

export const removePlacement = (id: number, placement: number): string => command(`a=d,d=i,i=${id},p=${placement}`);

/** Removes an image from the screen and from the terminal's memory. */
export const free = (id: number): string => command(`a=d,d=I,i=${id}`);

/**
 * Ids have a lowest byte, which placeholders carry as an indexed colour, and a highest, which they carry as a
 * diacritic. An RGB colour would hold more, but tmux may round it. The first 30 diacritics have no width
 * in even the oldest tables.
 */
export const ID_COUNT = 240 * 29;

export const idNumber = (index: number): number => ((1 + Math.floor(index / 240)) << 24) | (16 + (index % 240));
