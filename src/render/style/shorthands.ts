import type { ColorLike } from './color.js';
import type { StyleLike } from './style.js';

/**
 * The chainable shorthands of styles, text and widgets. Each returns a copy.
 *
 * @example
 * new Span('saved').white().onBlue().bold();
 */
export abstract class StyleShorthands {
  /** A copy with `style` laid over the style that it has. */
  abstract styled(style: StyleLike): this;

  /** A copy with this foreground colour. */
  fg(color: ColorLike): this {
    return this.styled({ fg: color });
  }

  /** A copy with this background colour. */
  bg(color: ColorLike): this {
    return this.styled({ bg: color });
  }

  /** A copy in bold. */
  bold(): this {
    return this.styled('bold');
  }

  /** A copy dimmed. */
  dim(): this {
    return this.styled('dim');
  }

  /** A copy in italics. */
  italic(): this {
    return this.styled('italic');
  }

  /** A copy underlined. */
  underlined(): this {
    return this.styled('underlined');
  }

  /** A copy with a curly underline; a straight one where the terminal has no other. */
  curlyUnderlined(): this {
    return this.styled('curlyUnderlined');
  }

  /** A copy with foreground and background swapped. */
  reversed(): this {
    return this.styled('reversed');
  }

  /** A copy crossed out. */
  crossedOut(): this {
    return this.styled('crossedOut');
  }

  /** A copy that blinks slowly. */
  slowBlink(): this {
    return this.styled('slowBlink');
  }

  /** A copy that blinks fast. */
  rapidBlink(): this {
    return this.styled('rapidBlink');
  }

  /** A copy whose text is not shown. */
  hidden(): this {
    return this.styled('hidden');
  }

  /** A copy in black. */
  black(): this {
    return this.styled('black');
  }

  /** A copy in red. */
  red(): this {
    return this.styled('red');
  }

  /** A copy in green. */
  green(): this {
    return this.styled('green');
  }

  /** A copy in yellow. */
  yellow(): this {
    return this.styled('yellow');
  }

  /** A copy in blue. */
  blue(): this {
    return this.styled('blue');
  }

  /** A copy in magenta. */
  magenta(): this {
    return this.styled('magenta');
  }

  /** A copy in cyan. */
  cyan(): this {
    return this.styled('cyan');
  }

  /** A copy in grey. */
  gray(): this {
    return this.styled('gray');
  }

  /** A copy in dark grey. */
  darkGray(): this {
    return this.styled('darkGray');
  }

  /** A copy in light red. */
  lightRed(): this {
    return this.styled('lightRed');
  }

  /** A copy in light green. */
  lightGreen(): this {
    return this.styled('lightGreen');
  }

  /** A copy in light yellow. */
  lightYellow(): this {
    return this.styled('lightYellow');
  }

  /** A copy in light blue. */
  lightBlue(): this {
    return this.styled('lightBlue');
  }

  /** A copy in light magenta. */
  lightMagenta(): this {
    return this.styled('lightMagenta');
  }

  /** A copy in light cyan. */
  lightCyan(): this {
    return this.styled('lightCyan');
  }

  /** A copy in white. */
  white(): this {
    return this.styled('white');
  }

  /** A copy on black. */
  onBlack(): this {
    return this.styled({ bg: 'black' });
  }

  /** A copy on red. */
  onRed(): this {
    return this.styled({ bg: 'red' });
  }

  /** A copy on green. */
  onGreen(): this {
    return this.styled({ bg: 'green' });
  }

  /** A copy on yellow. */
  onYellow(): this {
    return this.styled({ bg: 'yellow' });
  }

  /** A copy on blue. */
  onBlue(): this {
    return this.styled({ bg: 'blue' });
  }

  /** A copy on magenta. */
  onMagenta(): this {
    return this.styled({ bg: 'magenta' });
  }

  /** A copy on cyan. */
  onCyan(): this {
    return this.styled({ bg: 'cyan' });
  }

  /** A copy on grey. */
  onGray(): this {
    return this.styled({ bg: 'gray' });
  }

  /** A copy on dark grey. */
  onDarkGray(): this {
    return this.styled({ bg: 'darkGray' });
  }

  /** A copy on light red. */
  onLightRed(): this {
    return this.styled({ bg: 'lightRed' });
  }

  /** A copy on light green. */
  onLightGreen(): this {
    return this.styled({ bg: 'lightGreen' });
  }

  /** A copy on light yellow. */
  onLightYellow(): this {
    return this.styled({ bg: 'lightYellow' });
  }

  /** A copy on light blue. */
  onLightBlue(): this {
    return this.styled({ bg: 'lightBlue' });
  }

  /** A copy on light magenta. */
  onLightMagenta(): this {
    return this.styled({ bg: 'lightMagenta' });
  }

  /** A copy on light cyan. */
  onLightCyan(): this {
    return this.styled({ bg: 'lightCyan' });
  }

  /** A copy on white. */
  onWhite(): this {
    return this.styled({ bg: 'white' });
  }
}
