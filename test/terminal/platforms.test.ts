import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { onNode, RealTerminal } from '../support/real-terminal.js';
import { eventually, pidOn, runSubject, scratchFile, subjectCommand } from './subject.js';

it.each([
  ['^H', 'key backspace'],
  ['^?', 'key ctrl+backspace'],
])('with the erase character %s, ^H is "%s"', async (erase, shown) => {
  const terminal = new RealTerminal('sh', ['-c', `stty erase '${erase}'; exec ${subjectCommand()}`]);
  await terminal.waitFor('ready');
  terminal.type('\b');
  await terminal.waitFor(shown);
  terminal.type('k');
  await terminal.waitFor('key k');
});

// The subject only says that it is on another platform: the terminal is still one of Linux's.
const standsIn = onNode && process.platform === 'linux';

describe.runIf(standsIn)('as on Windows', () => {
  it("has stopped reading before a hand-off's task starts", async () => {
    const terminal = await runSubject({ platform: 'win32', mouse: false, probe: false });
    terminal.type('g');
    await terminal.waitFor('reading false');
  });

  it('restores the terminal on Ctrl+Break', async () => {
    const terminal = await runSubject({ platform: 'win32' });
    terminal.type('b');
    expect([await terminal.exit(), terminal.changedModes]).toEqual([{ code: 149, signal: 0 }, []]);
  });
});

describe.runIf(standsIn)('as on macOS', () => {
  it('opens the terminal by its own name, also for the rest of a large frame, and not as /dev/tty', async () => {
    const journal = scratchFile('journal');
    const terminal = await runSubject({ platform: 'darwin', animate: true, journal }, { width: 200, height: 50 });
    const folder = `/proc/${pidOn(terminal)}/fd`;
    const isTerminal = (fd: string) => {
      try {
        return readlinkSync(`${folder}/${fd}`).match(/^\/dev\/(tty|pts)/)?.[0] ?? [];
      } catch {
        return [];
      }
    };
    terminal.pty.pause();
    await eventually(() => expect(readFileSync(journal, 'utf8')).toMatch(/tick \d+ (\d+)\ntick \d+ \1\n$/));
    expect(new Set(readdirSync(folder).flatMap(isTerminal))).toEqual(new Set(['/dev/pts']));
  });
});
