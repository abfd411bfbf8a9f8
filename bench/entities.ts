// What entities cost when they come and go, and what routing a burst of input costs.
import {
  Checkbox,
  CheckboxState,
  Column,
  type Component,
  type Context,
  child,
  control,
  Rect,
  TextInput,
  TextInputState,
} from 'rataplan';
import { heapSize } from './endurance.js';
import { cpuTime } from './measure.js';
import { mount } from './mount.js';
import { type Figure, round } from './report.js';

const ROWS_A_FRAME = 40;
const LINEAR = 20;

/** Each row is a component with a control that takes the focus, and lasts for two frames. */
async function shortLivedRows(): Promise<Figure> {
  const row = (): Component => {
    const state = new CheckboxState();
    return {
      init: (ctx) => ctx.effect(ctx.actions$),
      heightAt: () => 1,
      draw: (frame, area) => frame.render(control(new Checkbox('row'), state, { focus: true }), area),
    };
  };
  let rows: Component[] = [];
  const app = await mount({ draw: (frame) => frame.render(new Column(rows.map((each) => child(each)))) });
  const heapAfter = async (count: number) => {
    for (let made = 0; made < count; made += ROWS_A_FRAME / 2) {
      rows = [...rows.slice(-ROWS_A_FRAME / 2), ...Array.from({ length: ROWS_A_FRAME / 2 }, row)];
      await new Promise((resolve) => setImmediate(resolve));
      app.step(0);
    }
    return heapSize();
  };
  const before = await heapAfter(10_000);
  const after = await heapAfter(100_000);
  await app.close();
  return { name: 'heap growth over 100,000 short-lived rows', value: (after - before) / 1e6, unit: 'MB', limit: 1 };
}

/** Each entity follows the app's events, and has the focus when it goes. The last goes first. */
async function despawning(count: number): Promise<number> {
  const contexts: Context[] = [];
  const area = new Rect(0, 0, 1, 1);
  const part: Component = {
    focusable: true,
    init(ctx) {
      ctx.events$.subscribe();
      contexts.push(ctx);
    },
    draw() {},
  };
  const app = await mount({
    init(ctx) {
      for (let index = 0; index < count; index++) ctx.spawn(part);
    },
    draw(frame) {
      for (const { entity } of contexts) frame.render(entity, area);
    },
  });
  app.step(0);
  contexts.at(-1)?.entity.focus();
  heapSize();
  const started = cpuTime();
  for (const { entity } of contexts.toReversed()) entity.despawn();
  const time = cpuTime() - started;
  await app.close();
  return time;
}

async function typedBurst(): Promise<Figure> {
  const state = new TextInputState();
  let frames = 0;
  const app = await mount({
    draw(frame) {
      frames++;
      frame.render(control(new TextInput(), state, { focus: true }));
    },
  });
  app.step(0);
  frames = 0;
  const started = cpuTime();
  app.type('word '.repeat(2000));
  app.step(0);
  const note = `${state.value.length} arrived, in ${round(cpuTime() - started)} ms`;
  await app.close();
  return { name: 'frames for 10,000 characters in one read', value: frames, unit: '', limit: 3, note };
}

export async function entities(): Promise<Figure[]> {
  await despawning(10_000);
  const [few, many] = [await despawning(10_000), await despawning(100_000)];
  const note = `${round(few)} and ${round(many)} ms`;
  return [
    { name: 'despawning 10,000 entities to 100,000', value: many / few, unit: 'x', limit: LINEAR, note },
    await shortLivedRows(),
    await typedBurst(),
  ];
}
