import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { commandFor, RealTerminal, type RealTerminalOptions, TIMEOUT } from '../support/real-terminal.js';

const SUBJECT = 'test/terminal/fixtures/subject.ts';

/** The shell command that runs the subject. */
export const subjectCommand = (options = {}) => commandFor(SUBJECT, JSON.stringify(options));

export async function runSubject(options = {}, terminalOptions: RealTerminalOptions = {}) {
  const terminal = RealTerminal.run(SUBJECT, [JSON.stringify(options)], terminalOptions);
  await terminal.waitFor(/pid \d+ /);
  return terminal;
}

export const pidOn = (terminal: RealTerminal) => Number(/pid (\d+) /.exec(terminal.text)?.[1]);

/** A path in a folder that goes with the test. */
export function scratchFile(name: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'rataplan-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, name);
}

/** Waits for a condition that no terminal output announces. */
export const eventually = <T>(check: () => T) => vi.waitFor(check, { timeout: TIMEOUT, interval: 20 });

export const fileHolds = (path: string, pattern: RegExp) =>
  eventually(() => expect(readFileSync(path, 'utf8')).toMatch(pattern));
