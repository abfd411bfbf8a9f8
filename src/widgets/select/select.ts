import type { Frame, StatefulWidget } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { Style } from '../../render/style/style.js';
import { drawLine, lineWidth } from '../../render/text/draw-text.js';
import { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { MatchList, type PickerOptions } from '../picker/match-list.js';
import { type Choice, labelOf } from '../shared/choice.js';
import { drawPlaceholder, fieldStyle } from '../shared/editing/field-look.js';
import { currentItemStyle, drawPopupSurface, selectionStyle } from '../shared/look.js';
import { Placement } from '../shared/placement.js';
import { toArray } from '../shared/source.js';
import { checkState } from '../shared/stored.js';
import { TextInput } from '../text-input/text-input.js';
import { SelectState } from './select-state.js';

/** Options of a {@link Select}. */
export interface SelectOptions extends PickerOptions {
  /** Takes one row that shows the choice, and opens the list over whatever is nearby. */
  readonly dropdown?: boolean;
}

const ARROW_CELLS = 2;

/**
 * Items to choose one from, narrowed by typing: a filter with the list below it, or a drop-down.
 *
 * @example
 * const picked = await ctx.modal(new Select(['red', 'green', 'blue'], { block: Block.bordered() }), new SelectState());
 * if (picked) ctx.send({ type: 'paint', color: picked.value });
 */
export class Select<T extends Choice = string> extends Stylable implements StatefulWidget<SelectState<T>> {
  private readonly items: readonly T[];
  private readonly dropdown: boolean;
  private readonly list: MatchList;
  private readonly block: Block | undefined;

  /** A choice among strings, or objects with a `label`. An array is kept, and may be changed in place. */
  constructor(items: Iterable<T>, options: SelectOptions = {}) {
    super(options.style);
    this.items = toArray(items, 'items');
    this.dropdown = options.dropdown ?? false;
    this.list = new MatchList(options, this.dropdown ? 'Choose…' : undefined);
    this.block = toBlock(options.block);
  }

  /** One row for a drop-down; otherwise the filter's and up to `maxRows` more. The block's are added. */
  heightAt(_width?: number): number {
    return 1 + (this.dropdown ? 0 : this.list.rowsFor(this.items.length)) + chromeSize(this.block).height;
  }

  /** Wide enough for the placeholder and the first items. */
  preferredSize(available: Size): Size {
    const list = this.list.widthFor(this.items) + (this.dropdown ? lineWidth(this.list.prompt) : 0);
    const height = this.heightAt() - chromeSize(this.block).height;
    return sizeWithChrome({ width: Math.max(this.list.filterWidth, list), height }, this.block, available);
  }

  /** Draws the filter and the matches. A drop-down closes when it is drawn without the focus. */
  draw(frame: Frame, area: Rect, state: SelectState<T>): void {
    checkState(state, SelectState, 'Select');
    if (!frame.focused) state.close();
    state.fitTo(this.items, this.dropdown);
    state.field = new Placement(area, frame.clip);
    const inner = drawChrome(frame, area, this.style, this.block, frame.focused);
    if (inner.isEmpty) return;
    if (this.dropdown) this.drawDropdown(frame, area, new Rect(inner.x, inner.y, inner.width, 1), state);
    else this.list.draw(frame, inner, state, this.style);
  }

  private drawDropdown(frame: Frame, area: Rect, row: Rect, state: SelectState<T>): void {
    const { buffer } = frame;
    const indent = Math.min(lineWidth(this.list.prompt), row.width - 1);
    const field = new Rect(row.x + indent, row.y, row.width - indent, 1);
    const text = new Rect(field.x, field.y, field.width - ARROW_CELLS, 1);
    drawLine(buffer, this.list.prompt, row.x, row.y, indent);
    buffer.fill(field, ' ', fieldStyle(frame, this.style));
    buffer.write(field.right - 1, field.y, state.isOpen ? '▴' : '▾', frame.styleFor('muted'));
    if (!state.isOpen) {
      const { value } = state;
      frame.noteFocus(text.x, text.y);
      frame.narrator?.describe(
        { role: 'drop-down', state, value: value === undefined ? this.list.placeholder : labelOf(value) },
        area,
      );
      if (value === undefined) drawPlaceholder(frame, text, this.list.placeholder);
      else buffer.write(text.x, text.y, labelOf(value), undefined, text.width);
      if (frame.focused)
        buffer.setStyle(field, selectionStyle(frame, currentItemStyle(frame, this.list.highlightStyle)));
      return;
    }

    frame.render(new TextInput({ placeholder: this.list.placeholder, style: this.style }), text, state.input);
    frame.narrator?.describe(this.list.describe(state, this.list.rowsFor(state.matchCount)), area);
    if (!frame.clip.contains(field.x, field.y)) return;
    const popup = this.popupArea(frame.maxArea, this.block ? area : field, state.matchCount);
    state.popup = new Placement(popup, frame.maxArea);
    const block = new Block({ borders: popup.height > 2 ? 'all' : [], borderType: 'rounded', focused: true });
    const draw = () => {
      frame.narrator?.describe({}, popup);
      drawPopupSurface(frame, popup);
      this.list.drawMatches(frame, drawChrome(frame, popup, Style.none, block), state);
    };
    frame.renderAbove({ draw }, popup);
  }

  /** Below the field, unless the whole list would only fit, or fit better, above. It keeps its side while filtering. */
  private popupArea(screen: Rect, field: Rect, matches: number): Rect {
    const below = screen.bottom - field.bottom;
    const above = field.y - screen.y;
    const upward = below < this.list.rowsFor(this.items.length) + 2 && above > below;
    const height = Math.min(this.list.rowsFor(matches) + 2, upward ? above : below);
    const width = Math.max(field.width, this.list.widthFor(this.items) + 2);
    return new Rect(field.x, upward ? field.y - height : field.bottom, width, height).clamp(screen);
  }
}
