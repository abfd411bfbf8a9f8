import type { Frame, StatefulWidget } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import { Block } from '../../widgets/block/block.js';
import { drawChrome, toBlock } from '../../widgets/block/chrome.js';
import { describeItems } from '../../widgets/shared/describe.js';
import { checkState } from '../../widgets/shared/stored.js';
import { drawList } from './draw-list.js';
import { drawPreview } from './draw-preview.js';
import { ThemeSelectorState } from './selector-state.js';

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
  private readonly block: Block;

  constructor({ title = 'Themes', block, style }: ThemeSelectorOptions = {}) {
    super(style);
    this.block = toBlock(block) ?? Block.bordered({ title: title && ` ${title} `, borderType: 'rounded' });
  }

  /** Draws it, and scrolls the state's list to its highlight. */
  draw(frame: Frame, area: Rect, state: ThemeSelectorState): void {
    checkState(state, ThemeSelectorState, 'ThemeSelector');
    frame.buffer.clear(area);
    frame.buffer.setStyle(area, frame.styleFor('popup').patch(this.style));
    const inner = drawChrome(frame, area, Style.none, this.block, frame.focused);
    if (frame.narrator) {
      const { matches, highlighted, filter } = state;
      const shown = { count: matches.length, selected: highlighted ? matches.indexOf(highlighted) : null };
      const themes = describeItems(shown, (at) => `${matches[at].meta.name}, ${matches[at].meta.variant}`);
      const field = filter === '' ? undefined : { label: 'Filter', text: filter, caret: filter.length };
      frame.narrator.describe({ ...themes, role: 'list', state, field }, area);
    }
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
