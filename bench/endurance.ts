// Storms, bursts and long runs.
import { setImmediate } from 'node:timers/promises';
import {
  AdaptiveDoubleBuffer,
  App,
  type Component,
  type Context,
  type Entity,
  Paragraph,
  Rect,
  ScrollView,
  ScrollViewState,
  type Size,
  Span,
  Text,
  Tui,
} from 'rataplan';
import { NEVER, Observable, range } from 'rxjs';
import { drawing, SinkBackend } from './measure.js';
import { mount } from './mount.js';
import { type Figure, round } from './report.js';
import { counter, words } from './workloads.js';

/** A corner that is dragged out to 240 x 64 and back, again and again, by one to three cells at a time. */
function drag(count: number): Size[] {
  let reach = 0;
  return Array.from({ length: count }, (_, step) => {
    reach += 1 + (step % 3);
    const out = 160 - Math.abs((reach % 320) - 160);
    return { width: 80 + out, height: 24 + (out >> 2) };
  });
}

async function resizeStorm(): Promise<Figure[]> {
  const sizes = drag(5000);
  const backend = new SinkBackend(sizes[0]);
  const tui = await Tui.open({ backend });
  // A Tui keeps its buffers to itself, so a pair of our own goes through the same sizes and does the counting.
  const buffers = new AdaptiveDoubleBuffer(sizes[0].width, sizes[0].height);
  const scene = counter();
  let time = 0;
  for (const [f, size] of sizes.entries()) {
    const started = performance.now();
    backend.resize(size);
    tui.draw((frame) => scene(frame, f));
    time += performance.now() - started;
    buffers.resize(size.width, size.height);
    if (buffers.capacityWidth !== tui.stats.capacityWidth) throw new Error('The two pairs of buffers have come apart');
  }
  await tui.close();
  const { resizes, reallocations, allocationTime } = buffers.stats;
  return [
    { name: 'resize storm: resizes that reallocate', value: (100 * reallocations) / resizes, unit: '%', limit: 5 },
    { name: 'resize storm: time spent allocating', value: (100 * allocationTime) / time, unit: '%', limit: 5 },
  ];
}

async function burst(): Promise<Figure[]> {
  const count = 100_000;
  const backend = new SinkBackend();
  const waits: number[] = [];
  let inOrder = 0;
  let due = 0;
  let typist: NodeJS.Timeout | undefined;
  const typeSoon = (): void => {
    due = performance.now() + 1;
    typist = setTimeout(() => backend.listener?.input(Buffer.from('k')), 1);
  };
  const started = performance.now();
  await new App<number>(
    {
      init(ctx) {
        typeSoon();
        ctx.effect(range(0, count));
      },
      handleEvent(event) {
        if (event.type !== 'key') return;
        waits.push(Math.max(0, performance.now() - due));
        typeSoon();
      },
      update(action, ctx) {
        if (action === inOrder) inOrder++;
        if (action === count - 1) ctx.quit();
      },
      draw: (frame) => frame.render(String(inOrder)),
    },
    { backend },
  ).run();
  clearTimeout(typist);
  // The key that was still to come has waited too.
  const longest = Math.max(...waits, performance.now() - due);
  const note = `${waits.length} keys in ${round(performance.now() - started)} ms`;
  return [
    { name: '100,000 actions: lost or out of order', value: count - inOrder, unit: 'actions', limit: 0 },
    { name: '100,000 actions: longest wait of a key', value: longest, unit: 'ms', limit: 100, note },
  ];
}

export function heapSize(): number {
  if (!globalThis.gc) throw new Error('Run this with node --expose-gc');
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function soak(): Promise<Figure[]> {
  let subscriptions = 0;
  const counted = <T>(source: Observable<T>): Observable<T> =>
    new Observable((subscriber) => {
      subscriptions++;
      subscriber.add(() => subscriptions--);
      return source.subscribe(subscriber);
    });
  const child = (id: number): Component<number> => ({
    focusable: true,
    init(ctx) {
      ctx.effect(counted(NEVER));
      counted(ctx.events$).subscribe();
      counted(ctx.actions$).subscribe();
      ctx.send(id);
    },
    draw: (frame, area) =>
      frame.render(new Span(`${String.fromCharCode(0x4e00 + (id % 20_000), 0x301)} ${id}`).linked(`id:${id}`), area),
  });
  const children: Entity[] = [];
  let spawned = 0;
  const app = await mount<number>({
    handleEvent(event, ctx: Context<number>) {
      if (event.type !== 'render') return;
      children.push(ctx.spawn(child(spawned++), { focus: true }));
      if (children.length > 20) children.shift()?.despawn();
    },
    draw(frame) {
      for (const [row, entity] of children.entries()) frame.render(entity, new Rect(0, row, 40, 1));
    },
  });
  const runTo = async (frames: number): Promise<{ heap: number; open: number }> => {
    while (app.tui.stats.frames < frames) {
      app.step(0);
      await setImmediate();
    }
    return { heap: heapSize(), open: subscriptions };
  };
  const [early, late] = [await runTo(20_000), await runTo(100_000)];
  await app.close();
  const megabytes = `${round(early.heap / 2 ** 20)} and ${round(late.heap / 2 ** 20)} MiB`;
  return [
    {
      name: 'soak: heap at frame 100,000 over frame 20,000',
      value: late.heap / early.heap,
      unit: 'x',
      limit: 1.1,
      note: megabytes,
    },
    {
      name: 'soak: subscriptions, likewise',
      value: late.open / early.open,
      unit: 'x',
      limit: 1,
      note: `${late.open} open, ${spawned} entities spawned`,
    },
  ];
}

/** Text that never repeats fills every cache and side table that the renderer has. */
async function distinctText(): Promise<Figure[]> {
  const tui = await Tui.open({ backend: new SinkBackend() });
  let count = 0;
  const nextLine = (): Span => {
    const grapheme = String.fromCharCode(0x4e00 + (++count % 20_000), 0x300 + Math.floor(count / 20_000));
    return new Span(`${grapheme} ${count}`, `#${count.toString(16).padStart(6, '0')}`).linked(`id:${count}`);
  };
  const heapAfter = (strings: number): number => {
    while (count < strings) tui.draw((frame) => frame.render(new Text(Array.from({ length: 50 }, nextLine))));
    return heapSize();
  };
  const [early, late] = [heapAfter(50_000), heapAfter(200_000)];
  await tui.close();
  return [{ name: 'distinct text: heap at 200,000 over 50,000', value: late / early, unit: 'x', limit: 1.1 }];
}

/**
 * The memory that is still held after a string of 5 MB has grown through 20 frames and been dropped. It is
 * measured first, since other long strings would leave the cache to make room, and hide its own size.
 */
async function keptForDroppedString(): Promise<Figure> {
  const before = heapSize();
  let text = `${words(0, 8)}\n`.repeat(Math.ceil(5_000_000 / (words(0, 8).length + 1)));
  const tail = new ScrollViewState({ follow: true });
  const subject = await drawing((frame) => {
    text += 'token\n';
    frame.render(new ScrollView(new Paragraph(text, { wrap: true })), frame.area, tail);
  });
  for (let f = 0; f < 20; f++) subject.step(f);
  text = '';
  await subject.close?.();
  return { name: 'kept for a dropped string of 5 MB', value: (heapSize() - before) / 1e6, unit: 'MB', limit: 32 };
}

export async function endurance(): Promise<Figure[]> {
  return [
    await keptForDroppedString(),
    ...(await soak()),
    ...(await distinctText()),
    ...(await resizeStorm()),
    ...(await burst()),
  ];
}
