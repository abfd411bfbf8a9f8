import type { Size } from '../geometry/rect.js';
import { Stylable } from '../style/stylable.js';
import type { StyleLike } from '../style/style.js';
import { type Alignment, toAlignment } from './alignment.js';

/** What `Span`, `Line` and `Text` share: a style, an alignment and a size. */
export abstract class TextPart extends Stylable {
  /** Its own alignment, if it has one. That of a span counts only where the span is a whole line. */
  readonly alignment: Alignment | undefined;

  protected constructor(style: StyleLike | undefined, alignment: Alignment | undefined) {
    super(style);
    this.alignment = toAlignment(alignment);
  }

  /** The cells that its widest row takes. */
  abstract get width(): number;

  /** The number of rows. */
  get height(): number {
    return 1;
  }

  /** A copy aligned to the left. */
  leftAligned(): this {
    return this.copyWith({ alignment: 'left' });
  }

  /** A copy in the middle. */
  centered(): this {
    return this.copyWith({ alignment: 'center' });
  }

  /** A copy aligned to the right. */
  rightAligned(): this {
    return this.copyWith({ alignment: 'right' });
  }

  /** The number of rows, at any width: it does not wrap. */
  heightAt(_width?: number): number {
    return this.height;
  }

  /** Its width and height, as far as there is room. */
  preferredSize(available: Size): Size {
    return { width: Math.min(this.width, available.width), height: Math.min(this.height, available.height) };
  }
}
