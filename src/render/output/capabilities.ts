import type { Size } from '../geometry/rect.js';
import type { Color } from '../style/color.js';

/** How many colours a terminal shows. */
export type ColorDepth = 'none' | '16' | '256' | 'rgb';

export const COLOR_DEPTHS: readonly ColorDepth[] = ['none', '16', '256', 'rgb'];

/** A way to show pictures at full resolution. */
export type ImageProtocol = 'kitty-placeholders' | 'kitty' | 'iterm2' | 'sixel';

export const IMAGE_PROTOCOLS: readonly ImageProtocol[] = ['kitty-placeholders', 'kitty', 'iterm2', 'sixel'];

/** What a terminal can do. `Tui` finds out by asking it, and each can be overridden. */
export interface Capabilities {
  /** The name and version that it gives itself, such as `kitty(0.35.2)`. */
  readonly name: string | undefined;
  /** Colours beyond this fall back to the nearest that is there. */
  readonly colorDepth: ColorDepth;
  /** It can paint a frame at once (mode 2026). */
  readonly synchronizedOutput: boolean;
  /** It gives a whole grapheme one width (mode 2027). */
  readonly graphemeClusters: boolean;
  /** It can scroll some of its rows. */
  readonly scrollRegions: boolean;
  /** It can scroll some of its columns (mode 69). */
  readonly sideMargins: boolean;
  /** It draws curly and coloured underlines. Others may take those sequences for something else. */
  readonly styledUnderlines: boolean;
  /** It shows OSC 8 links, or at least ignores them. */
  readonly links: boolean;
  /** It speaks the kitty keyboard protocol. */
  readonly kittyKeyboard: boolean;
  /** It may be asked for xterm's modifyOtherKeys, which is used where the kitty protocol is missing. */
  readonly modifyOtherKeys: boolean;
  /**
   * How it rewraps lines when its width changes, which inline mode must know: not at all, with the cursor staying on
   * its text, or with the cursor keeping its distance from the last line, as xterm.js does.
   */
  readonly reflow: 'none' | 'keeps-cursor' | 'keeps-bottom';
  /** The image protocols that it speaks, the best first. */
  readonly imageProtocols: readonly ImageProtocol[];
  /** The size of a cell in pixels, if known. */
  readonly cellSize: Size | undefined;
  /** How many colours and pixels a sixel image may have, if known. */
  readonly sixelLimits: { readonly colors: number; readonly width: number; readonly height: number } | undefined;
  /** It is tmux. */
  readonly tmux: boolean;
  /** It is tmux, and image sequences can pass through to the terminal around it. */
  readonly tmuxPassthrough: boolean;
  /** Whether its background is dark or light, if known. */
  readonly colorScheme: 'dark' | 'light' | undefined;
  /** Its default background, if known. */
  readonly background: Color | undefined;
  /** It reads UTF-8. With `false` only ASCII is sent: borders, bars and marks fall back to it. Default `true`. */
  readonly utf8?: boolean;
  /**
   * It gives two cells to characters of ambiguous width, as East Asian setups often do. Borders, bars and marks then
   * fall back to ASCII. Default `false`.
   */
  readonly ambiguousWide?: boolean;
  /**
   * How much right-to-left text it puts in reading order by itself: `'none'`, the letters within `'words'`, or all
   * (`'full'`). We do the rest. With `'none'`, a terminal that can stop reordering is told to (mode 8). Where there is
   * no terminal this is left out, and text stays in logical order.
   */
  readonly bidi?: 'none' | 'words' | 'full' | undefined;
  /** It marks pasted text (mode 2004). With `false`, several lines that come at once count as a paste. Default `true`. */
  readonly bracketedPaste?: boolean;
}

/** What is taken for granted where there is no terminal to ask. */
export const defaultCapabilities: Capabilities = Object.freeze({
  name: undefined,
  colorDepth: 'rgb',
  synchronizedOutput: false,
  graphemeClusters: false,
  scrollRegions: true,
  sideMargins: false,
  styledUnderlines: true,
  links: true,
  kittyKeyboard: false,
  modifyOtherKeys: false,
  reflow: 'keeps-cursor',
  imageProtocols: [],
  cellSize: undefined,
  sixelLimits: undefined,
  tmux: false,
  tmuxPassthrough: false,
  colorScheme: undefined,
  background: undefined,
  utf8: true,
  ambiguousWide: false,
  bidi: undefined,
  bracketedPaste: true,
});
