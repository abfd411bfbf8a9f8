import type { Frame, Widget } from '../frame.js';
import type { Rect, Size } from '../geometry/rect.js';
import { Stylable } from '../style/stylable.js';
import type { StyleLike } from '../style/style.js';
import { show } from '../validate.js';
import { textWidth } from './unicode.js';

/** A span, or a plain string. */
export type SpanLike = Span | string;

/**
 * A piece of text in one style, on one row. Control characters in it are drawn as pictures, such as `␛`.
 *
 * @example
 * new Span('docs').blue().underlined().linked('https://example.com/docs');
 */
export class Span extends Stylable implements Widget {
  /** The text. */
  readonly content: string;

  /** A text and its style. */
  constructor(content: string, style?: StyleLike) {
    super(style);
    if (typeof content !== 'string') throw new TypeError(`A span's content must be a string, but is ${show(content)}`);
    this.content = content;
  }

  /** A span as it is, or a string as a span. */
  static from(span: SpanLike): Span {
    return span instanceof Span ? span : new Span(span);
  }

  /** The cells that it takes. */
  get width(): number {
    return textWidth(this.content);
  }

  /** A copy that links to `url`, on terminals that have links. */
  linked(url: string): this {
    return this.styled({ link: url });
  }

  /** One row, at any width. */
  heightAt(_width?: number): number {
    return 1;
  }

  /** Its width, and one row. */
  preferredSize(): Size {
    return { width: this.width, height: 1 };
  }

  /** Draws it on the first row of `area`. */
  draw(frame: Frame, area: Rect): void {
    if (area.height > 0) frame.buffer.write(area.x, area.y, this.content, this.style, area.width);
  }

  /** The text without its style. */
  override toString(): string {
    return this.content;
  }
}
