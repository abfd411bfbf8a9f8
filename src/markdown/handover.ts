// Which finished pieces of a stream can go to the scrollback, where nothing can be drawn again.
import { isReplaced, type MarkdownBlocks } from './blocks.js';
import { blockAt, type Piece } from './document.js';
import type { IncrementalParser } from './incremental-parser.js';
import type { Inline } from './inline.js';

/** What later text could still restyle is kept back, but only for about this many rows, so that the view stays small. */
const HELD_ROWS = 16;
const TYPICAL_WIDTH = 80;

/** How many pieces, from the first, can be taken. */
export function countTakable(parser: IncrementalParser, blocks: MarkdownBlocks | undefined): number {
  const { pieces, finished } = parser.read();
  if (parser.isEnded) return finished;
  const { path, open } = parser.checkpoint;
  const growing = open ? [...path, open.block] : path;

  // A later row can widen a table's columns, and a later definition can make a link of `[text]`.
  let count = finished;
  for (let index = pieces.length - 1, rows = 0; index >= 0 && rows <= HELD_ROWS; index--) {
    const { content, gap } = pieces[index];
    const inlines = inlinesOf(pieces[index]);
    const length = inlines.reduce((sum, { source }) => sum + source.length, 0);
    rows += Math.max(1, Math.ceil(length / TYPICAL_WIDTH)) + (gap ? 1 : 0);
    if (index >= finished || rows > HELD_ROWS) continue;
    const startsOpenTable = content.kind === 'row' && content.index === 0 && content.block === open?.block;
    if (startsOpenTable || inlines.some((inline) => inline.awaitsDefinition)) count = index;
  }

  // The app's own widget for a block is made once, from the whole block.
  const last = pieces[count - 1];
  if (!last || !blocks) return count;
  const depth = [...last.path, last.content.block].findIndex((block, at) => {
    const goesOn = count < finished ? blockAt(pieces[count], at) === block : growing[at] === block;
    return goesOn && isReplaced(blocks, block);
  });
  if (depth >= 0) while (count > 0 && blockAt(pieces[count - 1], depth) === blockAt(last, depth)) count--;
  return count;
}

function inlinesOf({ content }: Piece): readonly Inline[] {
  return content.kind === 'text' ? [content.inline] : content.kind === 'row' ? content.block.rows[content.index] : [];
}
