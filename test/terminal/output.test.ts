import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { RealTerminal } from '../support/real-terminal.js';
import { eventually, fileHolds, pidOn, runSubject, scratchFile, subjectCommand } from './subject.js';

it.each([
  ['close', 'q'],
  ['a crash', 't'],
])('keeps console output off the screen, and prints it after %s', async (_, key) => {
  const terminal = await runSubject({}, { width: 100, height: 40 });
  terminal.type('l');
  await terminal.waitFor('captured 4');
  expect(terminal.output).not.toMatch(/from log|from error|direct|warning/);
  terminal.type(key);
  await terminal.exit();
  expect(terminal.history.slice(0, 4)).toEqual([
    'from log',
    'from error',
    'direct',
    expect.stringContaining('a warning'),
  ]);
});

it('leaves a stream that goes to a file alone', async () => {
  const errors = scratchFile('errors');
  const terminal = new RealTerminal('sh', ['-c', `exec ${subjectCommand()} 2> '${errors}'`]);
  await terminal.waitFor('ready');
  terminal.type('l');
  await fileHolds(errors, /^from error\n.*a warning/);
  await terminal.waitFor('captured 2');
});

it('handles keys and runs timers while the terminal reads nothing, and holds one frame', async () => {
  const journal = scratchFile('journal');
  const terminal = await runSubject({ animate: true, journal, tickRate: 20 }, { width: 200, height: 50 });
  terminal.pty.pause();
  // Frames go on being drawn, while the count of bytes handed over stands still.
  await eventually(() => {
    const ticks = [...readFileSync(journal, 'utf8').matchAll(/tick (\d+) (\d+)\n/g)].slice(-10);
    expect(ticks).toHaveLength(10);
    expect(Number(ticks[9][1])).toBeGreaterThan(Number(ticks[0][1]));
    expect(ticks[9][2]).toBe(ticks[0][2]);
  });
  terminal.type('k');
  await fileHolds(journal, /key k/);
  terminal.pty.resume();
  await terminal.waitFor('key k');
  terminal.type('q');
  expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
  expect([terminal.changedModes, terminal.history]).toEqual([[], []]);
});

it('finishes the write in flight, to the byte, when the process exits', async () => {
  const journal = scratchFile('journal');
  const command = `${subjectCommand({ viewport: { inline: 1 }, journal })}; echo "status $?"; read -r line`;
  const terminal = new RealTerminal('sh', ['-c', command]);
  await terminal.waitFor('ready');
  terminal.pty.pause();
  terminal.type('m');
  await fileHolds(journal, /exiting/);
  terminal.pty.resume();
  await terminal.waitFor('status 3');
  const lines = Array.from({ length: 5000 }, (_, index) => `${index} `.padEnd(70, '.'));
  expect(terminal.history).toEqual([...lines, expect.stringMatching(/^key m/), 'status 3']);
});

it.each([
  [{}, '80x24'],
  [{ COLUMNS: '60', LINES: '10' }, '60x10'],
  [{ COLUMNS: 'wide', LINES: '-1' }, '80x24'],
])('with %j, a terminal of 0 x 0 counts as %s until it gets a size', async (env, size) => {
  const terminal = new RealTerminal('sh', ['-c', `stty rows 0 cols 0; exec ${subjectCommand()}`], { env });
  await terminal.waitFor(`ready ${size}`);
  terminal.resize(40, 5);
  await terminal.waitFor('ready 40x5');
});

it('leaves no ghost after a storm of resizes', async () => {
  const terminal = await runSubject();
  for (let step = 0; step < 100; step++) terminal.resize(2 + ((step * 37) % 90), 1 + ((step * 11) % 30));
  terminal.resize(80, 24);
  const top = `ready 80x24 pid ${terminal.pty.pid} `.padEnd(80, '#');
  await terminal.waitFor(() => terminal.text === [top, ...Array(23).fill('#'.repeat(80))].join('\n'));
});

it('runs on a terminal that answers no query', async () => {
  const terminal = await runSubject({}, { answers: false });
  terminal.type('q');
  expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
  expect(terminal.changedModes).toEqual([]);
});

it('leaves a whole recording when it is killed outright', async () => {
  const cast = scratchFile('run.cast');
  const terminal = await runSubject({}, { env: { RATAPLAN_RECORD: cast } });
  terminal.type('k');
  await terminal.waitFor('key k');
  process.kill(pidOn(terminal), 'SIGKILL');
  await terminal.exit();
  const [header, ...entries] = readFileSync(cast, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(header).toMatchObject({ version: 2, width: 80, height: 24 });
  expect(entries.filter(([, code]) => code === 'i').map(([, , text]) => text)).toEqual(['k']);
});
