import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { type Figure, round } from './report.js';

/** What is used of node-pty, whose builds declare their types under different names. */
interface NodePty {
  spawn(
    file: string,
    args: string[],
    options: object,
  ): {
    onData(listener: (data: string) => void): void;
    onExit(listener: () => void): void;
    kill(signal: string): void;
  };
}

const ROUNDS = 25;
const QUESTION = 'Your name';
const TIMEOUT_MS = 20_000;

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
function timeToQuestion(program: string): Promise<number> {
  const { spawn }: NodePty = createRequire(import.meta.url)('node-pty');
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn(process.execPath, [program], { env: { TERM: 'xterm-256color', LANG: 'C.UTF-8' } });
    const guard = setTimeout(() => child.kill('SIGKILL'), TIMEOUT_MS);
    let output = '';
    let time: number | undefined;
    child.onData((data) => {
      output += data;
      if (time !== undefined || !output.includes(QUESTION)) return;
      time = performance.now() - start;
      child.kill('SIGKILL');
    });
    child.onExit(() => {
      clearTimeout(guard);
      if (time === undefined) reject(new Error(`${program} never asked. It printed: ${output}`));
      else resolve(time);
    });
  });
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
