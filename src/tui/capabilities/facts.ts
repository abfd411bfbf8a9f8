import type { Size } from '../../render/geometry/rect.js';
import type { Color } from '../../render/style/color.js';

/** What tmux says of itself and of the terminal around it. */
export interface TmuxFacts {
  readonly passthrough: boolean;
  readonly outerName: string;
  readonly outerSixel: boolean;
  readonly cellSize: Size | undefined;
}

/** What the terminal has said about itself so far. */
export interface Facts {
  /** The private modes that it knows. */
  readonly modes: Set<number>;
  /** Those of them that were on when it was asked. */
  readonly modesOn: Set<number>;
  /** DA1; present once it has answered at all. */
  attributes?: readonly number[];
  /** DA2, as `type;version`. */
  model?: string;
  name?: string;
  /** Whether it reorders right-to-left text (mode 8), if it has said. */
  bidi?: 'on' | 'off' | 'always';
  /** Whether it knows bracketed paste, if it has said. */
  bracketedPaste?: boolean;
  /** It is a Windows console that sends keys only, without VT input. */
  legacyConsole?: boolean;
  /** How it drew a sample of text, if not in the usual way. */
  sample?: 'ambiguous-wide' | 'not-utf8';
  kittyKeyboard?: boolean;
  kittyGraphics?: boolean;
  cellSize?: Size;
  /** The cell size as worked out from the window's, for terminals that tell only that. */
  estimatedCellSize?: Size;
  /** The same as measured with a sixel image, which is the last resort. */
  sixelCellSize?: Size;
  sixelColors?: number;
  sixelSize?: Size;
  background?: Color;
  colorScheme?: 'dark' | 'light';
  tmux?: TmuxFacts;
}
