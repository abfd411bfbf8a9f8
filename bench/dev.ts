// From saving a file to seeing the change under `rataplan dev`: when it is patched, and when the app restarts.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { startOnTerminal } from './pty.js';
import { type Figure, round } from './report.js';

const ROUNDS = 9;
const PAUSE_MS = 150;

/** Each version shows a letter of its own in every cell, so that a frame which differs sends all of them. */
const appOf = (inField: string, inMethod: string): string => `
import { App, Block, type Frame, Paragraph, type Rect } from 'rataplan';

class Root {
  readonly field: string = '${inField}';

  draw(frame: Frame, area: Rect): void {
    frame.render(new Paragraph([this.field, '${inMethod}'], { block: Block.bordered() }), area);
  }
}

await new App(new Root()).run();
`;

export async function devCosts(): Promise<Figure[]> {
  // Inside the checkout, the app finds the built package by its name, and esbuild and acorn.
  const root = fileURLToPath(new URL('..', import.meta.url));
  mkdirSync(join(root, 'build'), { recursive: true });
  const folder = mkdtempSync(join(root, 'build', 'dev-'));
  const texts = ['0123456789', '----------'];
  const save = (): void => writeFileSync(join(folder, 'main.ts'), appOf(texts[0], texts[1]));
  save();
  const terminal = startOnTerminal([join(root, 'dist/cli/main.js'), 'dev'], folder);
  try {
    await terminal.shows(texts[0]);
    const times: number[][] = [[], []];
    for (let count = 0; count < 2 * ROUNDS; count++) {
      await sleep(PAUSE_MS);
      const kind = count % 2;
      texts[kind] = 'abcdefghijklmnopqrstuvwxyz'.repeat(2).slice(count, count + 10);
      const start = performance.now();
      save();
      await terminal.shows(texts[kind]);
      times[kind].push(performance.now() - start);
    }
    const [restart, patch] = times.map((samples) => samples.sort((a, b) => a - b)[ROUNDS >> 1]);
    const note = `${round(patch)} and ${round(restart)} ms, medians of ${ROUNDS}`;
    return [{ name: 'a patched edit, against one that restarts', value: patch / restart, unit: 'x', limit: 0.2, note }];
  } finally {
    await terminal.end('SIGTERM');
    rmSync(folder, { recursive: true });
  }
}
