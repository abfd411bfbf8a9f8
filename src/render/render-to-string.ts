import { oneOf, toCells } from '../base/validate.js';
import { CellBuffer } from './buffer/cell-buffer.js';
import { MAX_CELLS } from './buffer/cell-layout.js';
import type { StatefulWidget, WidgetLike } from './frame.js';
import { type Capabilities, COLOR_DEPTHS, type ColorDepth, defaultCapabilities } from './output/capabilities.js';
import { printRows } from './output/print-rows.js';
import { paintFrame } from './paint-frame.js';
import type { ActiveTheme } from './style/theme.js';
import { Text } from './text/text.js';

/** How to draw a widget without a terminal. */
export interface RenderOptions {
  /** The columns to draw into. */
  readonly width: number;
  /** The rows to draw into. By default the widget's `heightAt`; without that, 24 less the blank rows at the end. */
  readonly height?: number;
  /** The theme to draw with. */
  readonly theme?: ActiveTheme;
  /** The value of `frame.time`; 0 by default. */
  readonly time?: number;
}

/** How to print a widget. */
export interface RenderToStringOptions extends RenderOptions {
  /** The colours to print in, with modifiers and links. Left out, the result is plain text with no escape sequence. */
  readonly colorDepth?: ColorDepth;
}

type AnyWidget = StatefulWidget<unknown> | string;

const DEFAULT_HEIGHT = 24;

/**
 * Draws a widget into a new buffer, to look at its cells.
 *
 * @example
 * renderToBuffer(new Line('hi').centered(), { width: 4, height: 1 }).toLines(); // [' hi ']
 */
export function renderToBuffer(widget: WidgetLike, options: RenderOptions): CellBuffer;
/** Draws a stateful widget into a new buffer. */
export function renderToBuffer<State>(
  widget: StatefulWidget<State>,
  options: RenderOptions & { readonly state: State },
): CellBuffer;
export function renderToBuffer(widget: AnyWidget, options: RenderOptions & { readonly state?: unknown }): CellBuffer {
  return drawAlone(widget, options, defaultCapabilities);
}

/**
 * Draws a widget as lines of text, for reports and logs. Lines have no trailing blanks, and the last has no line end.
 *
 * @example
 * console.log(renderToString(new Paragraph('All passed', { block: Block.bordered() }), { width: 40 }));
 */
export function renderToString(widget: WidgetLike, options: RenderToStringOptions): string;
/** Draws a stateful widget as lines of text. */
export function renderToString<State>(
  widget: StatefulWidget<State>,
  options: RenderToStringOptions & { readonly state: State },
): string;
export function renderToString(
  widget: AnyWidget,
  options: RenderToStringOptions & { readonly state?: unknown },
): string {
  const colorDepth = oneOf(options.colorDepth ?? 'none', COLOR_DEPTHS, 'colorDepth');
  const capabilities = { ...defaultCapabilities, colorDepth };
  const buffer = drawAlone(widget, options, capabilities);
  const lines = options.colorDepth
    ? printRows(buffer, capabilities)
    : buffer.toLines().map((row) => row.replace(/(?<! ) +$/, ''));
  return lines.join('\n');
}

export function drawAlone(
  widget: AnyWidget,
  options: RenderOptions & { readonly state?: unknown },
  capabilities: Capabilities,
): CellBuffer {
  const { theme, time, state } = options;
  const width = toCells(options.width, 'width');
  const content: StatefulWidget<unknown> = typeof widget === 'string' ? new Text(widget) : widget;
  const draw = (height: number): CellBuffer =>
    paintFrame(new CellBuffer(width, height), { theme, time, capabilities }, (frame) => {
      frame.render(content, frame.area, state);
    }).buffer;
  const height =
    options.height ??
    content?.heightAt?.(width) ??
    content?.preferredSize?.({ width, height: Math.floor(MAX_CELLS / Math.max(1, width)) }).height;
  if (height !== undefined) return draw(height);

  const buffer = draw(DEFAULT_HEIGHT);
  const used = buffer.toLines().findLastIndex((row) => row.trim() !== '') + 1;
  if (used === 0) return draw(1);
  buffer.keepRows(used);
  return buffer;
}
