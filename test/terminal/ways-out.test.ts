import { describe, expect, it } from 'vitest';
import { RealTerminal } from '../support/real-terminal.js';
import { eventually, fileHolds, pidOn, runSubject, scratchFile, subjectCommand } from './subject.js';

/** Runs the subject from a script that reports its status, and then whether the terminal's settings are as before. */
async function supervised(options = {}) {
  const script = [
    'ulimit -c 0; before=$(stty -g)',
    subjectCommand(options),
    'echo "status $?"; [ "$before" = "$(stty -g)" ] && echo "stty same" || echo "stty changed"',
    'read -r line; echo "typed <$line>"; read -r line',
  ];
  const terminal = new RealTerminal('sh', ['-c', script.join('\n')], { width: 100, height: 40 });
  await terminal.waitFor(/pid \d+ /);
  return terminal;
}

/** Each runtime prints a crash in its own way. Deno quotes the line that threw before the trace. */
const traceOf = (message: string) => new RegExp(`[Ee]rror: ${message}\\n(.*\\n){0,3} +at `);

async function expectRestored(terminal: RealTerminal, status: number) {
  await terminal.waitFor(/stty \w+/);
  expect(terminal.history).toEqual(expect.arrayContaining([`status ${status}`, 'stty same']));
  expect(terminal.changedModes).toEqual([]);
  terminal.type('next\r');
  await terminal.waitFor(/typed <.*>/);
  expect(terminal.history.slice(-2)).toEqual(['next', 'typed <next>']);
}

describe.each([['fullscreen'], [{ inline: 3 }]])('with the viewport %j', (viewport) => {
  it.each([
    ['close', 'q', 0, undefined],
    ['Ctrl+C', '\x03', 0, undefined],
    ['process.exit', 'x', 3, undefined],
    ['a throw', 't', 1, 'thrown on purpose'],
    ['a throw while drawing', 'd', 1, 'drawn on purpose'],
    ['an unhandled rejection', 'r', 1, 'rejected on purpose'],
  ])('%s restores the terminal', async (_, key, status, trace) => {
    const terminal = await supervised({ viewport });
    terminal.type(key);
    await expectRestored(terminal, status);
    if (trace) expect(terminal.history.join('\n')).toMatch(traceOf(trace));
  });
});

it.each(['init', 'effect', 'handleEvent', 'update', 'draw', 'dispose'])(
  "a throw in an App's %s leaves its trace on the normal screen",
  async (hook) => {
    const terminal = RealTerminal.run('test/terminal/fixtures/failing-app.ts', [hook]);
    expect(await terminal.exit()).toEqual({ code: 1, signal: 0 });
    expect(terminal.changedModes).toEqual([]);
    expect(terminal.history.join('\n')).toMatch(traceOf(`failed in ${hook}`));
  },
);

it.each([
  ['process.exit', 'x', 3],
  ['a throw', 't', 1],
])('%s leaves a terminal that reorders right-to-left text doing so again', async (_, key, code) => {
  const terminal = RealTerminal.run('test/terminal/fixtures/subject.ts');
  terminal.term.parser.registerCsiHandler({ intermediates: '$', final: 'p' }, () => {
    terminal.type('\x1b[8;1$y');
    return true;
  });
  await terminal.waitFor(() => terminal.output.includes('\x1b[8l'));
  terminal.type(key);
  expect(await terminal.exit()).toEqual({ code, signal: 0 });
  expect(terminal.output.match(/\x1b\[8[hl]/g)).toEqual(['\x1b[8l', '\x1b[8h']);
});

it.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGHUP', 129],
  ['SIGQUIT', 131],
])('%s restores the terminal, and still ends the process', async (signal, status) => {
  const terminal = await supervised({ animate: true });
  process.kill(pidOn(terminal), signal);
  await expectRestored(terminal, status);
});

it("leaves a signal to the program's own handler", async () => {
  const terminal = await supervised({ handles: 'SIGTERM' });
  process.kill(pidOn(terminal), 'SIGTERM');
  await expectRestored(terminal, 9);
});

