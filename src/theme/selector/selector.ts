import type { Frame, StatefulWidget } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import type { StyleLike } from '../../render/style/style.js';
import { Block } from '../../widgets/block/block.js';
import { drawList } from './draw-list.js';
import { drawPreview } from './draw-preview.js';
import type { ThemeSelectorState } from './selector-state.js';

/** Options for {@link ThemeSelector}. */
export interface ThemeSelectorOptions {
  /** The title on its border. Default: `'Themes'`. */
  readonly title?: string;
  /** A block to draw in place of its own border and title. */
  readonly block?: Block;
  /** The style of the whole. */
  readonly style?: StyleLike;
}

const LIST_SHARE = 0.55;
/** Below this, the swatches no longer fit and the list gets all the room. */
const WIDTH_FOR_PREVIEW = 58;
const BEST_SIZE = { width: 66, height: 18 };

/**
 * A list of themes to filter and choose from, beside a preview of the highlighted one.
 *
 * @example
 * const choice = await ctx.modal(new ThemeSelector({ title: 'Colours' }), new ThemeSelectorState({ tui: ctx.tui }));
 */
export class ThemeSelector extends Stylable implements StatefulWidget<ThemeSelectorState> {
  private readonly title: string;
  private readonly block: Block | undefined;

  constructor({ title = 'Themes', block, style }: ThemeSelectorOptions = {}) {
    super(style);
    this.title = title && ` ${title} `;
    this.block = block;
  }

  /** Draws it, and scrolls the state's list to its highlight. */
  draw(frame: Frame, area: Rect, state: ThemeSelectorState): void {
    frame.buffer.clear(area);
    frame.buffer.setStyle(area, frame.styleFor('popup').patch(this.style));
    const block = this.block ?? Block.bordered({ title: this.title, borderType: 'rounded', focused: frame.focused });
    frame.render(block, area);
    const inner = block.inner(area);
    const listWidth = inner.width >= WIDTH_FOR_PREVIEW ? Math.round(inner.width * LIST_SHARE) : inner.width;
    const list = new Rect(inner.x, inner.y, listWidth, inner.height);
    drawList(frame, list.inner({ horizontal: listWidth >= 24 ? 1 : 0 }), state);

    const preview = new Rect(list.right, inner.y, inner.width - listWidth, inner.height);
    if (!preview.isEmpty && state.theme) drawPreview(frame, preview, state.theme);
  }

  /** 66 by 18 cells, or the room that there is. */
  preferredSize(available: Size): Size {
    return { width: Math.min(BEST_SIZE.width, available.width), height: Math.min(BEST_SIZE.height, available.height) };
  }
}
