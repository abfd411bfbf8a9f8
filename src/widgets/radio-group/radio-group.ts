import { oneOf } from '../../base/validate.js';
import type { Frame, StatefulWidget } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import type { Direction } from '../../render/layout/layout.js';
import { Stylable } from '../../render/style/stylable.js';
import { textWidth } from '../../render/text/unicode.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { type Choice, choiceText, descriptionOf, labelOf } from '../shared/choice.js';
import { describeItems } from '../shared/describe.js';
import { Placement } from '../shared/placement.js';
import { findWindow } from '../shared/rows/row-window.js';
import { toArray } from '../shared/source.js';
import { checkState } from '../shared/stored.js';
import { drawToggle, Marks, type ToggleOptions } from '../shared/toggle.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { RadioGroupState } from './radio-group-state.js';

/** Options of a {@link RadioGroup}. The symbols are `'(●)'` and `'( )'` by default. */
export interface RadioGroupOptions extends WidgetOptions, ToggleOptions {
  /** Default `'vertical'`. In a row, descriptions are left out. */
  readonly direction?: Direction;
}

const GAP = 2;

/**
 * A few items of which one is chosen. If they do not all fit, it scrolls to that one.
 *
 * @example
 * frame.render(new RadioGroup(['Small', 'Medium', 'Large']), area, new RadioGroupState({ selected: 1 }));
 */
export class RadioGroup<T extends Choice = string> extends Stylable implements StatefulWidget<RadioGroupState<T>> {
  private readonly items: readonly T[];
  private readonly marks: Marks;
  private readonly horizontal: boolean;
  private readonly block: Block | undefined;

  /** A group of strings, or of objects with a `label`. */
  constructor(items: Iterable<T>, options: RadioGroupOptions = {}) {
    super(options.style);
    this.items = toArray(items, 'items');
    this.marks = new Marks(options, '(●)', '( )');
    this.horizontal = oneOf(options.direction ?? 'vertical', ['vertical', 'horizontal'], 'direction') === 'horizontal';
    this.block = toBlock(options.block);
  }

  /** A row for each item, or one for all, and the block's. */
  heightAt(_width?: number): number {
    return (this.horizontal ? 1 : this.items.length) + chromeSize(this.block).height;
  }

  /** The size at which every item shows. */
  preferredSize(available: Size): Size {
    const widths = this.items.map((item) => this.widthOf(item));
    const content = this.horizontal
      ? { width: widths.reduce((sum, width) => sum + width, GAP * Math.max(0, widths.length - 1)), height: 1 }
      : { width: widths.reduce((widest, width) => Math.max(widest, width), 0), height: widths.length };
    return sizeWithChrome(content, this.block, available);
  }

  /** Draws the items in view. */
  draw(frame: Frame, area: Rect, state: RadioGroupState<T>): void {
    checkState(state, RadioGroupState, 'RadioGroup');
    const { items, horizontal } = this;
    const inner = drawChrome(frame, area, this.style, this.block, frame.focused);
    state.items = items;
    state.placements = [];
    if (frame.narrator) {
      const selected = state.selected === null ? null : Math.min(state.selected, items.length - 1);
      const choices = describeItems({ count: items.length, selected }, (index) => choiceText(items[index]));
      frame.narrator.describe({ ...choices, role: 'radio group', state, value: choices.value ?? 'none chosen' }, area);
    }
    if (inner.isEmpty || items.length === 0) return;
    if (state.selected !== null) state.selected = Math.min(state.selected, items.length - 1);

    const current = state.selected ?? 0;
    const extent = (index: number) => (horizontal ? this.widthOf(items[index]) + GAP : 1);
    const room = horizontal ? inner.width + GAP : inner.height;
    state.offset = findWindow({ count: items.length, extent, need: extent }, room, 0, current).first;
    const { clip } = frame;
    for (let index = state.offset, used = 0; index < items.length && used < room; used += extent(index++)) {
      const cell = horizontal
        ? new Rect(inner.x + used, inner.y, Math.min(extent(index) - GAP, inner.width - used), 1)
        : new Rect(inner.x, inner.y + used, inner.width, 1);
      const toggle = { label: labelOf(items[index]), checked: index === state.selected, current: index === current };
      const next = drawToggle(frame, cell, this.marks, toggle) + GAP;
      const description = descriptionOf(items[index]);
      if (description) frame.buffer.write(next, cell.y, description, frame.styleFor('muted', 'dim'), cell.right - next);
      state.placements.push(new Placement(cell, clip));
    }
  }

  private widthOf(item: T): number {
    const description = this.horizontal ? undefined : descriptionOf(item);
    return this.marks.indent + textWidth(labelOf(item)) + (description ? GAP + textWidth(description) : 0);
  }
}
