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
import type { WidgetOptions } from '../shared/widget-options.js';
import { BRACKETS, buttonStyle, drawFace } from './button-face.js';
import { ButtonState } from './button-state.js';

/** Options of a {@link Button}. */
export type ButtonOptions = WidgetOptions;

/**
 * A label to press. It fills the area that it is given.
 *
 * @example
 * const save = ctx.spawn(new Control(new Button('Save'), new ButtonState(), { onSubmit: () => ({ type: 'save' }) }));
 */
export class Button extends Stylable implements StatefulWidget<ButtonState> {
  private readonly label: string | Line;
  private readonly block: Block | undefined;

  /** A button with a label. */
  constructor(label: LineLike, options: ButtonOptions = {}) {
    super(options.style);
    this.label = toLabel(label);
    this.block = toBlock(options.block);
  }

  /** One row, and the block's. */
  heightAt(_width?: number): number {
    return 1 + chromeSize(this.block).height;
  }

  /** The label with two cells on each side. */
  preferredSize(available: Size): Size {
    return sizeWithChrome({ width: lineWidth(this.label) + BRACKETS, height: 1 }, this.block, available);
  }

  /** Draws it as focused, hovered, held or disabled. */
  draw(frame: Frame, area: Rect, state: ButtonState): void {
    const { disabled, held } = checkState(state, ButtonState, 'Button');
    state.placement = new Placement(area, frame.clip);
    const inner = drawChrome(frame, area, this.style, this.block, frame.focused);
    let style = buttonStyle(frame, frame.focused).patch(this.style);
    // A colour of the user's own would hide the theme's sign of focus.
    if (frame.focused && this.style.background) style = style.bold().underlined();
    if (disabled || held) style = style.dim();
    else if (frame.hovered) style = style.bold();
    frame.noteFocus(
      inner.x + Math.max(0, (inner.width - lineWidth(this.label)) >> 1),
      inner.y + ((inner.height - 1) >> 1),
    );
    frame.narrator?.describe(
      { label: String(this.label), role: 'button', state, detail: disabled ? 'disabled' : undefined },
      area,
    );
    drawFace(frame, inner, this.label, style, this.block !== undefined);
  }
}
