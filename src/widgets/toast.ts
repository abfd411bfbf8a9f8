import { oneOf, toCells } from '../base/validate.js';
import type { Frame, Widget } from '../render/frame.js';
import { Rect, type Size } from '../render/geometry/rect.js';
import { Stylable } from '../render/style/stylable.js';
import type { StyleLike } from '../render/style/style.js';
import { lineWidth } from '../render/text/draw-text.js';
import { Line, type LineLike, line } from '../render/text/line.js';
import type { TextLike } from '../render/text/text.js';
import { Block } from './block/block.js';
import { drawChrome } from './block/chrome.js';
import { Paragraph } from './paragraph/paragraph.js';
import { drawPopupSurface } from './shared/look.js';

/** What a toast is about, which gives it its colour and its sign. */
export type ToastKind = 'info' | 'success' | 'warning' | 'error';

/** Options of the {@link Toast} widget. Where and how long it shows are options of `ctx.toast`. */
export interface ToastOptions {
  /** Default `'info'`. */
  readonly kind?: ToastKind;
  /** Shown on the top border. */
  readonly title?: LineLike;
  /** The style of the whole area. */
  readonly style?: StyleLike;
}

const LOOKS = {
  info: { sign: 'i', color: 'blue', name: '' },
  success: { sign: '✓', color: 'green', name: 'Success' },
  warning: { sign: '!', color: 'yellow', name: 'Warning' },
  error: { sign: '✗', color: 'red', name: 'Error' },
} as const;

const SIGN_CELLS = 2;
/** The border and the padding on both sides, and the sign. */
const AROUND = { width: 4 + SIGN_CELLS, height: 2 };
const WIDEST = 48;

/**
 * A short notice in a box that covers what is under it.
 *
 * @example
 * ctx.toast(new Toast('Saved 3 files', { kind: 'success' }));
 */
export class Toast extends Stylable implements Widget {
  private readonly message: Paragraph;
  private readonly text: TextLike;
  private readonly kind: ToastKind;
  private readonly title: Line | undefined;

  /** A toast whose message wraps. */
  constructor(message: TextLike, options: ToastOptions = {}) {
    super(options.style);
    this.message = new Paragraph(message, { wrap: true });
    this.text = message;
    this.kind = oneOf(options.kind ?? 'info', Object.keys(LOOKS) as ToastKind[], 'kind');
    this.title = options.title === undefined ? undefined : line` ${Line.from(options.title)} `;
  }

  /** The rows that the message and the border take at a width. */
  heightAt(width: number): number {
    return this.message.heightAt(toCells(width, 'width') - AROUND.width) + AROUND.height;
  }

  /** As wide as the message, up to 48 cells. */
  preferredSize(available: Size): Size {
    const text = this.message.preferredSize(available).width + AROUND.width;
    const width = Math.min(available.width, WIDEST, Math.max(text, lineWidth(this.title ?? '') + 2));
    return { width, height: Math.min(available.height, this.heightAt(width)) };
  }

  /** Draws it, with no border if the area is too small for one. */
  draw(frame: Frame, area: Rect): void {
    if (area.isEmpty) return;
    const { sign, color, name } = LOOKS[this.kind];
    if (frame.narrator) {
      frame.narrator.describe(
        {
          lines: [
            [name, this.title, this.text]
              .filter(Boolean)
              .map((part) => String(part).trim())
              .join(': '),
          ],
        },
        area,
      );
    }
    const tint = frame.styleFor(this.kind, color);
    const { title } = this;
    const roomy = area.height > AROUND.height && area.width > AROUND.width;
    const block = Block.bordered({ borderType: 'rounded', borderStyle: tint, title, padding: { horizontal: 1 } });
    drawPopupSurface(frame, area);
    const inner = drawChrome(frame, area, this.style, roomy && !frame.narrator ? block : undefined);
    frame.buffer.write(inner.x, inner.y, sign, tint.bold());
    frame.render(this.message, new Rect(inner.x + SIGN_CELLS, inner.y, inner.width - SIGN_CELLS, inner.height));
  }
}
