import type { Frame } from '../render/frame.js';
import type { Style } from '../render/style/style.js';

/** The look of the item that keys would act on. Unlike a list's selection, it shows with no theme and no colour. */
export function currentItemStyle(frame: Frame): Style {
  return frame.focused ? frame.styleFor('selection', 'reversed') : frame.styleFor('selection-unfocused', 'bold');
}
