import type { StyleLike } from '../../render/style/style.js';
import type { Block } from '../block/block.js';

/** The options that most widgets share. */
export interface WidgetOptions {
  /** A block to draw around it. Around an interactive widget, its border shows the focus. */
  readonly block?: Block;
  /** The style of the whole area, border included, laid over the theme's. */
  readonly style?: StyleLike;
}
