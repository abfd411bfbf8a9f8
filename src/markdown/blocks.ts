// How an app draws a kind of block in its own way.
import { oneOf, refuse } from '../base/validate.js';
import type { Widget, WidgetLike } from '../render/frame.js';
import type { Container, Leaf, MarkdownAlert, Piece } from './document.js';

/** What a function in {@link MarkdownBlocks} is told about every kind of block. */
export interface MarkdownBlock {
  /** Its text without markup; of a code block, the code. */
  readonly text: string;
  /** The block as it would be drawn. Of a quote or a list item, what is inside it, without the bar or marker. */
  readonly content: Widget;
}

/** Gives a string or a widget with a natural height to draw in place of a block, or `undefined` for the usual look. */
export type MarkdownBlockView<Details = unknown> = (block: MarkdownBlock & Details) => WidgetLike | undefined;

/** For each kind of block, a function that gives a widget to draw in its place. */
export interface MarkdownBlocks {
  /** A paragraph. */
  readonly paragraph?: MarkdownBlockView;
  /** A heading. `level` is from 1 to 6. */
  readonly heading?: MarkdownBlockView<{ readonly level: number }>;
  /** A code block. `language` is the first word after its fence, or empty. */
  readonly code?: MarkdownBlockView<{ readonly language: string }>;
  /** A table. `rows` holds the text of its cells, with the header first. */
  readonly table?: MarkdownBlockView<{ readonly rows: readonly (readonly string[])[] }>;
  /** A quote, or with `alert` one of GitHub's alerts. */
  readonly quote?: MarkdownBlockView<{ readonly alert: MarkdownAlert | undefined }>;
  /** An item of a list. It has a `number` in an ordered list, and `checked` if it is a task. */
  readonly item?: MarkdownBlockView<{ readonly number: number | undefined; readonly checked: boolean | undefined }>;
  /** A block of HTML. */
  readonly html?: MarkdownBlockView;
  /** A horizontal rule. */
  readonly rule?: MarkdownBlockView;
}

const KINDS = ['paragraph', 'heading', 'code', 'table', 'quote', 'item', 'html', 'rule'] as const;

/** Checks the `blocks` option. One that replaces nothing gives `undefined`. */
export function toBlocks(blocks: MarkdownBlocks | undefined): MarkdownBlocks | undefined {
  if (blocks === undefined) return undefined;
  if (typeof blocks !== 'object' || blocks === null)
    refuse('blocks', 'an object such as { code: (block) => … }', blocks);
  for (const [kind, view] of Object.entries(blocks)) {
    oneOf(kind, KINDS, 'A kind of block');
    if (view !== undefined && typeof view !== 'function') refuse(`blocks.${kind}`, 'a function', view);
  }
  return KINDS.some((kind) => blocks[kind]) ? blocks : undefined;
}

export function sameBlocks(a: MarkdownBlocks | undefined, b: MarkdownBlocks | undefined): boolean {
  return a === b || KINDS.every((kind) => a?.[kind] === b?.[kind]);
}

export function isReplaced(blocks: MarkdownBlocks | undefined, block: Container | Leaf | undefined): boolean {
  return block !== undefined && block.kind !== 'label' && blocks?.[block.kind] !== undefined;
}

/** Asks the app for a widget in place of a block that `isReplaced`. */
export function replace(
  blocks: MarkdownBlocks,
  block: Container | Leaf,
  pieces: readonly Piece[],
  content: Widget,
): WidgetLike | undefined {
  const common = { text: pieces.map(textOf).join('').slice(1), content };
  switch (block.kind) {
    case 'heading':
      return blocks.heading?.({ ...common, level: block.level });
    case 'code':
      return blocks.code?.({ ...common, language: block.language });
    case 'table':
      return blocks.table?.({ ...common, rows: block.rows.map((cells) => cells.map(String)) });
    case 'quote':
      return blocks.quote?.({ ...common, alert: block.alert });
    case 'item':
      return blocks.item?.({ ...common, number: block.number, checked: block.checked });
    case 'label':
      return undefined;
    default:
      return blocks[block.kind]?.(common);
  }
}

/** The text of a piece, after the one character that parts it from the piece before. */
function textOf({ content }: Piece, index: number): string {
  if (content.kind === 'text') return (index > 0 ? (content.joiner ?? '\n') : '\n') + content.inline;
  if (content.kind === 'code') return `\n${content.block.lines[content.index]}`;
  if (content.kind === 'row') return `\n${content.block.rows[content.index].join('\t')}`;
  return content.kind === 'html' ? `\n${content.text}` : '';
}
