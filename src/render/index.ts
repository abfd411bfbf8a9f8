export { AdaptiveDoubleBuffer, type BufferStats } from './buffer/adaptive-double-buffer.js';
export { type Cell, CellBuffer } from './buffer/cell-buffer.js';
export {
  type CursorShape,
  Frame,
  type Measurable,
  type StatefulWidget,
  type Widget,
  type WidgetLike,
} from './frame.js';
export { type Margin, type Position, Rect, type Size } from './geometry/rect.js';
export * from './layout/index.js';
export type { Description } from './narrator.js';
export type { Capabilities, ColorDepth, ImageProtocol } from './output/capabilities.js';
export { type RenderOptions, type RenderToStringOptions, renderToBuffer, renderToString } from './render-to-string.js';
export { Color, type ColorLike, type ColorName } from './style/color.js';
export type { Modifier } from './style/packed.js';
export type { StyleShorthands } from './style/shorthands.js';
export { Stylable } from './style/stylable.js';
export { Style, type StyleLike, type StyleOptions } from './style/style.js';
export type { ActiveTheme, Gradient, ThemeRole } from './style/theme.js';
export type {
  GradientName,
  StandardGradient,
  StandardStyle,
  StandardToken,
  StyleName,
  TokenName,
} from './style/theme-names.js';
export type { Alignment } from './text/alignment.js';
export { AnsiStream, type AnsiStreamOptions } from './text/ansi.js';
export { Line, type LineLike, line, type TextOptions } from './text/line.js';
export { Span, type SpanLike } from './text/span.js';
export type { TextRange } from './text/span-ranges.js';
export { Text, type TextLike } from './text/text.js';
export type { TextPart } from './text/text-part.js';
