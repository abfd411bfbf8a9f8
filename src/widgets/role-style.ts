import type { Frame } from '../render/frame.js';
import type { Style } from '../render/style/style.js';
import type { ThemeRole } from '../render/style/theme.js';

/** The theme's style for a part of a widget, with the widget's own `style` winning over it. Without a theme, nothing. */
export function roleStyle(frame: Frame, role: ThemeRole, widgetStyle: Style): Style {
  const style = frame.styleFor(role);
  return style.isEmpty ? style : style.patch(widgetStyle);
}
