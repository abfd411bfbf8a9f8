import type { Frame, StatefulWidget } from '../../render/frame.js';
import type { Rect, Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { lineWidth } from '../../render/text/draw-line.js';
import type { Line, LineLike } from '../../render/text/line.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { toLabel } from '../shared/label.js';
import { Placement } from '../shared/placement.js';
import { checkState } from '../shared/stored.js';
import { drawToggle, Marks, type ToggleOptions } from '../shared/toggle.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { CheckboxState } from './checkbox-state.js';

/** Options of a {@link Checkbox}. The symbols are `'[✓]'` and `'[ ]'` by default. */
export interface CheckboxOptions extends WidgetOptions, ToggleOptions {}

/**
 * A label with a box to tick.
 *
 * @example
 * frame.render(new Checkbox('Remember me'), area, new CheckboxState({ value: true }));
 */
export class Checkbox extends Stylable implements StatefulWidget<CheckboxState> {
  private readonly label: string | Line;
  private readonly marks: Marks;
  private readonly block: Block | undefined;

  /** A checkbox with a label. */
  constructor(label: LineLike, options: CheckboxOptions = {}) {
    super(options.style);
    this.label = toLabel(label);
    this.marks = new Marks(options, '[✓]', '[ ]');
    this.block = toBlock(options.block);
  }

  /** One row, and the block's. */
  heightAt(_width?: number): number {
    return 1 + chromeSize(this.block).height;
  }

  /** The box and the label. */
  preferredSize(available: Size): Size {
    return sizeWithChrome({ width: this.marks.indent + lineWidth(this.label), height: 1 }, this.block, available);
  }

  /** Draws it on the first row. */
  draw(frame: Frame, area: Rect, state: CheckboxState): void {
    const { value } = checkState(state, CheckboxState, 'Checkbox');
    const inner = drawChrome(frame, area, this.style, this.block, frame.focused);
    state.placement = new Placement(area, frame.clip);
    frame.narrator?.describe(
      { label: String(this.label), role: 'checkbox', state, value: value ? 'checked' : 'not checked' },
      area,
    );
    if (!inner.isEmpty) drawToggle(frame, inner, this.marks, { label: this.label, checked: value, current: true });
  }
}
