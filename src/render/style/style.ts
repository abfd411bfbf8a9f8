import { checkText, nearest, oneOf, show } from '../../base/validate.js';
import { COLOR_NAMES, Color, type ColorLike } from './color.js';
import {
  backgroundBits,
  COLOR_MASK,
  foregroundBits,
  MODIFIERS,
  type Modifier,
  modifierBit,
  modifierNames,
} from './packed.js';
import { StyleShorthands } from './shorthands.js';

/** A style as an object literal. What is left out stays as the cell has it. */
export interface StyleOptions {
  /** The colour of the text. */
  readonly fg?: ColorLike;
  /** The colour behind the text. */
  readonly bg?: ColorLike;
  /** The colour of an underline, on terminals that can colour one. */
  readonly underlineColor?: ColorLike;
  /** Modifiers to turn on. */
  readonly modifiers?: readonly Modifier[];
  /** Modifiers to turn off. */
  readonly removeModifiers?: readonly Modifier[];
  /** The address that the text links to (OSC 8). An empty string removes a link. */
  readonly link?: string;
}

/** A style, its options, a foreground colour, a modifier, or a list of these in which later ones win. */
export type StyleLike = Style | StyleOptions | ColorLike | Modifier | readonly (StyleLike | undefined)[];

const OPTION_NAMES = ['fg', 'bg', 'underlineColor', 'modifiers', 'removeModifiers', 'link'];
const ALL_MODIFIERS = (1 << MODIFIERS.length) - 1;

/**
 * Colours and modifiers to lay over what a cell has: a colour that is given replaces, modifiers are added or removed,
 * and the rest stays. A style never changes; methods return a new one.
 *
 * @example
 * const warning = Style.from({ fg: 'black', bg: 'yellow' });
 * const urgent = warning.bold().onRed();
 */
export class Style extends StyleShorthands {
  /** Changes nothing. */
  static readonly none: Style = new Style(undefined, undefined, undefined, 0, 0, undefined);
  /** Takes a cell back to the default colours, with no modifier and no link. */
  static readonly reset: Style = new Style(Color.reset, Color.reset, Color.reset, 0, ALL_MODIFIERS, '');

  /** The colour of the text, if the style sets one. */
  readonly foreground: Color | undefined;
  /** The colour behind the text, if the style sets one. */
  readonly background: Color | undefined;
  /** The colour of an underline, if the style sets one. */
  readonly underlineColor: Color | undefined;
  /** The address that the text links to, if the style sets one. */
  readonly link: string | undefined;

  private readonly added: number;
  private readonly removed: number;

  /** @internal A cell's word becomes `(word & keep) | set`. */
  readonly fgKeep: number;
  /** @internal */
  readonly fgSet: number;
  /** @internal */
  readonly bgKeep: number;
  /** @internal */
  readonly bgSet: number;

  private constructor(
    fg: Color | undefined,
    bg: Color | undefined,
    underlineColor: Color | undefined,
    added: number,
    removed: number,
    link: string | undefined,
  ) {
    super();
    this.foreground = fg;
    this.background = bg;
    this.underlineColor = underlineColor;
    this.link = link;
    this.added = added;
    this.removed = removed;
    this.fgKeep = ~((fg ? COLOR_MASK : 0) | foregroundBits(removed));
    this.fgSet = (fg ? fg.packed : 0) | foregroundBits(added);
    this.bgKeep = ~((bg ? COLOR_MASK : 0) | backgroundBits(removed));
    this.bgSet = (bg ? bg.packed : 0) | backgroundBits(added);
  }

  /** Turns anything that stands for a style into one. It also reads back what `toJSON` gives. */
  static from(style?: StyleLike): Style {
    if (style === undefined) return Style.none;
    return style instanceof Style ? style : Style.convert(style);
  }

  private static convert(style: Exclude<StyleLike, Style>): Style {
    if (typeof style === 'string') return Style.fromWord(style);
    if (typeof style === 'number' || style instanceof Color) {
      return new Style(Color.from(style), undefined, undefined, 0, 0, undefined);
    }
    if (Array.isArray(style)) return style.reduce<Style>((sum, part) => sum.patch(part), Style.none);
    if (typeof style === 'object' && style !== null) return Style.fromOptions(style as StyleOptions);
    throw new TypeError(`A style must be a Style, its options, a colour, a modifier or a list, but is ${show(style)}`);
  }

