// The looks that several widgets take from the theme.
import type { Frame } from '../../render/frame.js';
import type { Rect } from '../../render/geometry/rect.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import type { ThemeRole } from '../../render/style/theme.js';

/** Reversed, the colours of a row's parts would turn into patches of background. */
const EVEN_BAR: StyleLike = { fg: 'reset', modifiers: ['reversed'], removeModifiers: ['dim'] };

/** Reads a `highlightStyle` option that takes the place of a default. */
export function toHighlight(style: StyleLike | undefined): Style | undefined {
  return style === undefined ? undefined : Style.from(style);
}

/** The theme's look of a selection, under the user's own. */
export function selectionStyle(frame: Frame, own: Style): Style {
  return frame.styleFor(frame.focused ? 'selection' : 'selection-unfocused').patch(frame.highlight(own));
}

/** Whether a theme's colours can be seen. */
export const isThemed = (frame: Frame): boolean =>
  frame.theme !== undefined && frame.capabilities.colorDepth !== 'none';

/** The look of a selected row. In an `App`, one that neither the theme nor the user marks still shows. */
export function selectedRowStyle(frame: Frame, own: Style, isMarked: boolean): Style {
  return frame.owner && !isThemed(frame) && !isMarked ? currentItemStyle(frame, undefined) : selectionStyle(frame, own);
}

/** The look of the item that keys would act on: the user's `own`, or one that shows with no theme and no colour. */
export function currentItemStyle(frame: Frame, own: Style | undefined): Style {
  if (own) return own;
  return frame.focused ? frame.styleFor('selection', EVEN_BAR) : frame.styleFor('selection-unfocused', 'bold');
}

/** The theme's style for a part of a widget, with the widget's own `style` winning over it. Without a theme, nothing. */
export function roleStyle(frame: Frame, role: ThemeRole, widgetStyle: Style): Style {
  const style = frame.styleFor(role);
  return style.isEmpty ? style : style.patch(widgetStyle);
}

/** Covers what is in an area with the theme's ground for things that float. */
export function drawPopupSurface(frame: Frame, area: Rect): void {
  frame.buffer.clear(area);
  frame.buffer.setStyle(area, frame.styleFor('popup'));
}
