import { LruCache } from '../base/lru-cache.js';
import { refuse, toCells, toFlag } from '../base/validate.js';
import type { Frame, Widget } from '../render/frame.js';
import { Rect } from '../render/geometry/rect.js';
import { Stylable } from '../render/style/stylable.js';
import type { Block } from '../widgets/block/block.js';
import { chromeSize, drawChrome, toBlock } from '../widgets/block/chrome.js';
import type { WidgetOptions } from '../widgets/shared/widget-options.js';
import { type MarkdownBlocks, toBlocks } from './blocks.js';
import { describeMarkdown } from './describe.js';
import type { Document } from './document.js';
import { countTakable } from './handover.js';
import { IncrementalParser } from './incremental-parser.js';
import { type Anchor, Layout, type Settings } from './layout.js';
import { safeLink } from './look.js';

/** Options of a {@link Markdown}. */
export interface MarkdownOptions extends WidgetOptions {
  /** Shows each link's address after its text. Default `false`. */
  readonly showAddresses?: boolean;
  /** Gives what a link opens, or `undefined` to leave it as text. By default only `http`, `https` and `mailto` open. */
  readonly link?: (address: string) => string | undefined;
  /** Draws kinds of block in your own way. Keep the functions: when one is new, the text is laid out again. */
  readonly blocks?: MarkdownBlocks;
}

/** The characters of the texts that stay parsed for widgets that are made anew in every frame. */
const CACHED_CHARACTERS = 2_000_000;
const ENTRY_OVERHEAD = 200;

let documents: LruCache<string, Document> | undefined;

/**
 * CommonMark, with GitHub's tables, task lists, strikethrough, bare links and alerts. Only the rows in view are drawn.
 *
 * @example
 * ```ts
 * frame.render(new Markdown('# Title\n\nSome **bold** text.'), area);
 * ```
 */
export class Markdown extends Stylable implements Widget {
  /** @internal Above an inline view, the terminal wraps its paragraphs. */
  readonly reflows = true;
  /** Copies share it, so that a text is looked up once. */
  private readonly source: { read(): Document };
  private readonly settings: Settings;
  /** It shows a stream, or blocks that were taken from one. */
  private readonly grows: boolean;
  private readonly block: Block | undefined;

  /** Of a text, or of what is in a stream at the time of drawing. */
  constructor(content: string | MarkdownStream, options: MarkdownOptions = {}) {
    super(options.style);
    const { showAddresses = false, link = safeLink } = options;
    if (typeof link !== 'function') refuse('link', 'a function from an address to what it opens', link);
    this.source = sourceOf(content);
    this.grows = typeof content !== 'string';
    this.settings = { showAddresses: toFlag(showAddresses, 'showAddresses'), link, blocks: toBlocks(options.blocks) };
    this.block = toBlock(options.block);
  }

  /** The rows that all of it takes at a width, its block included. It may stop counting at `limit`. */
  heightAt(width: number, _state?: unknown, limit?: number): number {
    return chromeSize(this.block).height + this.layoutAt(width).height(limit);
  }

  /** Draws the rows that are in view. */
  draw(frame: Frame, area: Rect): void {
    const inner = drawChrome(frame, area, this.style, this.block);
    if (frame.narrator) {
      const { y, height } = inner.intersection(frame.clip);
      const layout = this.layoutAt(area.width);
      const [first, last] = [y, y + height - 1].map((row) => layout.anchorAt(Math.max(0, row - inner.y)).piece);
      frame.narrator.describe(describeMarkdown(this.source.read(), first, height > 0 ? last : -1, this.grows), inner);
    }
    if (!inner.isEmpty) frame.render({ draw: () => this.layoutAt(area.width).draw(frame, inner) }, inner);
  }

  /** @internal The place at which a row begins. A scroll view keeps it at the top through a resize. */
  anchorAt(width: number, row: number): Anchor {
    const above = this.rowsAbove;
    return row < above ? { piece: -1, index: row } : this.layoutAt(width).anchorAt(row - above);
  }

  /** @internal */
  rowAt(width: number, anchor: Anchor): number {
    return anchor.piece < 0 ? anchor.index : this.rowsAbove + this.layoutAt(width).rowAt(anchor);
  }

  /** @internal A copy that shows another document. */
  showing(document: Document): this {
    return this.copyWith({ source: { read: () => document } });
  }

  private get rowsAbove(): number {
    return this.block?.inner(new Rect(0, 0, 1, 1)).y ?? 0;
  }

  private layoutAt(width: number): Layout {
    const inner = toCells(width, 'width') - chromeSize(this.block).width;
    return Layout.of(this.source.read(), Math.max(1, inner), this.settings);
  }
}

/**
 * Markdown that arrives in tokens, as from a language model. A token costs the same however much came before it.
 *
 * @example
 * ```ts
 * const reply = new MarkdownStream();
 * reply.append('Some **bo');
 * frame.render(new Markdown(reply), area);
 * ```
 */
export class MarkdownStream {
  /** @internal */
  readonly parser = new IncrementalParser();
  private decoder: InstanceType<typeof TextDecoder> | undefined;

  /** Adds text, or UTF-8 bytes. It may be split anywhere, even inside a character. Parsing waits until it is drawn. */
  append(token: string | Uint8Array): void {
    if (typeof token !== 'string' && !ArrayBuffer.isView(token)) refuse('A token', 'a string or bytes', token);
    if (this.parser.isEnded) throw new Error('This MarkdownStream has ended: make a new one for the next text');
    if (typeof token === 'string') this.parser.append(this.flushBytes() + token);
    else {
      this.decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
      this.parser.append(this.decoder.decode(token, { stream: true }));
    }
  }

  /** Says that no more will come. All of it is now finished, and it shows as the whole text would. */
  end(): void {
    this.parser.append(this.flushBytes());
    this.parser.end();
  }

  /**
   * Removes the blocks that can no longer change, and gives them as a widget, as for `tui.insertBefore`. Of a long
   * code block, list, quote or table it takes the finished lines. Give it the options that you draw the stream with.
   */
  takeFinished(options: MarkdownOptions = {}): Markdown | undefined {
    const widget = new Markdown(this, options);
    const count = countTakable(this.parser, options.blocks);
    return count > 0 ? widget.showing(this.parser.take(count)) : undefined;
  }

  private flushBytes(): string {
    return this.decoder?.decode() ?? '';
  }
}

function sourceOf(content: string | MarkdownStream): { read(): Document } {
  if (content instanceof MarkdownStream) return content.parser;
  if (typeof content !== 'string') refuse('content', 'a string or a MarkdownStream', content);
  let document: Document | undefined;
  return { read: () => (document ??= documentOf(content)) };
}

function documentOf(text: string): Document {
  documents ??= new LruCache(CACHED_CHARACTERS);
  let document = documents.get(text);
  if (!document) {
    const parser = new IncrementalParser();
    parser.append(text);
    parser.end();
    document = parser.read();
    documents.set(text, document, text.length + ENTRY_OVERHEAD);
  }
  return document;
}
