import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { bundle } from '../support/bundle.js';
import { commandFor, RealTerminal, TIMEOUT } from '../support/real-terminal.js';

const WIZARD = 'examples/wizard.ts';
const EACH = 'test/prompts/one-of-each.ts';
const ANSWERED = 'drum: JavaScript with biome, vitest, signed in.';
const DEFAULTS = 'my-app: TypeScript with biome, signed out.\n';

/** Runs a program with no terminal. Stdin gets `input` and ends; without it, stdin stays open. */
function start(program, args, input, env = {}) {
  const child = spawn(process.execPath, [bundle(program), ...args], { env, detached: true });
  onTestFinished(() => void child.kill('SIGKILL'));
  const run = { child, stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (run[name] += chunk));
  if (input !== undefined) child.stdin.end(input);
  run.ended = once(child, 'close').then(([code]) => ({ code, stdout: run.stdout, stderr: run.stderr }));
  run.printed = (text) => vi.waitFor(() => expect(run.stderr).toContain(text), { timeout: TIMEOUT });
  return run;
}

describe('the wizard', () => {
  const KEYS = ['drum\r', 'hush\r', '\x1b[B\r', '\x1b[B \r', 'n\r'];
  const LEFT = [
    '✓ Name · drum',
    '✓ Registry token · ********',
    '✓ Language · JavaScript',
    '✓ Tools · biome, vitest',
    '✓ Install now? · No',
    expect.stringMatching(/^✓ Write the files/),
    ANSWERED,
  ];

  it('has at most 30 lines', () => {
    expect(readFileSync(WIZARD, 'utf8').trimEnd().split('\n').length).toBeLessThanOrEqual(30);
  });

  it('leaves only its answers on a terminal', async () => {
    const terminal = RealTerminal.run(WIZARD);
    for (const [index, message] of ['Name', 'Registry', 'Language', 'Tools', 'Install'].entries()) {
      await terminal.waitFor(`◆ ${message}`);
      terminal.type(KEYS[index]);
    }
    expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
    expect([terminal.history, terminal.changedModes]).toEqual([LEFT, []]);
    expect(terminal.output).not.toContain('hush');
  });

  it('takes all answers typed ahead', async () => {
    const terminal = RealTerminal.run(WIZARD);
    await terminal.waitFor('◆ Name');
    terminal.type(KEYS.join(''));
    await terminal.exit();
    expect(terminal.history).toEqual(LEFT);
  });

  it('takes answers that were typed before it started', async () => {
    const terminal = RealTerminal.run(WIZARD);
    terminal.type(KEYS.join(''));
    await terminal.exit();
    expect(terminal.history.at(-1)).toBe(ANSWERED);
  });

  it('takes piped lines as people write them, and keeps stdout for its own output', async () => {
    expect(await start(WIZARD, [], '\ufeffdrum \r\nhush\r\njavascript\r\n1, VITEST\r\nN').ended).toEqual({
      code: 0,
      stdout: `${ANSWERED}\n`,
      stderr: expect.stringMatching(
        /^Name: drum\nRegistry token: \*+\nLanguage: JavaScript\nTools: biome, vitest\nInstall now\? No\nWrite the files: started\nWrite the files: done.*\n$/,
      ),
    });
  });

  it.each([
    ['empty lines', '\n\n\n\n\n', {}],
    ['no input', '', {}],
    ['a silent pipe in CI', undefined, { CI: 'true' }],
  ])('takes the defaults with %s', async (_, input, env) => {
    expect(await start(WIZARD, [], input, env).ended).toMatchObject({ code: 0, stdout: DEFAULTS });
  });
});

