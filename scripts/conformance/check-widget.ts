import { type Cell, type CellBuffer, Line, Rect, renderToBuffer, type StatefulWidget } from 'rataplan/render';
import { Block } from 'rataplan/widgets';
import { chartCases } from './chart-cases.js';
import { type BlockJson, type SpanJson, type StyleJson, toBlock, toSpan } from './props.js';
import { compare, type Verdict } from './verdict.js';
import { stateReaders, widgetCases } from './widget-cases.js';

type Run = [x: number, y: number, length: number, style: StyleJson];

export interface WidgetCase {
  widget: string;
  width: number;
  height: number;
  props: object;
  state?: object;
  stateAfter?: object;
  inner?: number[];
  lines: string[];
  styles: Run[];
  quirk?: string;
}

/** Rows of symbols and of styles. The cell behind a wide symbol has the symbol `''`. */
interface Screen {
  symbols: string[][];
  styles: string[][];
}

const builders = new Map(Object.entries({ ...widgetCases, ...chartCases }));

export function checkWidget(vector: WidgetCase): Verdict {
  const { width, height, quirk } = vector;
  if (quirk && quirk !== 'gauge-label-gap') return { kind: 'skipped' };
  const build = builders.get(vector.widget);
  if (!build) throw new Error(`No widget is called ${JSON.stringify(vector.widget)}`);
  const widget = build(vector.props as never) as StatefulWidget<unknown>;
  const state = vector.state && stateReaders[vector.widget]?.(vector.state);

  const theirs = recordedScreen(vector);
  const ours = drawnScreen(renderToBuffer(widget, { width, height, state }));
  if (quirk) for (const screen of [theirs, ours]) leaveOutLabelGap(screen, vector);
  const expected = describe(theirs);
  const actual = describe(ours);
  if (vector.stateAfter) {
    expected.push(describeState(vector.stateAfter));
    actual.push(describeState(state?.toJSON() ?? {}));
  }
  if (vector.inner && widget instanceof Block) {
    const inner = widget.inner(new Rect(0, 0, width, height));
    expected.push(`inner ${vector.inner}`);
    actual.push(`inner ${[inner.x, inner.y, inner.width, inner.height]}`);
  }
  return compare(expected, actual);
}

const grid = <T>(width: number, height: number, cell: (x: number, y: number) => T): T[][] =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => cell(x, y)));

function recordedScreen({ width, height, lines, styles: runs }: WidgetCase): Screen {
  const styles = grid(width, height, () => '');
  for (const [x, y, length, style] of runs) styles[y].fill(describeStyle(style), x, x + length);
  const symbols = lines.map((line) =>
    [...line].flatMap((symbol) => (/\p{Ideographic}/u.test(symbol) ? [symbol, ''] : symbol)),
  );
  return { symbols, styles };
}

function drawnScreen(buffer: CellBuffer): Screen {
  const styleOf = ({ fg, bg, modifiers }: Cell) => describeStyle({ fg: fg.toJSON(), bg: bg.toJSON(), modifiers });
  return {
    symbols: grid(buffer.width, buffer.height, (x, y) => buffer.get(x, y).symbol),
    styles: grid(buffer.width, buffer.height, (x, y) => styleOf(buffer.get(x, y))),
  };
}

/** Masks the cell to the right of a gauge's label, which is centred on the middle row. */
function leaveOutLabelGap(screen: Screen, vector: WidgetCase): void {
  const { ratio = 0, label, block } = vector.props as { ratio?: number; label?: SpanJson; block?: BlockJson };
  const area = new Rect(0, 0, vector.width, vector.height);
  const inner = toBlock(block)?.inner(area) ?? area;
  const labelWidth = Line.from(toSpan(label) ?? `${Math.round(ratio * 100)}%`).width;
  const x = inner.x + Math.floor((inner.width + labelWidth) / 2);
  const y = inner.y + Math.floor(inner.height / 2);
  if (!inner.contains(x, y)) return;
  screen.symbols[y][x] = '?';
  screen.styles[y][x] = '';
}

function describeStyle({ fg = 'reset', bg = 'reset', modifiers = [] }: StyleJson): string {
  const colors = [fg === 'reset' ? [] : `${fg}`, bg === 'reset' ? [] : `on ${bg}`];
  return [...colors.flat(), ...modifiers.toSorted()].join(' ');
}

function describeState(state: object): string {
  return `state ${JSON.stringify(state, Object.keys(state).sort())}`;
}

/** The rows between bars, then a line for each run of styled cells. */
function describe({ symbols, styles }: Screen): string[] {
  const lines = symbols.map((row) => `|${row.join('')}|`);
  styles.forEach((row, y) => {
    for (let start = 0, end = 1; start < row.length; start = end++) {
      while (row[end] === row[start]) end++;
      if (row[start] !== '') lines.push(`row ${y}, columns ${start} to ${end - 1}: ${row[start]}`);
    }
  });
  return lines;
}
