// Our entry in the comparison between frameworks, called as `contestant.js WORKLOAD FRAMES`.
import { App, Tui } from 'rataplan';
import { counter, type Scene, workloads } from './workloads.js';

async function drawFrames(scene: Scene, frames: number): Promise<void> {
  const tui = await Tui.open();
  for (let f = 0; f < frames; f++) {
    tui.draw((frame) => scene(frame, f));
    await tui.flush();
  }
  await tui.close();
}

async function echo(): Promise<void> {
  const scene = counter();
  let keys = 0;
  await new App({
    handleEvent(event, ctx) {
      if (event.type !== 'key') return;
      if (event.key === 'q') ctx.quit();
      else keys++;
    },
    draw: (frame) => scene(frame, keys),
  }).run();
}

const [name, frames] = process.argv.slice(2);
if (name === 'echo') {
  await echo();
} else if (Object.hasOwn(workloads, name) && /^\d+$/.test(frames)) {
  await drawFrames(workloads[name](), Number(frames));
} else {
  console.error(`Usage: contestant.js ${Object.keys(workloads).join('|')}|echo FRAMES`);
  process.exitCode = 2;
}