describe('without a terminal', () => {
  it.each([
    ['text', '', 'Cannot answer "Name": the input has ended, and the question has no default'],
    ['terminal', 'Ada\n', 'Cannot answer "Name": there is no terminal, and the question has no default'],
    ['number', '10\n9\n', 'Cannot answer "Port": Give a number of at most 9, not "10"'],
    ['confirm', '\n', 'Cannot answer "Sure?": the line is empty, and the question has no default'],
    ['confirm', 'maybe\n', 'Cannot answer "Sure?": Give yes or no, not "maybe"'],
    ['password', 'abc\n', 'Cannot answer "Token": Too short'],
    [
      'search',
      'pea\n',
      `Cannot answer "Fruit": "pea" is not one item's whole label; the first matches are pear, peach`,
    ],
    ['form', '\n', 'Cannot answer "Log in": User: Required'],
  ])('%s fails with one line on %j', async (step, input, line) => {
    expect(await start(EACH, [step], input).ended).toEqual({ code: 1, stdout: '', stderr: `${line}\n` });
  });

  it('answers searches, widgets and forms, and leaves the rest of stdin to the program', async () => {
    const run = start(EACH, ['search', 'widget', 'form', 'rest'], 'ach\nalan\nada\nhush\nyes\ndata\n');
    const { stdout, stderr } = await run.ended;
    expect(JSON.parse(stdout)).toEqual(['peach', 'Alan', { user: 'ada', key: 'hush', keep: true }, 'data\n']);
    expect(stderr).toContain('Log in: User: ada, Key: ********, Keep: Yes\n');
  });

  it('shows a question that waits, and ends although the pipe stays open', async () => {
    const run = start(EACH, ['confirm']);
    await run.printed('Sure? (y/n):');
    run.child.stdin.write('Y\n');
    expect(await run.ended).toMatchObject({ code: 0, stdout: '[true]\n' });
  });

  it('aborts tasks on SIGINT, and ends with 130', async () => {
    const run = start(EACH, ['wait'], '');
    await run.printed('started');
    run.child.kill('SIGINT');
    expect(await run.ended).toEqual({ code: 130, stdout: 'cleaned up\n', stderr: 'Wait: started\nWait: cancelled\n' });
  });
});

describe('on a terminal', () => {
  const inShell = (command) => new RealTerminal('sh', ['-c', command]);

  it.each([
    ['text', '\x1b', '◆ Name', ['■ Name · cancelled']],
    ['wait', '\x03', 'Wait', ['cleaned up', '■ Wait · cancelled']],
  ])('cancelling %s ends the program with 130 and no trace', async (step, key, shown, left) => {
    const terminal = RealTerminal.run(EACH, [step]);
    await terminal.waitFor(shown);
    terminal.type(key);
    expect([await terminal.exit(), terminal.history, terminal.changedModes]).toEqual([
      { code: 130, signal: 0 },
      left,
      [],
    ]);
  });

  it('has restored the terminal when a question returns, and stays off a redirected stdout', async () => {
    const terminal = inShell(`${commandFor(EACH, 'text', 'cooked')} | sed 's/^/stdout: /'`);
    await terminal.waitFor('◆ Name');
    terminal.type('Ada\r');
    await terminal.exit();
    expect(terminal.history).toEqual(['✓ Name · Ada', 'stdout: ["Ada",true]']);
  });

  it('asks beside a pipe on request', async () => {
    const terminal = inShell(`echo data | ${commandFor(EACH, 'terminal', 'rest')}`);
    await terminal.waitFor('◆ Name');
    terminal.type('Ada\r');
    await terminal.waitFor('["Ada","data\\n"]');
  });

  it('asks nobody in CI', async () => {
    const terminal = RealTerminal.run(EACH, ['text'], { env: { CI: '1' } });
    expect(await terminal.exit()).toEqual({ code: 1, signal: 0 });
    expect(terminal.history).toEqual(['Cannot answer "Name": CI is set, and the question has no default']);
  });

  it('asks in plain lines if it is dumb, again after a wrong answer, and echoes no password', async () => {
    const terminal = RealTerminal.run(EACH, ['number', 'password'], { env: { TERM: 'dumb' } });
    for (const [shown, typed] of [
      ['Port:', '10\r'],
      [/"10"\nPort:/, '9\r'],
      ['Token:', 'husk\x7fh\r'],
    ]) {
      await terminal.waitFor(shown);
      terminal.type(typed);
    }
    await terminal.exit();
    expect(terminal.history).toEqual([
      'Port: 10',
      'Give a number of at most 9, not "10"',
      'Port: 9',
      expect.stringMatching(/^Token: ?$/),
      '[9,"hush"]',
    ]);
  });

  it('fills in a form, and keeps its password out of the line that it leaves', async () => {
    const terminal = RealTerminal.run(EACH, ['form']);
    await terminal.waitFor('◆ Log in');
    terminal.type('ada\thush\t \r');
    await terminal.exit();
    expect(terminal.history[0]).toBe('✓ Log in · User: ada, Key: ********, Keep: Yes');
  });
});