  private static fromWord(word: string): Style {
    const modifier = modifierBit(word as Modifier);
    if (modifier > 0) return new Style(undefined, undefined, undefined, modifier, 0, undefined);
    const color = Color.tryParse(word);
    if (color) return new Style(color, undefined, undefined, 0, 0, undefined);
    const names = [...COLOR_NAMES, ...MODIFIERS];
    throw new RangeError(
      `Unknown colour or modifier ${show(word)} (the nearest name is "${nearest(word, names)}"). ` +
        `Use #rgb, #rrggbb, an index from 0 to 255, or one of reset, ${names.join(', ')}`,
    );
  }

  private static fromOptions(options: StyleOptions): Style {
    for (const name in options) oneOf(name, OPTION_NAMES, 'The name of a style option');
    const { fg, bg, underlineColor, link } = options;
    if (link !== undefined) checkText(link, 'link');
    const removed = toBits(options.removeModifiers);
    const added = toBits(options.modifiers) & ~removed;
    return new Style(toColor(fg), toColor(bg), toColor(underlineColor), added, removed, link);
  }

  /** Whether it changes nothing. */
  get isEmpty(): boolean {
    return (this.added | this.removed) === 0 && !this.foreground && !this.background && !this.hasExtras;
  }

  /** @internal Whether it sets what cells keep in the side table. */
  get hasExtras(): boolean {
    return this.link !== undefined || this.underlineColor !== undefined;
  }

  /** The modifiers that it turns on. */
  get modifiers(): Modifier[] {
    return modifierNames(this.added);
  }

  /** The modifiers that it turns off. */
  get removeModifiers(): Modifier[] {
    return modifierNames(this.removed);
  }

  /** Whether it turns a modifier on. */
  has(modifier: Modifier): boolean {
    return (this.added & toBits([modifier])) !== 0;
  }

  /** This style with another laid over it. */
  patch(style?: StyleLike): Style {
    const over = Style.from(style);
    if (over === Style.none) return this;
    if (this === Style.none) return over;
    return new Style(
      over.foreground ?? this.foreground,
      over.background ?? this.background,
      over.underlineColor ?? this.underlineColor,
      (this.added & ~over.removed) | over.added,
      (this.removed & ~over.added) | over.removed,
      over.link ?? this.link,
    );
  }

  /** The same as `patch`, under the name that text and widgets share. */
  styled(style: StyleLike): this {
    return this.patch(style) as this;
  }

  /** Whether both do the same to every cell. */
  equals(style: StyleLike): boolean {
    const other = Style.from(style);
    return (
      this.added === other.added &&
      this.removed === other.removed &&
      this.foreground?.packed === other.foreground?.packed &&
      this.background?.packed === other.background?.packed &&
      this.underlineColor?.packed === other.underlineColor?.packed &&
      this.link === other.link
    );
  }

  /** The options that it sets, as plain values. */
  toJSON(): StyleOptions {
    return {
      ...(this.foreground && { fg: this.foreground.toJSON() }),
      ...(this.background && { bg: this.background.toJSON() }),
      ...(this.underlineColor && { underlineColor: this.underlineColor.toJSON() }),
      ...(this.added !== 0 && { modifiers: this.modifiers }),
      ...(this.removed !== 0 && { removeModifiers: this.removeModifiers }),
      ...(this.link !== undefined && { link: this.link }),
    };
  }
}

function toColor(color: ColorLike | undefined): Color | undefined {
  return color === undefined ? undefined : Color.from(color);
}

function toBits(modifiers: readonly Modifier[] | undefined): number {
  if (modifiers === undefined) return 0;
  if (!Array.isArray(modifiers)) throw new TypeError(`Modifiers must be a list, but are ${show(modifiers)}`);
  let bits = 0;
  for (const modifier of modifiers) bits |= modifierBit(oneOf(modifier, MODIFIERS, 'A modifier'));
  return bits;
}
