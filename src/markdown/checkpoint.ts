// markdown-it parses a whole text at a time. To go on from the middle of one, it is given a few made-up lines that put
// it in the same state, inside the same quotes, list items and open block, and then the rest of the text.
import type { Container, Leaf } from './document.js';

/** A block that goes on after a checkpoint. */
export interface OpenBlock {
  readonly block: Leaf;
  /** The source that opens such a block. It ends in a line end unless the checkpoint is inside a line. */
  readonly opener: string;
  /** The lines or rows that it has so far. */
  readonly count: number;
  readonly inComment?: boolean;
}

/** A place in the source after which parsing can start again. */
export interface Checkpoint {
  readonly path: readonly Container[];
  readonly open?: OpenBlock;
  /** Whether nothing has been shown before it. */
  readonly isTop: boolean;
}

export const TOP: Checkpoint = { path: [], isTop: true };

/** Stands for the earlier parts of a long paragraph. It has no width. */
export const PARAGRAPH_OPENER = '\u2060';

/** The made-up lines. Each container opens on a line of its own, with an empty heading, which no line can continue. */
export function preambleOf({ path, open }: Checkpoint): string {
  let preamble = '';
  let margin = '';
  for (const container of path) {
    preamble += `${margin}${markerOf(container)}#\n`;
    margin += container.kind === 'quote' ? '> ' : ' '.repeat(container.indent);
  }
  return open ? preamble + open.opener.replace(/^(?=.)/gm, margin) : preamble;
}

/** An item's marker can have up to 3 blanks before it, 9 digits, and 4 blanks after it. */
function markerOf(container: Container): string {
  if (container.kind === 'quote') return '> ';
  const { indent, number, delimiter } = container;
  const marker = number === undefined ? delimiter : '1'.repeat(Math.min(9, indent - 2)) + delimiter;
  return marker.padStart(indent - 4).padEnd(indent);
}

/** A paragraph is cut at the first end of a sentence or line past this length that is outside of any markup. */
export const PART_LENGTH = 4000;

/**
 * Where the part of a long paragraph that starts at `from` ends, or -1 if it runs to the end. Only the text up to the
 * cut decides, so it falls in the same place however the text arrives.
 */
export function findCut(text: string, from: number): number {
  if (text.length <= from + PART_LENGTH) return -1;
  const marks = /[`*~]+|[[\]()| \t\n]|(?<=。)(?=[^`*~])/g;
  marks.lastIndex = from;
  const open = { '`': false, '*': false, '~': false, '|': false, brackets: 0 };
  // The last resort, for text without spaces.
  const letters = /(?<=[a-z\d\p{sc=Han}])[a-z\d\p{sc=Han}]/giu;
  letters.lastIndex = from + 3 * PART_LENGTH;
  let withinWord = letters.exec(text)?.index ?? Infinity;
  for (const { 0: mark, index } of text.matchAll(marks)) {
    if (index >= withinWord && open.brackets === 0) return withinWord;
    if (index >= withinWord) withinWord = Infinity;
    const first = mark[0];
    if (first === '`' || (!open['`'] && (first === '*' || mark === '~~'))) open[first as '*'] = !open[first as '*'];
    else if (first === '|') open['|'] = true;
    else if (first === '[' || first === '(') open.brackets++;
    else if (first === ']' || first === ')') open.brackets = Math.max(0, open.brackets - 1);
    else if (mark.trim() === '') {
      const length = index - from;
      const endsSentence = mark === '\n' || '.!?。'.includes(text[index - 1]);
      const isClean = endsSentence && !Object.values(open).some(Boolean);
      if (length >= (isClean ? PART_LENGTH : 2 * PART_LENGTH) && text[index - 1] !== '\\') return index;
      if (mark === '\n') open['|'] = false;
    }
  }
  return withinWord < Infinity && open.brackets === 0 ? withinWord : -1;
}
