import { toCells } from '../../base/validate.js';
import type { Widget, WidgetLike } from '../../render/frame.js';
import { Line } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { Text } from '../../render/text/text.js';
import { Paragraph } from '../paragraph/paragraph.js';
import type { TextAnchor } from '../paragraph/row-index.js';

/** An entry in the list of a scroll view: a widget that knows its height, or any other with the rows that it gets. */
export type ScrollViewItem = WidgetLike | { readonly content: WidgetLike; readonly height: number };

function isSized(item: ScrollViewItem): item is Exclude<ScrollViewItem, WidgetLike> {
  return typeof item === 'object' && item !== null && !('draw' in item) && 'content' in item;
}

export function widgetOf(item: ScrollViewItem): WidgetLike {
  return isSized(item) ? item.content : item;
}

/** A place in the content that outlasts a change of width: a place in an item's text, or else a share of its height. */
export interface Anchor {
  readonly item: number;
  readonly within: TextAnchor | number;
}

/** An entity changes without being replaced, and is in the Tab order only while it is drawn. */
function isEntity(item: WidgetLike): boolean {
  return typeof item === 'object' && 'despawn' in item;
}

/**
 * Where each item of a scroll view's content starts. A widget never changes, so one that is out of view is measured
 * again only when the width changes or another takes its place.
 */
export class Stack {
  /** -1 before the first measuring. */
  width = -1;
  /** The first row of each item, and then the height of all. */
  readonly tops: number[] = [0];
  private readonly items: ScrollViewItem[] = [];
  private readonly heights: number[] = [];
  private readonly live: boolean[] = [];

  get height(): number {
    return this.tops[this.items.length];
  }

  /** The rows from `top` up to `bottom` are in view. `fixed` is the height of a content that is one widget. */
  measure(items: readonly ScrollViewItem[], width: number, top: number, bottom: number, fixed?: number): void {
    const { tops, heights, live } = this;
    const last = items.length - 1;
    for (let index = 0; index <= last; index++) {
      const item = items[index];
      const isNew = item !== this.items[index];
      if (isNew) live[index] = isEntity(widgetOf(item));
      const inView = tops[index] <= bottom && tops[index] + heights[index] >= top;
      if (isNew || width !== this.width || live[index] || inView || index === last) {
        this.items[index] = item;
        heights[index] = fixed ?? heightOf(item, width);
      }
      tops[index + 1] = tops[index] + heights[index];
    }
    this.items.length = heights.length = live.length = items.length;
    tops.length = items.length + 1;
    this.width = width;
  }

  /** Whether an item is drawn even out of view. */
  isLive(index: number): boolean {
    return this.live[index] || this.items.length === 1;
  }

  anchorAt(row: number): Anchor | undefined {
    const index = this.tops.findLastIndex((top, item) => top <= row && item < this.items.length);
    if (index < 0) return undefined;
    const item = this.items[index];
    const rows = row - this.tops[index];
    const share = rows / Math.max(1, this.heights[index]);
    return { item: index, within: item instanceof Paragraph ? item.anchorAt(this.width, rows) : share };
  }

  rowAt({ item: index, within }: Anchor): number {
    if (index >= this.items.length) return this.height;
    const item = this.items[index];
    if (typeof within === 'number') return this.tops[index] + Math.round(within * this.heights[index]);
    return this.tops[index] + (item instanceof Paragraph ? item.rowAt(this.width, within) : 0);
  }
}

export function heightOf(item: ScrollViewItem, width: number): number {
  if (isSized(item)) return toCells(item.height, "An entry's height");
  const isText = typeof item === 'string' || item instanceof Line || item instanceof Span;
  const widget: Widget = isText ? new Text(item) : item;
  const height = widget?.heightAt?.(width) ?? widget?.preferredSize?.({ width, height: 0x3fffffff }).height;
  if (height !== undefined) return toCells(height, 'heightAt(width)');
  const name = (isEntity(item) ? (item as { component?: object }).component : item)?.constructor?.name;
  throw new TypeError(
    `A ScrollView cannot tell how tall a ${name} is: give that a heightAt(width) method, list it as { content, height }, or give the view a contentHeight`,
  );
}
