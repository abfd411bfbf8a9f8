// Markdown as a screen reader is told it: the words, with what the marks stood for said in words too.
import type { Description, LogEntry } from '../render/narrator.js';
import { rowText, withCommas } from '../widgets/shared/describe.js';
import type { Content, Document, Piece } from './document.js';
import { IMAGE, type Inline, STRUCK } from './inline.js';

/** The finished pieces from `first` to `last` are in view. Of a text that grows, all that are finished are told. */
export function describeMarkdown(document: Document, first: number, last: number, grows: boolean): Description {
  const { pieces, finished } = document;
  const lines = linesOf(pieces.slice(first, Math.min(last + 1, finished))).map(({ text }) => text);
  return { lines, log: grows ? linesOf(pieces.slice(0, finished)) : undefined };
}

function linesOf(pieces: readonly Piece[]): LogEntry[] {
  return pieces.map((piece) => ({ id: piece.content, text: marksOf(piece) + contentText(piece.content) }));
}

/** The quotes and items that begin with a piece. */
function marksOf({ path, continued }: Piece): string {
  return path
    .slice(continued)
    .map((block) => {
      if (block.kind === 'quote') return block.alert ? '' : 'Quote: ';
      const box = block.checked === undefined ? '' : block.checked ? 'Done: ' : 'To do: ';
      return `${block.number === undefined ? '-' : `${block.number}.`} ${box}`;
    })
    .join('');
}

function contentText(content: Content): string {
  switch (content.kind) {
    case 'text': {
      const isHeading = content.block.kind === 'heading' && content.joiner === undefined;
      return (isHeading ? `Heading ${content.block.level}: ` : '') + inlineText(content.inline);
    }
    case 'code': {
      const { block, index } = content;
      return (index === 0 ? `${withCommas('Code', block.language)}: ` : '') + (block.lines[index] ?? '');
    }
    case 'row': {
      const [headers, cells] = [0, content.index].map((row) => content.block.rows[row].map(inlineText));
      return content.index === 0 ? `Table: ${withCommas(...headers)}` : rowText(headers, cells);
    }
    case 'html':
      return content.text;
    case 'label':
      return content.alert ? `${content.alert[0].toUpperCase()}${content.alert.slice(1)}:` : '';
    default:
      return '';
  }
}

function inlineText(inline: Inline): string {
  const spoken = ({ text, marks }: { text: string; marks: number }): string =>
    marks & STRUCK ? `(struck out: ${text})` : marks & IMAGE && text !== 'image' ? `(image: ${text})` : text;
  return inline
    .lines(true)
    .map((runs) => runs.map(spoken).join(''))
    .join(' ');
}
