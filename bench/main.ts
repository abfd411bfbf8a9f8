// Runs our own benchmarks: all, or the groups that are named. It fails if a figure misses its limit.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { codeCosts } from './code.js';
import { composing } from './composing.js';
import { dataCosts } from './data.js';
import { demoFrames, demoProgram } from './demo.js';
import { devCosts } from './dev.js';
import { keyCosts } from './editing.js';
import { endurance } from './endurance.js';
import { entities } from './entities.js';
import { growth } from './growth.js';
import { markdownCosts } from './markdown.js';
import { pacing } from './pacing.js';
import { promptStart } from './prompts.js';
import { type Figure, report } from './report.js';
import { screens } from './screens.js';
import { scripts } from './scripts.js';
import { serving } from './serve.js';

const groups: Record<string, readonly [heading: string, run: () => Promise<Figure[]>]> = {
  endurance: ['Storms, bursts and long runs', endurance],
  screens: ['CPU time of a frame at 200 x 50, with the output discarded', screens],
  charts: ['A frame of a chart and of each tab of the demo, at 200 x 50', demoFrames],
  demo: ['CPU time of the demo on a pseudo-terminal of 200 x 50', demoProgram],
  scripts: ['Other scripts against Latin text, and a long GIF', scripts],
  editing: ['A key and its frame in 1 MB of text, against 1 KB', keyCosts],
  code: ['Text views, code and diffs', codeCosts],
  data: ['Data tables and pickers with much data', dataCosts],
  markdown: ['A token of Markdown and its frame at 1 MB, against 10 KB', markdownCosts],
  composing: ['Rows, columns and controls', composing],
  pacing: ['On-demand pacing at 200 x 50, on the real clock', pacing],
  prompts: ['The start of a bundled program with one question', promptStart],
  entities: ['Entities that come and go, and a burst of typing', entities],
  dev: ['From a save to the screen under rataplan dev', devCosts],
  serve: ['Sessions at 120 x 40, served on loopback', serving],
  growth: ['The cost of ten times as much', growth],
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(groups);
const unknown = chosen.find((name) => !Object.hasOwn(groups, name));
if (unknown !== undefined) {
  console.error(`There is no group "${unknown}". The groups are ${Object.keys(groups).join(', ')}.`);
  process.exit(2);
}

if (chosen.length === 1) {
  const [heading, run] = groups[chosen[0]];
  process.exitCode = report(heading, await run()) > 0 ? 1 : 0;
} else {
  console.log(`Node ${process.versions.node} on ${cpus().length} x ${cpus()[0]?.model}`);
  // Each group gets a process of its own, so that none pays for the garbage of another.
  for (const name of chosen) {
    const { status } = spawnSync(process.execPath, [...process.execArgv, import.meta.filename, name], {
      stdio: 'inherit',
    });
    if (status !== 0) process.exitCode = 1;
  }
}
