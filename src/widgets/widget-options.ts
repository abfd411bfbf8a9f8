import type { StyleLike } from '../render/style/style.js';
import type { Block } from './block/block.js';

/** The options that text fields, buttons and the other interactive widgets share. */
export interface WidgetOptions {
  /** A block to draw around it. Its border shows the focus. */
  readonly block?: Block;
  /** The style of the whole area, laid over the theme's. */
  readonly style?: StyleLike;
}
