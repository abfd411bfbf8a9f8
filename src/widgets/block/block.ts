import type { Frame, Widget } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import { type Alignment, toAlignment } from '../../render/text/alignment.js';
import { toArray } from '../shared/source.js';
import { drawBorder, type Side, toSides } from './border.js';
import { type BorderSet, type BorderType, toBorderSet } from './border-set.js';
import { type Insets, type Padding, toInsets } from './padding.js';
import { type BlockTitle, drawTitles, type Titles, titlesWidth, toTitles } from './titles.js';

/** The look of a focused border where no theme gives one. */
export const FOCUSED_BORDER: StyleLike = { fg: 'cyan', modifiers: ['bold'] };

/** Options of a {@link Block}. */
export interface BlockOptions {
  /** The sides that have a border. None by default. */
  readonly borders?: 'all' | Iterable<Side>;
  /** The look of the border. Default `'plain'`. */
  readonly borderType?: BorderType;
  /** Symbols of your own, in place of some or all of those of `borderType`. */
  readonly borderSet?: Partial<BorderSet>;
  /** Joins the border with lines that are already in its cells, into `┬ ┼ ┤`. Overlap blocks with `spacing: -1`. */
  readonly mergeBorders?: boolean;
  /** The style of the border. */
  readonly borderStyle?: StyleLike;
  /** One title; it comes before `titles`. */
  readonly title?: BlockTitle;
  /** Titles with the same edge and alignment stand one cell apart. A title takes a row even without a border. */
  readonly titles?: Iterable<BlockTitle>;
  /** For titles that have no alignment of their own. Default `'left'`. */
  readonly titleAlignment?: Alignment;
  /** Lies under each title's own style. */
  readonly titleStyle?: StyleLike;
  /** Free cells between the border and the content. */
  readonly padding?: Padding;
  /** Whether the border shows the focus. By default, when it holds a focused interactive widget. */
  readonly focused?: boolean;
  /** The style of the whole area. */
  readonly style?: StyleLike;
}

/**
 * A frame around other widgets: borders, titles and padding. Pass it to a widget as `block`, or draw it yourself and
 * put the content into `inner(area)`.
 *
 * @example
 * const block = Block.bordered({ title: 'Files', borderType: 'rounded', padding: { horizontal: 1 } });
 * frame.render(block, area);
 * frame.render('notes.md', block.inner(area));
 */
export class Block extends Stylable implements Widget {
  private sides: Insets;
  private readonly borderType: BorderType;
  private readonly symbols: BorderSet;
  private readonly isThin: boolean;
  private readonly mergeBorders: boolean;
  private readonly borderStyle: Style;
  private readonly titles: Titles;
  private readonly titleAlignment: Alignment;
  private readonly titleStyle: Style;
  private readonly padding: Insets;
  private readonly focused: boolean | undefined;

  /** A block with no border, unless `borders` names some. */
  constructor(options: BlockOptions = {}) {
    super(options.style);
    const titles = toArray(options.titles ?? [], 'titles');
    this.sides = toSides(options.borders ?? []);
    this.borderType = options.borderType ?? 'plain';
    this.symbols = toBorderSet(this.borderType, options.borderSet);
    this.isThin = !options.borderSet && (this.borderType === 'plain' || this.borderType === 'rounded');
    this.mergeBorders = options.mergeBorders ?? false;
    this.borderStyle = Style.from(options.borderStyle);
    this.titles = toTitles(options.title === undefined ? titles : [options.title, ...titles]);
    this.titleAlignment = toAlignment(options.titleAlignment) ?? 'left';
    this.titleStyle = Style.from(options.titleStyle);
    this.padding = toInsets(options.padding);
    this.focused = options.focused;
  }

  /** A block with a border on all four sides. */
  static bordered(options: Omit<BlockOptions, 'borders'> = {}): Block {
    // Copying the options would cost more than the rest of making a block.
    const block = new Block(options);
    block.sides = toSides('all');
    return block;
  }

