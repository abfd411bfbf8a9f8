import { toCells } from '../../base/validate.js';
import type { Frame, StatefulWidget } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import { drawLine, lineWidth } from '../../render/text/draw-text.js';
import type { LineLike } from '../../render/text/line.js';
import { textWidth } from '../../render/text/unicode.js';
import { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { type Choice, descriptionOf, labelOf } from '../shared/choice.js';
import { drawPlaceholder, fieldStyle } from '../shared/editing/field-look.js';
import { currentItemStyle, drawPopupSurface, selectionStyle, toHighlight } from '../shared/look.js';
import { Placement } from '../shared/placement.js';
import { toArray } from '../shared/source.js';
import { checkState } from '../shared/stored.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { TextInput } from '../text-input/text-input.js';
import { DESCRIPTION_GAP, drawMatches, labelColumn, type MatchLook } from './match-list.js';
import { SelectState } from './select-state.js';

/** Options of a {@link Select}. */
export interface SelectOptions extends WidgetOptions {
  /** Takes one row that shows the choice, and opens the list over whatever is nearby. */
  readonly dropdown?: boolean;
  /** Shown while nothing is typed, or in a drop-down, chosen. Default `'Type to filter'` or `'Choose…'`. */
  readonly placeholder?: string;
  /** Stands before the filter, such as `'> '` or a label. */
  readonly prompt?: LineLike;
  /** The style of the item that Enter would choose. By default the theme's, or reverse video. */
  readonly highlightStyle?: StyleLike;
  /** Drawn before that item. Default `'▸ '`. */
  readonly highlightSymbol?: LineLike;
  /** Shown when no item matches. Default `'No matches'`. */
  readonly emptyText?: string;
  /** The items that a drop-down shows at once, and that `heightAt` and `preferredSize` allow for. Default 10. */
  readonly maxRows?: number;
}

const ARROW_CELLS = 2;

/**
 * Items to choose one from, narrowed by typing: a filter with the list below it, or a drop-down.
 *
 * @example
 * const picked = await ctx.modal(new Select(['red', 'green', 'blue'], { block: Block.bordered() }), new SelectState());
 * if (picked) paint(picked.value);
 */
export class Select<T extends Choice = string> extends Stylable implements StatefulWidget<SelectState<T>> {
  private readonly items: readonly T[];
  private readonly dropdown: boolean;
  private readonly placeholder: string;
  private readonly prompt: LineLike;
  private readonly look: MatchLook;
  private readonly maxRows: number;
  private readonly block: Block | undefined;

  /** A choice among strings, or objects with a `label`. An array is kept, and filtered again only if it is another. */
  constructor(items: Iterable<T>, options: SelectOptions = {}) {
    super(options.style);
    this.items = toArray(items, 'items');
    this.dropdown = options.dropdown ?? false;
    this.placeholder = options.placeholder ?? (this.dropdown ? 'Choose…' : 'Type to filter');
    this.prompt = options.prompt ?? '';
    this.look = {
      items: this.items,
      emptyText: options.emptyText ?? 'No matches',
      highlightStyle: toHighlight(options.highlightStyle),
      highlightSymbol: options.highlightSymbol ?? '▸ ',
    };
    this.maxRows = Math.max(1, toCells(options.maxRows ?? 10, 'maxRows'));
    this.block = toBlock(options.block);
  }

  /** One row for a drop-down; otherwise the filter's and up to `maxRows` more. The block's are added. */
  heightAt(_width?: number): number {
    return 1 + (this.dropdown ? 0 : this.rowsFor(this.items.length)) + chromeSize(this.block).height;
  }

  /** Wide enough for the placeholder and the first items. */
  preferredSize(available: Size): Size {
    const field = lineWidth(this.prompt) + textWidth(this.placeholder) + ARROW_CELLS;
    const list = this.listWidth(available.width) + (this.dropdown ? lineWidth(this.prompt) : 0);
    const height = this.heightAt() - chromeSize(this.block).height;
    return sizeWithChrome({ width: Math.max(field, list), height }, this.block, available);
  }

  /** Draws the filter and the matches. A drop-down closes when it is drawn without the focus. */
  draw(frame: Frame, area: Rect, state: SelectState<T>): void {
    checkState(state, SelectState, 'Select');
    if (!frame.focused) state.close();
    state.fitTo(this.items, this.dropdown);
    state.field = new Placement(area, frame.clip);
    const inner = drawChrome(frame, area, this.style, this.block, frame.focused);
    if (inner.isEmpty) return;
    if (this.dropdown) {
      this.drawDropdown(frame, area, new Rect(inner.x, inner.y, inner.width, 1), state);
      return;
    }
    // With one row to spare, it goes to the item that Enter would choose.
    const filterRows = Math.min(1, inner.height - 1);
    const input = new TextInput({ prompt: this.prompt, placeholder: this.placeholder, style: this.style });
    frame.render(input, new Rect(inner.x, inner.y, inner.width, filterRows), state.input);
    const list = new Rect(inner.x, inner.y + filterRows, inner.width, inner.height - filterRows);
    drawMatches(frame, list, state, this.look);
  }

  private drawDropdown(frame: Frame, area: Rect, row: Rect, state: SelectState<T>): void {
    const { buffer } = frame;
    const indent = Math.min(lineWidth(this.prompt), row.width - 1);
    const field = new Rect(row.x + indent, row.y, row.width - indent, 1);
    const text = new Rect(field.x, field.y, field.width - ARROW_CELLS, 1);
    drawLine(buffer, this.prompt, row.x, row.y, indent);
    buffer.fill(field, ' ', fieldStyle(frame, this.style));
    buffer.write(field.right - 1, field.y, state.isOpen ? '▴' : '▾', frame.styleFor('muted'));
    if (!state.isOpen) {
      const { value } = state;
      if (value === undefined) drawPlaceholder(frame, text, this.placeholder);
      else buffer.write(text.x, text.y, labelOf(value), undefined, text.width);
      if (frame.focused)
        buffer.setStyle(field, selectionStyle(frame, currentItemStyle(frame, this.look.highlightStyle)));
      return;
    }

    frame.render(new TextInput({ placeholder: this.placeholder, style: this.style }), text, state.input);
    if (!frame.clip.contains(field.x, field.y)) return;
    const popup = this.popupArea(frame.area, this.block ? area : field, state.matchCount);
    state.popup = new Placement(popup, frame.area);
    const block = new Block({ borders: popup.height > 2 ? 'all' : [], borderType: 'rounded', focused: true });
    const draw = () => {
      drawPopupSurface(frame, popup);
      drawMatches(frame, drawChrome(frame, popup, Style.none, block), state, this.look);
    };
    frame.renderAbove({ draw }, popup);
  }

  /** Below the field, unless the whole list would only fit, or fit better, above. It keeps its side while filtering. */
  private popupArea(screen: Rect, field: Rect, matches: number): Rect {
    const below = screen.bottom - field.bottom;
    const above = field.y - screen.y;
    const upward = below < this.rowsFor(this.items.length) + 2 && above > below;
    const height = Math.min(this.rowsFor(matches) + 2, upward ? above : below);
    const width = Math.max(field.width, this.listWidth(screen.width) + 2);
    return new Rect(field.x, upward ? field.y - height : field.bottom, width, height).clamp(screen);
  }

  private rowsFor(count: number): number {
    return Math.max(1, Math.min(count, this.maxRows));
  }

  private listWidth(limit: number): number {
    const descriptions = this.items.slice(0, this.maxRows).map((item) => textWidth(descriptionOf(item) ?? '', limit));
    const description = Math.max(0, ...descriptions);
    const indent = lineWidth(this.look.highlightSymbol);
    return indent + labelColumn(this.items) + (description > 0 ? DESCRIPTION_GAP + description : 0);
  }
}
