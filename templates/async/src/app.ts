import { Block, type Frame, fill, formatKey, Gauge, Layout, Paragraph, type Tui } from 'rataplan';
import { appEvents } from './events.js';
import { StatusBar, StatusBarState } from './status-bar.js';
import { backgroundTask } from './task.js';

interface State {
  ticks: number;
  progress: number;
  readonly status: StatusBarState;
}

/** The loop: each event changes the state, and each render event draws it. */
export async function run(tui: Tui, task = backgroundTask()): Promise<void> {
  const state: State = { ticks: 0, progress: 0, status: new StatusBarState() };

  for await (const event of appEvents(tui, task)) {
    switch (event.type) {
      case 'key':
        if (event.key === 'q' || event.key === 'escape') return;
        state.status.lastKey = formatKey(event);
        break;
      case 'tick':
        state.ticks += 1;
        break;
      case 'progress':
        state.progress = event.ratio;
        break;
      case 'render':
        tui.draw((frame) => draw(frame, state));
        break;
    }
  }
}

function draw(frame: Frame, state: State): void {
  const [body, task, footer] = Layout.vertical([fill(), 3, 1]).split(frame.area);

  const text = `Keys stay live while the task runs. q or Esc quits.\nTicks so far: ${state.ticks}`;
  frame.render(new Paragraph(text, { wrap: true, block: Block.bordered({ title: ' Rataplan ' }) }), body);

  const block = Block.bordered({ title: state.progress < 1 ? ' Working ' : ' Done ' });
  frame.render(new Gauge(state.progress, { block, gaugeStyle: 'green' }), task);
  frame.render(new StatusBar(), footer, state.status);
}
