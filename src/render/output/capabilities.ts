import type { Size } from '../geometry/rect.js';

/** How many colours a terminal shows. */
export type ColorDepth = 'none' | '16' | '256' | 'rgb';

/** A way to show pictures at full resolution. */
export type ImageProtocol = 'kitty-placeholders' | 'kitty' | 'iterm2' | 'sixel';

/** What a terminal can do. `Tui` finds out by asking it, and each can be overridden. */
export interface Capabilities {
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
  /** The image protocols that it speaks, the best first. */
  readonly imageProtocols: readonly ImageProtocol[];
  /** The size of a cell in pixels, if known. */
  readonly cellSize: Size | undefined;
  /** It is tmux, and image sequences can pass through to the terminal around it. */
  readonly tmuxPassthrough: boolean;
  /** Whether its background is dark or light, if known. */
  readonly colorScheme: 'dark' | 'light' | undefined;
}

/** What is taken for granted where there is no terminal to ask. */
export const defaultCapabilities: Capabilities = Object.freeze({
  colorDepth: 'rgb',
  synchronizedOutput: false,
  graphemeClusters: false,
  scrollRegions: true,
  sideMargins: false,
  styledUnderlines: true,
  links: true,
  kittyKeyboard: false,
  imageProtocols: [],
  cellSize: undefined,
  tmuxPassthrough: false,
  colorScheme: undefined,
});
