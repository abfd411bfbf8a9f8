import { show } from '../base/validate.js';
import type { Frame, Widget, WidgetLike } from '../render/frame.js';
import { Rect } from '../render/geometry/rect.js';
import { NO_LIMIT, WidgetBox } from '../widgets/containers/box.js';
import { isReplaced, type MarkdownBlocks, replace, sameBlocks } from './blocks.js';
import { drawContent, heightOf, startsOf } from './content-view.js';
import { blockAt, type Document, fixedDocument, type Piece, type Table } from './document.js';
import { Look, type LookOptions } from './look.js';
import { drawMargins, marginOf } from './margins.js';
import { TableLayout } from './table.js';

/** The options of a `Markdown`, checked. */
export interface Settings extends LookOptions {
  readonly blocks: MarkdownBlocks | undefined;
}

/** A place that does not depend on the width: a piece, and an index into its text, or -1 for the gap above it. */
export interface Anchor {
  readonly piece: number;
  readonly index: number;
}

/** A scroll view tries a text with and without its scrollbar, and the text may be shown twice. */
const LAYOUTS_KEPT = 4;

const layouts = new WeakMap<Document, Layout[]>();

/** The row on which each piece of a document starts, at one width. It is worked out only as far down as it is asked. */
export class Layout {
  private readonly document: Document;
  private readonly width: number;
  private settings: Settings;
  /** The first row of each piece that has been measured, its gap included, and then the row after those. */
  private readonly tops = [0];
  /** The app's widgets, by the first piece of the block. That piece has the widget's height, and the others none. */
  private readonly replacements = new WeakMap<Piece, { readonly widget: WidgetLike; readonly depth: number }>();
  private readonly tables = new WeakMap<Table, TableLayout>();
  private look: Look | undefined;
  /** The document as it was when this was last brought up to date. */
  private seen: { readonly version: number; readonly finished: number; readonly references: number };

  private constructor(document: Document, width: number, settings: Settings) {
    this.document = document;
    this.width = width;
    this.settings = settings;
    this.seen = { version: document.version, finished: document.finished, references: document.references.version };
  }

  static of(document: Document, width: number, settings: Settings): Layout {
    const kept = layouts.get(document) ?? [];
    const known = kept.find((layout) => layout.fits(width, settings));
    const layout = known ?? new Layout(document, width, settings);
    if (kept[0] !== layout) {
      layouts.set(document, [layout, ...kept.filter((other) => other !== layout)].slice(0, LAYOUTS_KEPT));
    }
    layout.settings = settings;
    layout.forgetChanged();
    return layout;
  }

  /** The rows of the whole, but it stops counting once it is past `limit`. */
  height(limit = NO_LIMIT): number {
    this.measureTo(limit, NO_LIMIT);
    return this.tops[this.tops.length - 1];
  }

  /** Draws the pieces that are in view. */
  draw(frame: Frame, area: Rect): void {
    const { tops } = this;
    const top = Math.max(0, frame.buffer.clipTop - area.y);
    const bottom = Math.min(area.bottom, frame.buffer.clipBottom) - area.y;
    if (top >= bottom) return;
    const look = Look.next(this.look, frame, this.settings);
    this.look = look;
    for (let index = this.pieceAt(top), end = this.pieceAt(bottom - 1); index <= end; index++) {
      const height = (tops[index + 1] ?? 0) - tops[index];
      if (height > 0) this.drawPiece(frame, new Rect(area.x, area.y + tops[index], this.width, height), index, look);
    }
  }

  anchorAt(row: number): Anchor {
    const piece = this.pieceAt(row);
    if (piece >= this.document.pieces.length) return { piece, index: 0 };
    const within = row - this.tops[piece] - (this.document.pieces[piece].gap ? 1 : 0);
    const starts = this.startsOf(piece);
    return { piece, index: within < 0 ? -1 : starts[Math.min(within, starts.length - 1)] };
  }

  rowAt({ piece, index }: Anchor): number {
    if (piece >= this.document.pieces.length) return this.height();
    this.measureTo(NO_LIMIT, piece);
    if (index < 0) return this.tops[piece];
    const within = this.startsOf(piece).findLastIndex((start) => start <= index);
    return this.tops[piece] + (this.document.pieces[piece].gap ? 1 : 0) + within;
  }

  private fits(width: number, { showAddresses, blocks }: Settings): boolean {
    return (
      this.width === width &&
      this.seen.references === this.document.references.version &&
      this.settings.showAddresses === showAddresses &&
      sameBlocks(this.settings.blocks, blocks)
    );
  }

  /** Forgets the pieces that were unfinished, and the whole of a growing block if its end changes its start. */
  private forgetChanged(): void {
    const { pieces, version, finished, references } = this.document;
    if (version === this.seen.version) return;
    let from = this.seen.finished;
    this.seen = { version, finished, references: references.version };
    const last: Piece | undefined = pieces[from - 1];
    if (last) {
      const blocks = [...last.path, last.content.block];
      let depth = blocks.findIndex((block) => isReplaced(this.settings.blocks, block));
      if (last.content.kind === 'row' && this.refit(last.content.block, last) && depth < 0) depth = last.path.length;
      if (depth >= 0) while (from > 0 && blockAt(pieces[from - 1], depth) === blocks[depth]) from--;
    }
    this.tops.length = Math.min(this.tops.length, from + 1);
  }

