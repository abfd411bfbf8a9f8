/** Shows a PNG at the cursor, stretched over exactly these cells. */
export function iterm2Image(png: Buffer, columns: number, rows: number): Buffer {
  const options = `inline=1;size=${png.length};width=${columns};height=${rows};preserveAspectRatio=0;doNotMoveCursor=1`;
  return Buffer.from(`\x1b]1337;File=${options}:${png.toString('base64')}\x07`, 'latin1');
}
