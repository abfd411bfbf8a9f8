// What charts and the demo cost: frames in this process, and the first tab as a program, against the release 0.1.0.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { build } from 'esbuild';
import { Block, Chart, type Point } from 'rataplan';
import { map, range } from 'rxjs';
import { Demo, demoOptions } from '../demo/demo.js';
import { compare, drawing, type Subject } from './measure.js';
import { mount } from './mount.js';
import { startOnTerminal } from './pty.js';
import { type Figure, round } from './report.js';
import { counter, type Scene } from './workloads.js';

const RELEASE = '31e36a3';
const FOLDER = 'build/demo';
const TABS = ['machine', 'charts', 'data', 'chat', 'files', 'forms', 'layout', 'colours', 'images'];
/** Code that runs once a frame is compiled late, and the compiler's time would count as the frame's. */
const WARM_UP_FRAMES = 1200;
const WARM_UP_SECONDS = 5;
const SECONDS = 10;

function brailleChart(): Scene {
  const wave = (phase: number): Point[] =>
    Array.from({ length: 10_000 }, (_, i) => [i, Math.sin(i / 400 + phase) + Math.sin(i / 37 - phase) / 4]);
  const waves = Array.from({ length: 8 }, (_, step) => wave(step / 10));
  return (frame, f) => {
    const data = waves[f % waves.length];
    frame.render(
      new Chart([{ data, marker: 'braille', graphType: 'line', style: 'cyan' }], { block: Block.bordered() }),
    );
  };
}

/** A tab of the demo in a real `App`, with a dashboard that has been running for a while. */
async function demoTab(key: string): Promise<Subject> {
  const usage = (at: number) => ({ used: 5e9 + 2e9 * Math.sin(at / 9), total: 8e9 });
  const samples = range(0, 600).pipe(
    map((at) => ({
      cores: Array.from({ length: 8 }, (_, core) => Math.sin(at / 7 + core) ** 2),
      load: 1,
      uptime: at,
      memory: usage(at),
      disk: usage(0),
      heap: usage(at * 3),
      loop: 0.1,
    })),
  );
  const app = await mount(new Demo(samples), demoOptions);
  // The pauses let a page start its effects: the chat streams its reply, and the picture is traced.
  for (let frame = 0; frame < WARM_UP_FRAMES; frame++) {
    if (frame === 1) app.type(key);
    await setImmediate();
    app.step(frame);
  }
  return app;
}

export async function demoFrames(): Promise<Figure[]> {
  const tabs = await Promise.all(TABS.map((_, index) => demoTab(String(index + 1))));
  const subjects = [await drawing(counter()), await drawing(brailleChart()), ...tabs];
  const [unit, ...costs] = await compare(subjects);
  return costs.map(({ ms }, index) => ({
    name: index === 0 ? 'a braille chart of 10,000 points' : `the demo: ${TABS[index - 1]}`,
    value: ms / unit.ms,
    unit: 'x counter',
    limit: index === 0 ? 4 : 10,
    note: `${round(ms)} ms, and counter ${round(unit.ms)}`,
  }));
}

/** Puts the release's source, which needs `ansi-escapes`, into a folder. False if git does not have it, as in a shallow clone. */
function extractRelease(folder: string): boolean {
  try {
    const archive = execFileSync('git', ['archive', RELEASE, 'src', 'demo', 'tsconfig.json'], {
      maxBuffer: 2 ** 28,
      stdio: 'pipe',
    });
    mkdirSync(folder, { recursive: true });
    execFileSync('tar', ['-x', '-C', folder], { input: archive });
    return true;
  } catch {
    return false;
  }
}

/** Runs the demo of a source tree at 200 x 50, and gives its CPU time in ms a second. */
async function firstTab(program: string): Promise<number> {
  const terminal = startOnTerminal([program], undefined, { width: 200, height: 50 });
  await terminal.shows('History');
  await terminal.shows('measured');
  await terminal.end('SIGTERM');
  return Number(readFileSync(`${program}.cpu`, 'utf8'));
}

/** Bundles the demo of a source tree with a timer that notes the CPU time of all its threads. */
async function bundle(root: string, name: string): Promise<string> {
  const outfile = resolve(FOLDER, `${name}.mjs`);
  const contents = `
    import { writeFileSync, writeSync } from 'node:fs';
    import { App } from 'rataplan';
    import { Demo, demoOptions } from './demo/demo.js';
    setTimeout(() => {
      const [before, start] = [process.cpuUsage(), performance.now()];
      setTimeout(() => {
        const { user, system } = process.cpuUsage(before);
        writeFileSync(process.argv[1] + '.cpu', String((user + system) / (performance.now() - start)));
        writeSync(1, 'measured');
      }, ${SECONDS * 1000});
    }, ${WARM_UP_SECONDS * 1000});
    await new App(new Demo(), demoOptions).run();`;
  await build({
    stdin: { contents, resolveDir: resolve(root) },
    tsconfig: resolve(root, 'tsconfig.json'),
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node26',
    external: ['esbuild'],
    logLevel: 'error',
    banner: {
      js: "import { createRequire as requirer } from 'node:module'; const require = requirer(import.meta.url);",
    },
  });
  return outfile;
}

export async function demoProgram(): Promise<Figure[]> {
  const name = 'the first tab, against the release 0.1.0';
  rmSync(FOLDER, { recursive: true, force: true });
  if (!extractRelease(`${FOLDER}/release`)) {
    const note = `not measured: it needs git, tar and the commit ${RELEASE} (try git fetch --unshallow)`;
    return [{ name, value: Number.NaN, unit: 'x', limit: 0.25, note }];
  }
  const programs = [await bundle(`${FOLDER}/release`, 'release'), await bundle('.', 'now')];
  // Both run at once, so that they meet the same load and show the same figures.
  const [before, now] = await Promise.all(programs.map(firstTab));
  return [
    { name, value: now / before, unit: 'x', limit: 0.25, note: `${round(now)} and ${round(before)} ms a second` },
  ];
}
