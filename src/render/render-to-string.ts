import { oneOf, toCells } from '../base/validate.js';
import { CellBuffer } from './buffer/cell-buffer.js';
import { MAX_CELLS, MAX_SIDE } from './buffer/cell-layout.js';
import type { Frame, StatefulWidget, WidgetLike } from './frame.js';
import { Rect } from './geometry/rect.js';
import type { Narrator } from './narrator.js';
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

type AnyOptions = RenderOptions & { readonly state?: unknown; readonly narrator?: Narrator };

const DEFAULT_HEIGHT = 24;
/** A widget that is too tall for one buffer is drawn in bands of this many cells. */
const BAND_CELLS = 500_000;
/** More rows than any content has: a widget that prefers all of these takes whatever it is given. */
const ENDLESS = 0x3fffffff;

/**
 * Draws a widget into a new buffer, to look at its cells. A buffer holds 4 million cells, and 65,535 on a side.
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
export function renderToBuffer(widget: AnyWidget, options: AnyOptions): CellBuffer {
  const width = toCells(options.width, 'width');
  const height = heightOf(widget, options, Math.min(MAX_SIDE, rowsIn(MAX_CELLS, width)));
  if (width > MAX_SIDE || (height ?? 0) > MAX_SIDE) {
    throw new RangeError(
      `A buffer has at most 65,535 cells on a side, but ${width} x ${height ?? DEFAULT_HEIGHT} were asked for`,
    );
  }
  return drawWhole(widget, options, defaultCapabilities, height).buffer;
}

/**
 * Draws a widget of any height as lines of text, for reports and logs. Lines have no trailing blanks, and the last has no line end.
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
  const lines: string[] = [];
  for (const { buffer } of drawInBands(widget, options, capabilities)) {
    if (options.colorDepth) for (const row of printRows(buffer, capabilities)) lines.push(row);
    else for (const row of buffer.toLines()) lines.push(row.replace(/(?<! ) +$/, ''));
  }
  return lines.join('\n');
}

/** Draws a widget of any height, from the top: into one buffer if it fits, or else once for each band of its rows. */
export function* drawInBands(widget: AnyWidget, options: AnyOptions, capabilities: Capabilities): Iterable<Frame> {
  const width = toCells(options.width, 'width');
  const fitting = rowsIn(MAX_CELLS, width);
  let height = heightOf(widget, options, fitting);
  if (height === fitting) {
    const wanted = heightOf(widget, options, ENDLESS);
    if (wanted !== ENDLESS) height = wanted;
  }
  if (height === undefined || height <= fitting) {
    yield drawWhole(widget, options, capabilities, height);
    return;
  }
  const rows = rowsIn(BAND_CELLS, width);
  for (let top = 0; top < height; top += rows) {
    const band = new CellBuffer(width, Math.min(rows, height - top));
    yield draw(widget, options, capabilities, band, new Rect(0, -top, width, height));
  }
}

const rowsIn = (cells: number, width: number): number => Math.max(1, Math.floor(cells / Math.max(1, width)));

/** The rows that were asked for, or else those that the widget wants, if it tells. */
function heightOf(widget: AnyWidget, options: AnyOptions, available: number): number | undefined {
  const { state } = options;
  const width = toCells(options.width, 'width');
  const content: StatefulWidget<unknown> = typeof widget === 'string' ? new Text(widget) : widget;
  const height =
    options.height ??
    content?.heightAt?.(width, state) ??
    content?.preferredSize?.({ width, height: available }, state).height;
  return height === undefined ? undefined : toCells(height, 'height');
}

function drawWhole(widget: AnyWidget, options: AnyOptions, capabilities: Capabilities, height?: number): Frame {
  const drawRows = (rows: number) => draw(widget, options, capabilities, new CellBuffer(options.width, rows));
  if (height !== undefined) return drawRows(height);
  const frame = drawRows(DEFAULT_HEIGHT);
  const used = frame.buffer.toLines().findLastIndex((row) => row.trim() !== '') + 1;
  if (used === 0) return drawRows(1);
  frame.buffer.keepRows(used);
  return frame;
}

function draw(
  widget: AnyWidget,
  { theme, time, state, narrator }: AnyOptions,
  capabilities: Capabilities,
  buffer: CellBuffer,
  area = buffer.area,
): Frame {
  return paintFrame(buffer, { theme, time, capabilities, narrator, motion: !narrator }, (frame) =>
    frame.render(widget as StatefulWidget<unknown>, area, state),
  );
}