it.each([
  ['close', 'q', 0],
  ['process.exit', 'x', 3],
])('%s during a flood of mouse reports types nothing at the shell', async (_, key, status) => {
  const terminal = await supervised();
  // As a real terminal does, it sends reports until it has read the sequence that turns them off.
  const flood = setInterval(() => {
    if (terminal.changedModes.includes(1003)) terminal.type('\x1b[<35;10;10M'.repeat(50));
  }, 1);
  terminal.type(key + '\x1b[<35;10;10M'.repeat(2000));
  await terminal.waitFor(/stty \w+/).finally(() => clearInterval(flood));
  await expectRestored(terminal, status);
  expect(terminal.history.join('\n')).not.toContain('35;10');
});

it.each([
  ['by SIGHUP', undefined, { signal: 1 }],
  ["by the program's own handler", 'SIGHUP', { code: 9, signal: 0 }],
])('a terminal closed mid-animation ends the process %s, without an abort', async (_, handles, status) => {
  const terminal = await runSubject({ animate: true, handles });
  terminal.hangUp();
  expect(await terminal.exit()).toMatchObject(status);
});

it('a terminal that closes with no signal for the process still ends it', async () => {
  const result = scratchFile('status');
  const script = `trap : HUP; ${subjectCommand({ animate: true })}; echo "status $?" > '${result}'`;
  const terminal = new RealTerminal('sh', ['-c', script]);
  await terminal.waitFor(/pid \d+ /);
  terminal.hangUp();
  await fileHolds(result, /^status 129\n/);
});

describe('suspending', () => {
  async function inShell(options = {}) {
    const terminal = await RealTerminal.shell();
    terminal.type(`before=$(stty -g); ${subjectCommand(options)}\r`);
    await terminal.waitFor('ready 80x24');
    return terminal;
  }

  it.each([
    ['Ctrl+Z', (terminal: RealTerminal) => terminal.type('\x1a')],
    ['SIGTSTP', (terminal: RealTerminal) => process.kill(pidOn(terminal), 'SIGTSTP')],
  ])('%s, a resize and fg give a sane shell and then a full repaint', async (_, stop) => {
    const terminal = await inShell();
    stop(terminal);
    await terminal.waitFor('Stopped');
    expect(terminal.changedModes).toEqual([]);
    terminal.resize(50, 10);
    terminal.type('[ "$before" = "$(stty -g)" ] && echo stty $((1 + 1))\r');
    await terminal.waitFor('stty 2');
    terminal.type('fg\r');
    await terminal.waitFor(() => terminal.lines[0].includes('50x10') && terminal.lines[9] === '#'.repeat(50));
    terminal.type('k');
    await terminal.waitFor('key k');
  });

  it('sets the terminal up again after SIGSTOP', async () => {
    // Nothing can keep replies from the shell if this signal comes in the middle of probing.
    const terminal = await inShell({ probe: false });
    process.kill(pidOn(terminal), 'SIGSTOP');
    await terminal.waitFor('Stopped');
    terminal.type('fg\r');
    await terminal.waitFor(() => terminal.lines[0].startsWith('ready') && !terminal.text.includes('Stopped'));
    terminal.type('k');
    await terminal.waitFor('key k');
  });

  it('lets a stopped job be killed', async () => {
    const terminal = await inShell();
    const pid = pidOn(terminal);
    terminal.type('\x1a');
    await terminal.waitFor('Stopped');
    terminal.type('kill %1\r');
    await eventually(() => expect(() => process.kill(pid, 0)).toThrow('ESRCH'));
    expect(terminal.changedModes).toEqual([]);
  });

  it('carries on where no shell can stop it', async () => {
    const terminal = await runSubject();
    terminal.type('\x1a');
    await terminal.waitFor(() => terminal.output.split('\x1b[?1049h').length === 3);
    terminal.type('k');
    await terminal.waitFor('key k');
  });
});
