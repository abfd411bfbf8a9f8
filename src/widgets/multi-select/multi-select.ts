import type { Frame, StatefulWidget } from '../../render/frame.js';
import type { Rect, Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { Span } from '../../render/text/span.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { MatchList, type PickerOptions } from '../picker/match-list.js';
import type { Choice } from '../shared/choice.js';
import { toArray } from '../shared/source.js';
import { checkState } from '../shared/stored.js';
import { Marks, type ToggleOptions } from '../shared/toggle.js';
import { MultiSelectState } from './multi-select-state.js';

/** Options of a {@link MultiSelect}. */
export interface MultiSelectOptions extends PickerOptions, ToggleOptions {}

/**
 * Items to mark any number of, narrowed by typing.
 *
 * @example
 * const picked = await ctx.modal(new MultiSelect(['biome', 'vitest'], { block: Block.bordered() }), new MultiSelectState());
 * if (picked) ctx.send({ type: 'install', tools: picked.value });
 */
export class MultiSelect<T extends Choice = string> extends Stylable implements StatefulWidget<MultiSelectState<T>> {
  private readonly items: readonly T[];
  private readonly list: MatchList;
  private readonly marks: Marks;
  private readonly block: Block | undefined;

  /** A choice among strings, or objects with a `label`. An array is kept, and may be changed in place. */
  constructor(items: Iterable<T>, options: MultiSelectOptions = {}) {
    super(options.style);
    this.items = toArray(items, 'items');
    this.list = new MatchList(options);
    this.marks = new Marks(options, '[✓]', '[ ]');
    this.block = toBlock(options.block);
  }

  /** The filter's row, up to `maxRows` more, and the block's. */
  heightAt(_width?: number): number {
    return 1 + this.list.rowsFor(this.items.length) + chromeSize(this.block).height;
  }

  /** Wide enough for the placeholder, the count of marks and the first items. */
  preferredSize(available: Size): Size {
    const { list, items } = this;
    const filter = list.filterWidth + statusOf(items.length, items.length).length;
    const width = Math.max(filter, this.marks.indent + list.widthFor(items));
    return sizeWithChrome({ width, height: 1 + list.rowsFor(items.length) }, this.block, available);
  }

  /** Draws the filter, how many items are marked, and the matches. */
  draw(frame: Frame, area: Rect, state: MultiSelectState<T>): void {
    checkState(state, MultiSelectState, 'MultiSelect');
    state.takeItems(this.items, frame);
    const inner = drawChrome(frame, area, this.style, this.block, frame.focused);
    if (inner.isEmpty) return;
    const [checked, unchecked] = [this.spansOf(frame, true), this.spansOf(frame, false)];
    this.list.draw(frame, inner, state, this.style, {
      markOf: (index) => (state.isMarked(index) ? checked : unchecked),
      markWidth: this.marks.indent,
      ellipsis: true,
      isMarked: (index) => state.isMarked(index),
      description: frame.narrator && { role: 'checklist', status: [`${state.markCount} marked in all`] },
      status: this.items.length > 0 ? statusOf(state.markCount, this.items.length) : undefined,
    });
  }

  private spansOf(frame: Frame, isChecked: boolean): Span[] {
    const symbol = isChecked ? this.marks.checked : this.marks.unchecked;
    const under = frame.styleFor(isChecked ? 'accent' : 'muted').patch(symbol.style);
    const spans = symbol.spans.map((span) => new Span(span.content, under.patch(span.style)));
    return [...spans, new Span(' '.repeat(this.marks.indent - symbol.width))];
  }
}

function statusOf(marked: number, count: number): string {
  return `${marked} of ${count}`;
}
