import { show, toCells } from '../../base/validate.js';
import type { Frame, StatefulWidget } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import type { StyleLike } from '../../render/style/style.js';
import { Line, type LineLike, line } from '../../render/text/line.js';
import type { TextLike } from '../../render/text/text.js';
import { textWidth } from '../../render/text/unicode.js';
import { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { BRACKETS, buttonStyle, drawFace } from '../button/button-face.js';
import { Paragraph } from '../paragraph/paragraph.js';
import { ScrollView } from '../scroll-view/scroll-view.js';
import { drawPopupSurface } from '../shared/look.js';
import { Placement } from '../shared/placement.js';
import { toArray } from '../shared/source.js';
import { checkState } from '../shared/stored.js';
import { DialogState } from './dialog-state.js';

/** Options of a {@link Dialog}. */
export interface DialogOptions {
  /** Shown on the top border. */
  readonly title?: LineLike;
  /** The labels of the buttons, one at least. Default `['OK']`. */
  readonly buttons?: Iterable<string>;
  /** A block in place of the rounded one that holds `title`. */
  readonly block?: Block;
  /** The style of the whole area. */
  readonly style?: StyleLike;
}

const GAP = 2;
const WIDEST_MESSAGE = 56;
/** A blank row, and the buttons. */
const FOOTER_ROWS = 2;

/**
 * A message with buttons under it, in a box that covers what is behind. A long message scrolls.
 *
 * @example
 * const dialog = new Dialog('Save your changes?', { title: 'Quit', buttons: ['Save', 'Discard'] });
 * const answer = await ctx.modal(dialog, new DialogState());
 * if (answer?.value === 'Save') ctx.send({ type: 'save' });
 */
export class Dialog extends Stylable implements StatefulWidget<DialogState> {
  private readonly message: Paragraph;
  private readonly buttons: readonly string[];
  private readonly block: Block;

  /** A dialog whose message wraps. */
  constructor(message: TextLike, options: DialogOptions = {}) {
    super(options.style);
    this.message = new Paragraph(message, { wrap: true });
    this.buttons = toArray(options.buttons ?? ['OK'], 'buttons');
    if (this.buttons.length === 0 || this.buttons.some((label) => typeof label !== 'string')) {
      throw new TypeError(`buttons must be one or more strings, but is ${show(this.buttons)}`);
    }
    const title = options.title === undefined ? undefined : line` ${Line.from(options.title)} `;
    const padding = { horizontal: 2, vertical: 1 };
    this.block = toBlock(options.block) ?? Block.bordered({ title, borderType: 'rounded', padding });
  }

  /** The rows that all of it takes at a width. */
  heightAt(width: number): number {
    const chrome = chromeSize(this.block);
    return this.message.heightAt(toCells(width, 'width') - chrome.width) + FOOTER_ROWS + chrome.height;
  }

  /** Wide enough for the title and the buttons, with the message wrapped at 56 cells. */
  preferredSize(available: Size): Size {
    const message = this.message.preferredSize({ width: WIDEST_MESSAGE, height: available.height }).width;
    const content = { width: Math.max(message, this.startOf(this.buttons.length) - GAP), height: 0 };
    const { width } = sizeWithChrome(content, this.block, available);
    return { width, height: Math.min(available.height, this.heightAt(width)) };
  }

  /** Draws it. In a small area the block gives way first, then the message; the highlighted button stays. */
  draw(frame: Frame, area: Rect, state: DialogState): void {
    checkState(state, DialogState, 'Dialog');
    state.buttons = this.buttons;
    if (this.buttons.length > 0) state.selected = Math.min(state.selected, this.buttons.length - 1);
    const room = this.block.inner(area);
    const block = room.height >= FOOTER_ROWS && room.width > BRACKETS ? this.block : undefined;
    frame.narrator?.cover(area);
    drawPopupSurface(frame, area);
    const inner = drawChrome(frame, area, this.style, block, frame.focused);
    const messageRows = inner.height - (inner.height > FOOTER_ROWS ? FOOTER_ROWS : 1);
    frame.render(new ScrollView(this.message), new Rect(inner.x, inner.y, inner.width, messageRows), state.scroll);
    const row = new Rect(inner.x, inner.bottom - 1, inner.width, Math.min(1, inner.height));
    frame.render({ draw: () => this.drawButtons(frame, row, state) }, row);
  }

  private drawButtons(frame: Frame, row: Rect, state: DialogState): void {
    const rightAligned = row.right - (this.startOf(this.buttons.length) - GAP);
    const left = Math.max(rightAligned, row.x - this.startOf(state.selected));
    state.placements = this.buttons.map((label, index) => {
      const face = new Rect(left + this.startOf(index), row.y, textWidth(label) + BRACKETS, 1);
      drawFace(frame, face, label, buttonStyle(frame, frame.focused && index === state.selected));
      if (index === state.selected) frame.noteFocus(face.x + BRACKETS / 2, face.y);
      frame.narrator?.describe({ label, role: 'button', state: {}, focused: index === state.selected }, row);
      return new Placement(face, frame.clip);
    });
  }

  private startOf(button: number): number {
    return this.buttons.slice(0, button).reduce((start, label) => start + textWidth(label) + BRACKETS + GAP, 0);
  }
}
