import { refuse } from '../../base/validate.js';
import type { Interactive } from '../../events/outcome.js';
import type { HelpItem, TuiEvent } from '../../events/types.js';
import type { Frame, StatefulWidget } from '../../render/frame.js';
import type { Rect, Size } from '../../render/geometry/rect.js';
import { Style } from '../../render/style/style.js';
import { Span } from '../../render/text/span.js';
import { Block } from '../block/block.js';
import { drawChrome, sizeWithChrome } from '../block/chrome.js';
import { MatchList } from '../picker/match-list.js';
import { HANDLED, type PickerOutcome, PickerState } from '../picker/picker-state.js';
import { drawPopupSurface } from '../shared/look.js';

/** What `showPalette` and `showHelp` need of a `Context`. */
export interface ModalHost {
  /** Shows a widget above the rest. */
  modal(widget: StatefulWidget<Interactive>, state: Interactive, options: { readonly dim: boolean }): Promise<unknown>;
}

/** Options for `showPalette`. */
export interface PaletteOptions {
  /** Default `'Commands'`. */
  readonly title?: string;
  /** Shown while nothing is typed. Default `'Type a command'`. */
  readonly placeholder?: string;
}

interface Command {
  readonly label: string;
  readonly description: string;
}

const LEAST_WIDTH = 44;
const MOST_ROWS = 12;

class PaletteState extends PickerState<Command> {
  constructor() {
    super(null, '');
  }

  handleEvent(event: TuiEvent): PickerOutcome | { readonly type: 'select' } {
    const step = this.step(event);
    if (typeof step !== 'string') return step;
    return step === 'navigate' || this.selected === null ? HANDLED : { type: 'select' };
  }
}

/** The block of the palette and of the help. */
export function overlayBlock(title: string): Block {
  return Block.bordered({ title: ` ${title} `, borderType: 'rounded', padding: { horizontal: 1 }, focused: true });
}

/**
 * Opens a list of a keymap's commands with their keys, narrowed by typing, and sends the action of the one that is
 * chosen. Resolves with that command's name, or with `undefined` if the user cancels.
 *
 * @example
 * const keymap = new Keymap({ quit: { keys: 'q', action: { type: 'quit' } } });
 * if (matchesKey(event, 'ctrl+p')) void showPalette(ctx, keymap);
 */
export async function showPalette<A>(
  ctx: ModalHost & { send(action: NoInfer<A>): void },
  keymap: { commands(): readonly (HelpItem & { readonly name: string; readonly action: A })[] },
  { title = 'Commands', placeholder = 'Type a command' }: PaletteOptions = {},
): Promise<string | undefined> {
  if (typeof keymap?.commands !== 'function') refuse("showPalette's second argument", 'a Keymap', keymap);
  const commands = keymap.commands();
  const items = commands.map(({ label, keys }) => ({ label, description: keys }));
  const block = overlayBlock(title);
  const list = new MatchList({ prompt: new Span('› '), placeholder, maxRows: MOST_ROWS, emptyText: 'No such command' });
  const state = new PaletteState();
  const palette = {
    preferredSize(available: Size): Size {
      const width = Math.max(LEAST_WIDTH, list.filterWidth, list.widthFor(items) + 1);
      return sizeWithChrome({ width, height: 1 + list.rowsFor(items.length) }, block, available);
    },
    draw(frame: Frame, area: Rect): void {
      state.takeItems(items, frame);
      drawPopupSurface(frame, area);
      const inner = drawChrome(frame, area, Style.none, block);
      if (!inner.isEmpty) list.draw(frame, inner, state, Style.none, { ellipsis: true, keys: true });
    },
  };
  const command = (await ctx.modal(palette, state, { dim: true })) ? commands[state.selected ?? 0] : undefined;
  if (command) ctx.send(command.action);
  return command?.name;
}
