import { setTimeout } from 'node:timers/promises';
import { App, Block, Paragraph, Spinner, type TuiOptions, type Widget } from 'rataplan';
import { SinkBackend } from './measure.js';
import { type Figure, round } from './report.js';

const SETTLE_MS = 400;
const SECONDS = 3;

/** What an app that only shows a widget costs each second, on the real clock. */
async function cost(widget: Widget, pacing: TuiOptions['pacing']): Promise<{ frames: number; cpu: number }> {
  let frames = 0;
  const draw: Widget['draw'] = (frame, area) => {
    frames++;
    frame.render(widget, area);
  };
  const app = new App({ draw }, { backend: new SinkBackend(), pacing });
  const running = app.run();
  await setTimeout(SETTLE_MS);
  frames = 0;
  const before = process.cpuUsage();
  await setTimeout(SECONDS * 1000);
  const { user, system } = process.cpuUsage(before);
  const counted = { frames: frames / SECONDS, cpu: (user + system) / 1000 / SECONDS };
  app.quit();
  await running;
  return counted;
}

async function compared(name: string, widget: Widget, mostFrames: number): Promise<Figure[]> {
  const steady = await cost(widget, 'steady');
  const onDemand = await cost(widget, 'on-demand');
  const note = `${round(onDemand.cpu)} and ${round(steady.cpu)} ms a second`;
  return [
    {
      name: `${name}: frames`,
      value: onDemand.frames,
      unit: 'a second',
      limit: mostFrames,
      note: `steady: ${round(steady.frames)}`,
    },
    { name: `${name}: CPU time against steady pacing`, value: onDemand.cpu / steady.cpu, unit: 'x', note },
  ];
}

export async function pacing(): Promise<Figure[]> {
  const block = Block.bordered();
  return [
    ...(await compared('a spinner of 12.5 steps', new Spinner({ label: 'Working', block }), 13)),
    ...(await compared('a still screen', new Paragraph('Nothing happens.', { block }), 0)),
  ];
}