  /** Lays out a table anew, and tells whether that moved its columns. */
  private refit(table: Table, piece: Piece): boolean {
    const before = this.tables.get(table);
    this.tables.delete(table);
    return before !== undefined && !before.equals(this.tableOf(table, piece));
  }

  private tableOf(table: Table, piece: Piece): TableLayout {
    let layout = this.tables.get(table);
    if (!layout) {
      layout = new TableLayout(table, this.roomFor(piece), this.settings.showAddresses, this.seen.references);
      this.tables.set(table, layout);
    }
    return layout;
  }

  /** The piece that shows a row; past the last row, the number of pieces. */
  private pieceAt(row: number): number {
    const { tops } = this;
    this.measureTo(row, NO_LIMIT);
    let [low, high] = [0, tops.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (tops[middle + 1] > row) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private measureTo(row: number, lastPiece: number): void {
    const { tops, document, settings } = this;
    const end = Math.min(document.pieces.length, lastPiece + 1);
    while (tops.length <= end && tops[tops.length - 1] <= row) {
      const index = tops.length - 1;
      if (settings.blocks && this.measureReplaced(index, settings.blocks)) continue;
      const piece = document.pieces[index];
      const { content } = piece;
      const room = this.roomFor(piece);
      const height =
        content.kind === 'row'
          ? this.tableOf(content.block, piece).heightOf(content.index, room)
          : heightOf(content, room, settings.showAddresses);
      tops.push(tops[index] + (piece.gap ? 1 : 0) + height);
    }
  }

  /** Measures the outermost block that starts at a piece and that the app draws, if there is one. */
  private measureReplaced(index: number, blocks: MarkdownBlocks): boolean {
    const { tops, document } = this;
    const piece = document.pieces[index];
    this.replacements.delete(piece);
    for (let depth = 0; depth <= piece.path.length; depth++) {
      const block = blockAt(piece, depth);
      if (!block || !isReplaced(blocks, block)) continue;
      if (index > 0 && blockAt(document.pieces[index - 1], depth) === block) continue;
      let end = index + 1;
      while (end < document.pieces.length && blockAt(document.pieces[end], depth) === block) end++;
      const pieces = document.pieces.slice(index, end);
      const widget = replace(blocks, block, pieces, this.inside(pieces, depth));
      if (widget === undefined) continue;
      const isWidget = typeof widget === 'string' || typeof widget?.draw === 'function';
      const height = isWidget
        ? new WidgetBox(widget, undefined).height(this.roomFor(piece, depth), NO_LIMIT)
        : undefined;
      if (height === undefined) {
        throw new TypeError(
          `blocks.${block.kind} must give a string or a widget with heightAt, but gave ${show(widget)}`,
        );
      }
      this.replacements.set(piece, { widget, depth });
      const bottom = tops[index] + (height > 0 && piece.gap ? 1 : 0) + height;
      while (tops.length <= end) tops.push(bottom);
      return true;
    }
    return false;
  }

  /** A widget of the pieces of a block, without the margins of that block and of those around it. */
  private inside(pieces: readonly Piece[], depth: number): Widget {
    const isLeaf = depth === pieces[0].path.length;
    const settings = isLeaf ? { ...this.settings, blocks: undefined } : this.settings;
    const inner = pieces.map(({ content, path, continued, gap }, index) => ({
      content,
      path: path.slice(depth + 1),
      continued: Math.max(0, continued - depth - 1),
      gap: gap && index > 0,
    }));
    const document = fixedDocument(inner, this.document.references);
    return {
      heightAt: (width) => Layout.of(document, Math.max(1, width), settings).height(),
      draw: (frame, area) => Layout.of(document, Math.max(1, area.width), settings).draw(frame, area),
    };
  }

  private roomFor({ path }: Piece, depth = path.length): number {
    return depth === 0 ? this.width : this.width - marginOf(path, depth, this.width).width;
  }

  private startsOf(index: number): number[] {
    const piece = this.document.pieces[index];
    if (piece.content.kind === 'row' || this.replacements.has(piece)) return [0];
    return startsOf(piece.content, this.roomFor(piece), this.settings.showAddresses);
  }

  private drawPiece(frame: Frame, area: Rect, index: number, look: Look): void {
    const piece = this.document.pieces[index];
    const { content } = piece;
    const replacement = this.replacements.get(piece);
    const depth = replacement?.depth ?? piece.path.length;
    if (depth > 0) drawMargins(frame, area, piece, depth, look);
    const room = this.roomFor(piece, depth);
    const gap = piece.gap ? 1 : 0;
    const inner = new Rect(area.right - room, area.y + gap, room, area.height - gap);
    if (replacement) frame.render(replacement.widget, inner);
    else if (content.kind === 'row') this.tableOf(content.block, piece).draw(frame, inner, content.index, look);
    else drawContent(frame, inner, content, look);

    const next = this.document.pieces[index + 1]?.content;
    if (next?.kind === 'text' && next.joiner !== undefined && !replacement) {
      frame.noteSoftWrap(inner.bottom - 1, inner.x, inner.right, next.joiner);
    }
  }
}
