import { StyleShorthands } from './shorthands.js';
import { Style, type StyleLike } from './style.js';

/**
 * The base of text and widgets: it holds a style and gives them the shorthands. Copies are shallow and skip the
 * constructor, so a subclass cannot use `#private` fields.
 *
 * @example
 * class Rule extends Stylable {
 *   draw(frame: Frame, area: Rect) {
 *     frame.buffer.fill(area, '─', this.style);
 *   }
 * }
 * frame.render(new Rule().darkGray(), area);
 */
export abstract class Stylable extends StyleShorthands {
  /** The style of the whole. */
  readonly style: Style;

  /** Starts with a style, or with none. */
  constructor(style?: StyleLike) {
    super();
    this.style = Style.from(style);
  }

  /** A copy with `style` laid over the style that it has. */
  styled(style: StyleLike): this {
    return this.copyWith({ style: this.style.patch(style) });
  }

  /** @internal */
  protected copyWith(changes: object): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, changes);
  }
}
