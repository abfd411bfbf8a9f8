import { show } from '../../base/validate.js';
import type { Frame, Widget } from '../frame.js';
import type { Rect } from '../geometry/rect.js';
import type { StyleLike } from '../style/style.js';
import { alignedOffset } from './alignment.js';
import { TextPart } from './text-part.js';
import { textWidth } from './unicode.js';

/** A span, or a plain string. */
export type SpanLike = Span | string;

/**
 * A piece of text in one style, on one row. Control characters in it are drawn as pictures, such as `␛`.
 *
 * @example
 * new Span('docs').blue().underlined().linked('https://example.com/docs');
 */
export class Span extends TextPart implements Widget {
  /** The text. */
  readonly content: string;

  /** A text and its style. */
  constructor(content: string, style?: StyleLike) {
    super(style, undefined);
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

  /** Draws it on the first row of `area`. */
  draw(frame: Frame, area: Rect): void {
    if (area.height === 0) return;
    const origin = this.alignment ? area.x + alignedOffset(this.alignment, area.width, this.width) : area.x;
    frame.buffer.writeWithin(origin, area.y, this.content, this.style, area.x, area.right, origin);
  }

  /** The text without its style. */
  override toString(): string {
    return this.content;
  }
}
