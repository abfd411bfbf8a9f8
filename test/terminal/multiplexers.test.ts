import { execFileSync, spawnSync } from 'node:child_process';
import { dirname } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { RealTerminal } from '../support/real-terminal.js';
import { eventually, runSubject, scratchFile, subjectCommand } from './subject.js';

const isInstalled = (program: string) => spawnSync(program, ['-v'], { stdio: 'ignore' }).error === undefined;

/** Runs the subject in GNU screen, with no variable that says so. */
function runInScreen(options = {}) {
  const env = { SCREENDIR: dirname(scratchFile('any')) };
  const script = `env -u STY TERM=xterm ${subjectCommand(options)}; printf 'prompt>'; read -r line`;
  const terminal = new RealTerminal('screen', ['-c', '/dev/null', '-q', '-S', 'test', 'sh', '-c', script], { env });
  onTestFinished(() => void spawnSync('screen', ['-S', 'test', '-X', 'quit'], { env: { ...process.env, ...env } }));
  const copies: string[] = [];
  terminal.term.parser.registerOscHandler(52, (data) => {
    copies.push(atob(data.slice(2)));
    return true;
  });
  return { terminal, copies };
}

it.runIf(isInstalled('screen'))('in GNU screen, copies through it, and leaves the prompt a clean line', async () => {
  const { terminal, copies } = runInScreen();
  await terminal.waitFor('ready');
  terminal.type('k');
  await terminal.waitFor('key k');
  terminal.type('c');
  await terminal.waitFor(() => copies.length > 0 && terminal.text.includes('key c'));
  expect(copies).toEqual(['some text '.repeat(200)]);
  expect(terminal.lines.slice(1).join('')).toMatch(/^#+$/);
  terminal.type('q');
  await terminal.waitFor(() => terminal.text.trim() === 'prompt>');
});

it.runIf(isInstalled('screen'))('holds a long copy until GNU screen has said what it is', async () => {
  const { terminal, copies } = runInScreen({ first: 'c', viewport: { inline: 1 } });
  await terminal.waitFor(() => copies.length > 0 && terminal.text.includes('ready'));
  expect(copies).toEqual(['some text '.repeat(200)]);
  expect(terminal.text).toMatch(/^ready/);
});

it('sends a long copy to a terminal that never answers', async () => {
  const terminal = await runSubject({ first: 'c' }, { answers: false });
  await terminal.waitFor(() => terminal.output.includes(btoa('some text '.repeat(200))));
});

it.runIf(spawnSync('tmux', ['-V']).status === 0)(
  'sends a picture again when its hidden tmux window shows',
  async () => {
    const socket = scratchFile('tmux.sock');
    const tmux = (...args: string[]) => execFileSync('tmux', ['-S', socket, ...args], { encoding: 'utf8' });
    const capabilities = {
      imageProtocols: ['kitty-placeholders'],
      tmuxPassthrough: true,
      cellSize: { width: 4, height: 8 },
    };
    const start = ['set', '-gq', 'allow-passthrough', 'on', ';', 'new-session', subjectCommand({ capabilities })];
    const terminal = new RealTerminal('tmux', ['-u', '-S', socket, '-f', '/dev/null', ...start]);
    onTestFinished(() => void tmux('kill-server'));
    await terminal.waitFor('ready');
    tmux('new-window', 'cat');
    tmux('send-keys', '-t', ':0', 'p');
    await eventually(() => expect(tmux('capture-pane', '-p', '-t', ':0')).toContain('key p'));
    // Long enough for the app to have asked tmux whether its pane shows.
    await new Promise((resolve) => setTimeout(resolve, 1500));
    expect(terminal.output).not.toContain('\x1b_Ga=t');
    tmux('last-window');
    await terminal.waitFor(() => terminal.output.includes('\x1b_Ga=t'));
  },
);
