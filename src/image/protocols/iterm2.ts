import type { Work } from '../job.js';

/** A multiple of 3, so that the parts join without padding. */
const STEP = 48 * 1024;

/** The sequence that shows a PNG at the cursor, stretched over exactly these cells. */
export function* iterm2Image(png: Buffer, columns: number, rows: number): Work<Buffer> {
  const options = `inline=1;size=${png.length};width=${columns};height=${rows};preserveAspectRatio=0;doNotMoveCursor=1`;
  const head = `\x1b]1337;File=${options}:`;
  const sequence = Buffer.allocUnsafe(head.length + 4 * Math.ceil(png.length / 3) + 1);
  let length = sequence.write(head, 'latin1');
  for (let at = 0; at < png.length; at += STEP) {
    length += sequence.write(png.toString('base64', at, at + STEP), length, 'latin1');
    yield Math.min(STEP, png.length - at);
  }
  sequence.write('\x07', length, 'latin1');
  return sequence;
}
