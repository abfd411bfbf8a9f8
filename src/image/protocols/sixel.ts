import type { Work } from '../job.js';
import type { Box } from '../scale/resample.js';
import { type IndexedPicture, TRANSPARENT, toPercent } from './quantize.js';

const BAND = 6;
/** The character for a column of no pixels. The others add one bit a pixel, from the top. */
const EMPTY = 0x3f;
const [REPEAT, COLOR, CARRIAGE_RETURN, NEXT_BAND] = Array.from('!#$-', (character) => character.charCodeAt(0));

/**
 * Encodes a part of a picture as one sixel sequence. Transparent pixels leave the screen as it is. `wholePalette` defines
 * the unused colours too: tmux passes a gap on as an invalid colour, and xterm then drops the picture.
 */
export function* encodeSixel(picture: IndexedPicture, box: Box, wholePalette = false): Work<Buffer> {
  const encoder = new BandEncoder(picture, box);
  const bands: Uint8Array[] = [];
  for (let top = 0; top < box.height; top += BAND) {
    bands.push(encoder.encode(top));
    yield box.width * BAND * 3;
  }
  const definitions = picture.palette.map((color, index) => {
    const channels = [color >> 16, (color >> 8) & 255, color & 255].map(toPercent);
    return wholePalette || encoder.used[index] ? `#${index};2;${channels.join(';')}` : '';
  });
  const head = `\x1bP0;1;0q"1;1;${box.width};${box.height}${definitions.join('')}`;
  return Buffer.concat([Buffer.from(head), ...bands, Buffer.from('\x1b\\')]);
}

/** Links the columns in which each colour occurs, so that a band costs its pixels, not its width times its colours. */
class BandEncoder {
  readonly used = new Uint8Array(256);
  private readonly picture: IndexedPicture;
  private readonly box: Box;
  /** By colour, the first and last node of its list. Node 0 is none. */
  private readonly heads = new Int32Array(256);
  private readonly tails = new Int32Array(256);
  /** By node. */
  private readonly columns: Int32Array;
  private readonly patterns: Uint8Array;
  private readonly links: Int32Array;
  private readonly output: Uint8Array;
  private length = 0;

  constructor(picture: IndexedPicture, box: Box) {
    this.picture = picture;
    this.box = box;
    const nodes = box.width * BAND + 1;
    this.columns = new Int32Array(nodes);
    this.patterns = new Uint8Array(nodes);
    this.links = new Int32Array(nodes);
    this.output = new Uint8Array(nodes * 10 + 256 * 5);
  }

  encode(top: number): Uint8Array {
    this.link(top);
    this.length = 0;
    if (top > 0) this.output[this.length++] = NEXT_BAND;
    for (let color = 0, first = true; color < TRANSPARENT; color++) {
      if (this.heads[color] === 0) continue;
      if (!first) this.output[this.length++] = CARRIAGE_RETURN;
      first = false;
      this.writeColor(color);
    }
    return this.output.slice(0, this.length);
  }

  private link(top: number): void {
    const { heads, tails, columns, patterns, links, box } = this;
    const { width, indices } = this.picture;
    const rows = Math.min(BAND, box.height - top);
    heads.fill(0);
    tails.fill(0);
    for (let x = 0, count = 0; x < box.width; x++) {
      for (let row = 0, at = (box.y + top) * width + box.x + x; row < rows; row++, at += width) {
        const color = indices[at];
        const tail = tails[color];
        if (tail !== 0 && columns[tail] === x) {
          patterns[tail] |= 1 << row;
          continue;
        }
        tails[color] = ++count;
        columns[count] = x;
        patterns[count] = 1 << row;
        links[count] = 0;
        if (tail === 0) heads[color] = count;
        else links[tail] = count;
      }
    }
  }

  private writeColor(color: number): void {
    const { columns, patterns, links } = this;
    this.used[color] = 1;
    this.writeCommand(COLOR, color);
    for (let node = this.heads[color], x = 0; node !== 0;) {
      const start = columns[node];
      const pattern = patterns[node];
      this.writeRun(0, start - x);
      for (x = start; node !== 0 && columns[node] === x && patterns[node] === pattern; node = links[node]) x++;
      this.writeRun(pattern, x - start);
    }
  }

  private writeRun(pattern: number, count: number): void {
    if (count > 3) this.writeCommand(REPEAT, count);
    for (let left = count > 3 ? 1 : count; left > 0; left--) this.output[this.length++] = EMPTY + pattern;
  }

  private writeCommand(command: number, value: number): void {
    this.output[this.length++] = command;
    let power = 1;
    while (power * 10 <= value) power *= 10;
    for (; power > 0; power = (power / 10) | 0) this.output[this.length++] = 0x30 + (((value / power) | 0) % 10);
  }
}
