import type { Size } from '../../render/geometry/rect.js';
import type { Work } from '../job.js';
import type { Box } from '../scale/resample.js';
import { passThrough } from './tmux.js';

/** The bytes that make 4096 of base64, the most that one command may carry. */
const CHUNK = 3072;
const ROOM_FOR_A_COMMAND = 4096 + 80;

/** Every command mutes its reply, which would otherwise arrive as input. */
const command = (keys: string, payload = '') => `\x1b_G${keys},q=2${payload && ';'}${payload}\x1b\\`;

/** Gives the commands that store a picture under an id, without showing it. */
export type Upload = (id: number) => [string, Buffer];

/** Only the first command names the id, so all the others can be made ahead. */
export function* prepareUpload(png: Buffer, viaTmux: boolean): Work<Upload> {
  const rest = Buffer.allocUnsafe(Math.floor(png.length / CHUNK) * ROOM_FOR_A_COMMAND);
  let length = 0;
  for (let at = CHUNK; at < png.length; at += CHUNK) {
    length += rest.write(chunkCommand('', png.subarray(at), viaTmux), length, 'latin1');
    yield CHUNK;
  }
  // One byte more than a chunk tells that others follow.
  return upload(Buffer.from(png.subarray(0, CHUNK + 1)), rest.subarray(0, length), viaTmux);
}

const upload =
  (start: Buffer, rest: Buffer, viaTmux: boolean): Upload =>
  (id) => [chunkCommand(`a=t,f=100,i=${id},`, start, viaTmux), rest];

function chunkCommand(keys: string, remaining: Buffer, viaTmux: boolean): string {
  const text = command(`${keys}m=${remaining.length > CHUNK ? 1 : 0}`, remaining.toString('base64', 0, CHUNK));
  return viaTmux ? passThrough(text) : text;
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
