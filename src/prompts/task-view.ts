import type { Frame, WidgetLike } from '../render/frame.js';
import { Rect } from '../render/geometry/rect.js';
import type { Narrator } from '../render/narrator.js';
import { Line } from '../render/text/line.js';
import { Span } from '../render/text/span.js';
import { textWidth } from '../render/text/unicode.js';
import { LineGauge } from '../widgets/line-gauge.js';
import { Spinner } from '../widgets/spinner.js';
import { INDENT, oneLine, resultLine, spokenResult } from './look.js';
import type { PromptScreen, View } from './screen.js';
import type { TaskRunner, TaskState } from './task-runner.js';

/** The lines of output that show under a running task. */
const SHOWN_LINES = 4;
const BAR_WIDTH = 26;

/** Runs tasks on a terminal. Each one that ends moves into the scrollback, so a list of any length fits. */
export async function runOnScreen(
  screen: PromptScreen,
  runner: TaskRunner,
  signal: AbortSignal | undefined,
): Promise<unknown[]> {
  const { tui } = screen;
  let rows: WidgetLike[] = [];
  const view: View = {
    heightAt(_, limit) {
      rows = rowsOf(runner, limit);
      return rows.length;
    },
    draw(frame, area) {
      if (frame.narrator) return tellRunning(frame.narrator, area, runner);
      for (const [index, row] of rows.entries()) {
        frame.render(row, new Rect(area.x, area.y + index, area.width, 1));
      }
    },
    abort: (reason) => runner.abort(reason),
  };
  screen.add(view);
  try {
    return await runner.run(signal, tui.clock, {
      // At once, in case the task begins with work that blocks.
      started: () => (runner.running.size === 1 ? screen.redraw() : tui.wake()),
      changed: () => tui.wake(),
      ended({ title, status, detail, tail }) {
        const note =
          status === 'failed' ? new Span(oneLine(detail), 'red') : new Span(status === 'done' ? detail : status, 'dim');
        const { screenReader } = tui;
        if (screenReader) tui.insertBefore(spokenResult(title, detail ? `${status}, ${oneLine(detail)}` : status));
        else tui.insertBefore(resultLine(status as 'done' | 'failed' | 'cancelled', title, note));
        if (status === 'failed')
          for (const line of tail.lines) tui.insertBefore(screenReader ? line : outputLine(line));
        // The inserted line must not be sent with a frame that still has the task's spinner.
        screen.drawUnsent();
      },
    });
  } finally {
    screen.remove(view);
  }
}

const outputLine = ({ spans }: Line): Line => new Line([`${' '.repeat(INDENT)}│ `, ...spans], { style: 'dim' });

/** The running tasks come first, then as much of their output and of the waiting tasks as fits. */
function rowsOf(runner: TaskRunner, limit: number): WidgetLike[] {
  const { running, waiting } = runner;
  const spare = limit - running.size - Math.min(waiting, 1);
  const linesEach = Math.max(0, Math.min(SHOWN_LINES, Math.floor(spare / running.size)));
  const rows: WidgetLike[] = [];
  let shown = 0;
  for (const task of running) {
    if (rows.length >= limit) break;
    shown++;
    rows.push({ draw: (frame, area) => drawRunning(frame, area, task) });
    if (linesEach > 0) rows.push(...task.tail.lines.slice(-linesEach).map(outputLine));
  }
  for (let place = 0; place < waiting && rows.length < limit; place++) {
    shown++;
    rows.push(new Span(`○ ${oneLine(runner.waitingTitle(place))}`, 'dim'));
  }
  const hidden = running.size + waiting - shown;
  if (hidden > 0 && rows.length > 1) rows[rows.length - 1] = new Span(`… and ${hidden + 1} more`, 'dim');
  return rows;
}

function drawRunning(frame: Frame, area: Rect, { title, progress }: TaskState): void {
  const label = oneLine(title);
  const bar = progress === undefined ? 0 : Math.min(BAR_WIDTH, Math.floor(area.width / 2));
  const width = Math.min(INDENT + textWidth(label), area.width - (bar && bar + 1));
  frame.render(new Spinner({ label, symbolStyle: 'cyan' }), new Rect(area.x, area.y, width, 1));
  if (progress === undefined) return;
  const percent = `${Math.floor(progress * 100)}%`.padStart(4);
  const look = {
    label: percent,
    filledSymbol: '━',
    unfilledSymbol: '─',
    filledStyle: 'cyan',
    unfilledStyle: 'dim',
  } as const;
  frame.render(new LineGauge(progress, look), new Rect(area.x + width + 1, area.y, bar, 1));
}

/** A screen reader is told that a task has started, and its progress by steps. Its output is told only if it fails. */
function tellRunning(narrator: Narrator, area: Rect, runner: TaskRunner): void {
  for (const task of runner.running) {
    const { title: label, progress } = task;
    const value = progress ? `${Math.floor(progress * 100)}%` : 'started';
    narrator.enter({ owner: task });
    // The last step is told as the task's end.
    narrator.add({ label, value, progress: Math.min(progress ?? 0, 0.99) }, area);
    narrator.exit();
  }
}
