import type { Frame } from '../render/frame.js';
import type { Style, StyleLike } from '../render/style/style.js';

/** Reversed, the colours of a row's parts would turn into patches of background. */
const EVEN_BAR: StyleLike = { fg: 'reset', modifiers: ['reversed'], removeModifiers: ['dim'] };

/** The look of the item that keys would act on. Unlike a list's selection, it shows with no theme and no colour. */
export function currentItemStyle(frame: Frame): Style {
  return frame.focused ? frame.styleFor('selection', EVEN_BAR) : frame.styleFor('selection-unfocused', 'bold');
}