  /** The part of `area` that is left for content. */
  inner(area: Rect): Rect {
    const { sides, padding } = this;
    const { width, height } = this.overhead;
    return new Rect(
      area.x + Math.min(sides.left, area.width) + padding.left,
      area.y + Math.min(this.rowsAt('top'), area.height) + padding.top,
      area.width - width,
      area.height - height,
    );
  }

  /** Draws the block. It leaves the symbols inside as they are: draw a `Clear` first to cover them. */
  draw(frame: Frame, area: Rect): void {
    this.drawAround(frame, area, Style.none, false);
  }

  /** @internal The columns and rows that are not for content. */
  get overhead(): Size {
    const { sides, padding } = this;
    return {
      width: sides.left + sides.right + padding.left + padding.right,
      height: this.rowsAt('top') + this.rowsAt('bottom') + padding.top + padding.bottom,
    };
  }

  /** @internal The width at which no title is cut. */
  get titledWidth(): number {
    const { sides, titles } = this;
    return sides.left + sides.right + Math.max(titlesWidth(titles.top), titlesWidth(titles.bottom));
  }

  /** @internal Draws the block of a widget whose style is `under`, and returns the inner area. */
  drawAround(frame: Frame, area: Rect, under: Style, focused: boolean): Rect {
    const inner = this.inner(area);
    if (area.isEmpty) return inner;
    frame.buffer.setStyle(this.surface(area), under.patch(this.style));
    frame.narrator?.pane({ label: [...this.titles.top, ...this.titles.bottom].join(' · ') }, area);
    this.drawEdges(frame, area, under, focused);
    frame.notePane(inner);
    return inner;
  }

  /** @internal Draws the border and the titles alone. A container does so again when the focus was inside it. */
  drawEdges(frame: Frame, area: Rect, under: Style, holdsFocus: boolean): void {
    const focused = this.focused ?? holdsFocus;
    // Outside an App there is no focus to follow, and an unthemed block looks as in Ratatui.
    const showsFocus = focused && frame.owner !== undefined;
    const whole = under.patch(this.style);
    // The theme's look lies under every colour that the user gave; the surface has the background already.
    const themed = frame.styleFor(focused ? 'border-focused' : 'border', showsFocus ? FOCUSED_BORDER : undefined);
    const ink = whole.background ? Style.from({ ...whole.toJSON(), bg: undefined }) : whole;
    const borderStyle = themed.patch(ink).patch(this.borderStyle);
    // Many terminals draw bold lines no bolder, so where colour cannot show the focus the lines get thick.
    const thickens = showsFocus && this.isThin && frame.capabilities.colorDepth === 'none';
    const symbols = thickens ? toBorderSet('thick', undefined) : this.symbols;
    frame.narrator?.enter({ hidden: true });
    drawBorder(frame.buffer, area, this.sides, symbols, borderStyle, this.mergeBorders);
    this.drawTitles(frame, area, ink);
    frame.narrator?.exit();
  }

  private rowsAt(edge: 'top' | 'bottom'): number {
    return this.titles[edge].length > 0 ? 1 : this.sides[edge];
  }

  /** Where the background goes. McGugan's lines hug the inside of two sides, whose cells belong to the outside. */
  private surface(area: Rect): Rect {
    const { x, y, width, height } = area;
    const { left, right, top, bottom } = this.sides;
    if (this.borderType === 'mcgugan-wide') return new Rect(x, y + top, width, height - top - bottom);
    if (this.borderType === 'mcgugan-tall') return new Rect(x + left, y, width - left - right, height);
    return area;
  }

  private drawTitles(frame: Frame, area: Rect, ink: Style): void {
    const { top, bottom } = this.titles;
    if (top.length + bottom.length === 0) return;
    const themed = frame.styleFor('title');
    const row = {
      left: area.x + this.sides.left,
      right: area.right - this.sides.right,
      style: themed === Style.none ? this.titleStyle : themed.patch([ink, this.borderStyle, this.titleStyle]),
      alignment: this.titleAlignment,
    };
    drawTitles(frame.buffer, top, { ...row, y: area.y });
    drawTitles(frame.buffer, bottom, { ...row, y: area.bottom - 1 });
  }
}
