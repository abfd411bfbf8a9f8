import { show, toCells } from '../base/validate.js';
import type { HelpItem } from '../events/types.js';
import type { Frame, Widget } from '../render/frame.js';
import type { Rect, Size } from '../render/geometry/rect.js';
import { Stylable } from '../render/style/stylable.js';
import { Style, type StyleLike } from '../render/style/style.js';
import { type Alignment, alignedOffset, toAlignment } from '../render/text/alignment.js';
import { textWidth } from '../render/text/unicode.js';
import type { Block } from './block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from './block/chrome.js';
import { toArray } from './shared/source.js';
import type { WidgetOptions } from './shared/widget-options.js';

/** Options of a {@link HelpBar}. */
export interface HelpBarOptions extends WidgetOptions {
  /** Stands between entries. Default two spaces. */
  readonly separator?: string;
  /** Default `'left'`. */
  readonly alignment?: Alignment;
  /** The style of the keys. */
  readonly keyStyle?: StyleLike;
  /** The style of the labels. */
  readonly labelStyle?: StyleLike;
}

interface HelpRow {
  readonly items: HelpItem[];
  width: number;
}

const MORE = ' …';

/**
 * Keys and what they do, on as many rows as the area has. Entries that do not fit are left out whole, behind a `…`.
 *
 * @example
 * const keymap = new Keymap({ quit: { keys: 'q', action: 'quit' } });
 * frame.render(new HelpBar(keymap.help()), area);
 */
export class HelpBar extends Stylable implements Widget {
  private readonly items: readonly HelpItem[];
  private readonly separator: string;
  private readonly alignment: Alignment;
  private readonly keyStyle: Style;
  private readonly labelStyle: Style;
  private readonly block: Block | undefined;

  /** Put the entries that matter most first. */
  constructor(items: Iterable<HelpItem>, options: HelpBarOptions = {}) {
    super(options.style);
    this.items = toArray(items, 'items');
    this.separator = options.separator ?? '  ';
    this.alignment = toAlignment(options.alignment) ?? 'left';
    this.keyStyle = Style.from(options.keyStyle);
    this.labelStyle = Style.from(options.labelStyle);
    this.block = toBlock(options.block);
  }

  /** The rows that all entries take at a width, the block's included. */
  heightAt(width: number): number {
    const chrome = chromeSize(this.block);
    return this.rows(toCells(width, 'width') - chrome.width).length + chrome.height;
  }

  /** The size at which every entry shows, on as few rows as there is width for. */
  preferredSize(available: Size): Size {
    const rows = this.rows(available.width - chromeSize(this.block).width);
    const width = rows.reduce((widest, row) => Math.max(widest, row.width), 0);
    return sizeWithChrome({ width, height: rows.length }, this.block, available);
  }

  /** Draws the entries that fit. */
  draw(frame: Frame, area: Rect): void {
    const inner = drawChrome(frame, area, this.style, this.block);
    if (inner.isEmpty) return;
    if (frame.narrator) {
      const keys = this.items.map(({ keys, label }) => `${keys}: ${label}`).join(', ');
      frame.narrator.describe({ lines: [keys && `Keys. ${keys}`], namesKeys: true }, area);
    }
    const keyStyle = frame.styleFor('key', 'bold').patch([this.style, this.keyStyle]);
    const labelStyle = frame.styleFor('muted').patch([this.style, this.labelStyle]);
    const rows = this.rows(inner.width);
    rows.slice(0, inner.height).forEach((row, index) => {
      const isCut = index === inner.height - 1 && rows.length > inner.height;
      if (isCut) this.makeRoom(row, inner.width);
      let x = inner.x + Math.max(0, alignedOffset(this.alignment, inner.width, row.width));
      const write = (text: string, style: Style) => {
        x = frame.buffer.write(x, inner.y + index, text, style, inner.right - x);
      };
      row.items.forEach(({ keys, label }, place) => {
        if (place > 0) write(this.separator, labelStyle);
        write(keys, keyStyle);
        write(` ${label}`, labelStyle);
      });
      if (isCut) write(MORE, labelStyle);
    });
  }

  private rows(width: number): HelpRow[] {
    const gap = textWidth(this.separator);
    const rows: HelpRow[] = [];
    for (const item of this.items) {
      const row = rows.at(-1);
      const cells = widthOf(item);
      if (row && row.width + gap + cells <= width) {
        row.items.push(item);
        row.width += gap + cells;
      } else rows.push({ items: [item], width: cells });
    }
    return rows;
  }

  private makeRoom(row: HelpRow, width: number): void {
    row.width += MORE.length;
    const dropped = row.width > width && row.items.length > 1 ? row.items.pop() : undefined;
    if (dropped) row.width -= widthOf(dropped) + textWidth(this.separator);
  }
}

function widthOf(item: HelpItem): number {
  if (typeof item?.keys !== 'string' || typeof item.label !== 'string') {
    throw new TypeError(`An item of a HelpBar must be { keys, label }, both strings, but is ${show(item)}`);
  }
  return textWidth(item.keys) + 1 + textWidth(item.label);
}
