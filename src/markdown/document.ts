// A document is a flat list of pieces: a paragraph, a line of code, a row of a table. Each names the quotes and list
// items around it. So a long block grows at its end, like the document, and nothing above has to be looked at again.
import type { Alignment } from '../render/text/alignment.js';
import type { Inline, References } from './inline.js';

/** The kinds of GitHub's alerts, such as `> [!NOTE]`. */
export type MarkdownAlert = 'note' | 'tip' | 'important' | 'warning' | 'caution';

export interface Quote {
  readonly kind: 'quote';
  alert?: MarkdownAlert;
}

export interface Item {
  readonly kind: 'item';
  /** The same object for all the items of a list. */
  readonly list: object;
  /** The bullet, or the character after the number. */
  readonly delimiter: string;
  readonly number: number | undefined;
  /** The columns that its content is indented by in the source. */
  readonly indent: number;
  checked?: boolean;
}

export type Container = Quote | Item;

export interface Prose {
  readonly kind: 'paragraph' | 'heading';
  /** From 1 to 6 for a heading, and 0 for a paragraph. */
  readonly level: number;
}

export interface CodeBlock {
  readonly kind: 'code';
  readonly language: string;
  readonly lines: string[];
}

export interface Table {
  readonly kind: 'table';
  readonly alignments: readonly Alignment[];
  /** The header, and then the body. */
  readonly rows: (readonly Inline[])[];
  /** How many of the rows can no longer change. */
  finishedRows: number;
  /** The rows that it had when its first ones went to the scrollback, where their columns cannot move. */
  rowsWhenTaken?: number;
}

export type Content =
  /** `joiner` is set on the later parts of a long paragraph: what stood between this part and the one before. */
  | { readonly kind: 'text'; readonly block: Prose; readonly inline: Inline; readonly joiner?: string }
  | { readonly kind: 'code'; readonly block: CodeBlock; readonly index: number }
  | { readonly kind: 'row'; readonly block: Table; readonly index: number }
  | { readonly kind: 'html'; readonly block: { readonly kind: 'html' }; readonly text: string }
  | { readonly kind: 'rule'; readonly block: { readonly kind: 'rule' } }
  /** The title of an alert, or with no `alert` the blank row of an empty container. */
  | { readonly kind: 'label'; readonly block: { readonly kind: 'label' }; readonly alert?: MarkdownAlert };

export type Leaf = Content['block'];

export interface Piece {
  readonly content: Content;
  /** The containers around it, from the outside in. */
  readonly path: readonly Container[];
  /** How many of those began before it. The others show their markers on its first row. */
  readonly continued: number;
  /** Whether a blank row goes above it. */
  readonly gap: boolean;
}

/** The container of a piece at a depth, or its own block at the depth past those. */
export function blockAt({ path, content }: Piece, depth: number): Container | Leaf | undefined {
  return depth === path.length ? content.block : path[depth];
}

/** The pieces of a text, as a layout reads them. */
export interface Document {
  readonly pieces: readonly Piece[];
  /** How many pieces, from the first, can no longer change. */
  readonly finished: number;
  /** Goes up whenever the pieces after those change. */
  readonly version: number;
  readonly references: References;
}

/** A document of pieces that will not change. */
export function fixedDocument(pieces: readonly Piece[], references: References): Document {
  return { pieces, finished: pieces.length, version: 0, references };
}
