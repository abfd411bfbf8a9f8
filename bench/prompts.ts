import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { startOnTerminal } from './pty.js';
import { type Figure, round } from './report.js';

const ROUNDS = 25;
const QUESTION = 'Your name';

const PROGRAMS = {
  rataplan: `import { text } from 'rataplan/prompts'; console.log(await text('${QUESTION}'));`,
  clack: `import { text } from '@clack/prompts'; console.log(await text({ message: '${QUESTION}' }));`,
};

function bundle(contents: string, outfile: string): string {
  const root = fileURLToPath(new URL('..', import.meta.url));
  buildSync({
    stdin: { contents, resolveDir: root },
    outfile,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    // Without our tsconfig's paths, `rataplan` is the built package.
    tsconfigRaw: {},
  });
  return outfile;
}

/** The milliseconds from starting a program on a pseudo-terminal until its question has arrived there. */
async function timeToQuestion(program: string): Promise<number> {
  const start = performance.now();
  const terminal = startOnTerminal([program]);
  await terminal.shows(QUESTION);
  const time = performance.now() - start;
  await terminal.end('SIGKILL');
  return time;
}

export async function promptStart(): Promise<Figure[]> {
  const folder = mkdtempSync(join(tmpdir(), 'rataplan-bench-'));
  try {
    const programs = Object.entries(PROGRAMS).map(([name, code]) => bundle(code, join(folder, `${name}.mjs`)));
    const times = programs.map((): number[] => []);
    // They take turns, so that a busy moment does not fall on one alone.
    for (let count = 0; count < ROUNDS; count++) {
      for (const [index, program] of programs.entries()) times[index].push(await timeToQuestion(program));
    }
    const [ours, theirs] = times.map((samples) => samples.sort((a, b) => a - b)[ROUNDS >> 1]);
    const note = `${round(ours)} and ${round(theirs)} ms, medians of ${ROUNDS}`;
    return [{ name: 'to the first question, against @clack/prompts', value: ours / theirs, unit: 'x', limit: 1, note }];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
