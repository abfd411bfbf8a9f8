import { execFileSync, spawnSync } from 'node:child_process';
import { expect, it, onTestFinished } from 'vitest';
import { RealTerminal } from '../support/real-terminal.js';
import { eventually, scratchFile, subjectCommand } from './subject.js';

interface Stage {
  type(keys: string): void;
  resize(width: number, height: number): void;
  history(): string[];
}

const numbered = (word: string, from: number, to: number) =>
  Array.from({ length: to - from }, (_, index) => `${word} ${from + index}`);

const script = (caret: boolean) =>
  [
    'for n in $(seq 0 29); do echo "old $n"; done',
    subjectCommand({ viewport: { inline: 2 }, caret, child: 'echo editing; read -r line' }),
    'echo after; read -r line',
  ].join('; ');

/** Inserts, grows, resizes, logs and hands off, and checks the whole scrollback after each. */
async function perform(stage: Stage) {
  const above = numbered('old', 0, 30);
  const shows = (status: string, width: number, rows: number, below: string[] = []) =>
    eventually(() => {
      const top = expect.stringMatching(new RegExp(`^${status} ${width}x${rows} pid \\d+ #+$`));
      expect(stage.history()).toEqual([...above, top, ...Array(rows - 1).fill('#'.repeat(width)), ...below]);
    });
  await shows('ready', 60, 2);
  stage.type('i');
  above.push(...numbered('inserted', 0, 15));
  await shows('key i', 60, 2);
  stage.type('+');
  await shows('key \\+', 60, 3);
  for (const [width, height] of [
    [40, 12],
    [70, 14],
    [33, 11],
  ]) {
    stage.resize(width, height);
    await shows('key \\+', width, 3);
  }
  stage.type('h');
  above.push('editing');
  await eventually(() => expect(stage.history().at(-1)).toBe('editing'));
  stage.type('text\r');
  above.push('text', 'from the background');
  await shows('child 0', 33, 3);
  stage.type('iq');
  above.push(...numbered('inserted', 15, 30));
  await shows('(child 0|key i)', 33, 3, ['after']);
}

it.each([false, true])('keeps the scrollback right on a pseudo-terminal (caret: %s)', async (caret) => {
  const terminal = new RealTerminal('sh', ['-c', script(caret)], { width: 60, height: 12 });
  await perform({
    type: (keys) => terminal.type(keys),
    resize: (width, height) => terminal.resize(width, height),
    history: () => terminal.rows,
  });
});

const hasTmux = spawnSync('tmux', ['-V']).status === 0;

it.runIf(hasTmux).each([false, true])('keeps the scrollback right in tmux (caret: %s)', async (caret) => {
  const socket = scratchFile('tmux.sock');
  const env = { PATH: process.env.PATH, LANG: 'C.UTF-8' };
  const tmux = (...args: string[]) =>
    execFileSync('tmux', ['-S', socket, '-f', '/dev/null', ...args], { env, encoding: 'utf8' });
  tmux('new-session', '-d', '-x', '60', '-y', '12', script(caret));
  onTestFinished(() => void tmux('kill-server'));
  const title = tmux('display-message', '-p', '#{pane_title}');
  await perform({
    type: (keys) => tmux('send-keys', '-l', keys),
    resize: (width, height) => tmux('resize-window', '-x', `${width}`, '-y', `${height}`),
    history: () =>
      tmux('capture-pane', '-p', '-J', '-S', '-')
        .trimEnd()
        .split('\n')
        .map((line) => line.trimEnd()),
  });
  expect(tmux('display-message', '-p', '#{pane_title}')).toBe(title);
});
