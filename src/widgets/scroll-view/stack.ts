import { toCells } from '../../base/validate.js';
import type { Widget, WidgetLike } from '../../render/frame.js';
import { Line } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { Text } from '../../render/text/text.js';
import { isEntity } from '../containers/box.js';
import { holdsEntities } from '../containers/container.js';
import { anchorIn, type EntryAnchor, rowIn } from '../shared/anchor.js';

/** An entry in the list of a scroll view: a widget that knows its height, or any other with the rows that it gets. */
export type ScrollViewItem = WidgetLike | { readonly content: WidgetLike; readonly height: number };

function isSized(item: ScrollViewItem): item is Exclude<ScrollViewItem, WidgetLike> {
  return typeof item === 'object' && item !== null && !('draw' in item) && 'content' in item;
}

export function widgetOf(item: ScrollViewItem): WidgetLike {
  return isSized(item) ? item.content : item;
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
      if (isNew) live[index] = holdsEntities(widgetOf(item));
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

  /** Whether an item takes part in a frame even out of view. */
  isLive(index: number): boolean {
    return this.live[index];
  }

  anchorAt(row: number): EntryAnchor | undefined {
    const index = this.tops.findLastIndex((top, item) => top <= row && item < this.items.length);
    if (index < 0) return undefined;
    return { index, within: anchorIn(this.items[index], this.width, this.heights[index], row - this.tops[index]) };
  }

  rowAt({ index, within }: EntryAnchor): number {
    if (index >= this.items.length) return this.height;
    return this.tops[index] + rowIn(this.items[index], this.width, this.heights[index], within);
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
