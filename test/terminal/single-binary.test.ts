import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { RealTerminal, RUNTIME } from '../support/real-terminal.js';
import { scratchFile } from './subject.js';

// Part of `npm run check:runtimes`, which builds the package first.
it.runIf(/bun[^/]*$/.test(RUNTIME[0]))('bun build --compile makes a template a binary that runs alone', async () => {
  const project = scratchFile('project');
  const binary = scratchFile('app');
  cpSync('templates/component/src', join(project, 'src'), { recursive: true });
  cpSync('templates/component/package.json', join(project, 'package.json'));
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(resolve('.'), join(project, 'node_modules/rataplan'));
  symlinkSync(resolve('node_modules/rxjs'), join(project, 'node_modules/rxjs'));
  execFileSync(RUNTIME[0], ['build', '--compile', 'src/main.ts', '--outfile', binary], { cwd: project });
  rmSync(project, { recursive: true });

  const home = dirname(binary);
  const terminal = new RealTerminal(binary, [], { cwd: home, env: { HOME: home, PATH: '' } });
  await terminal.waitFor(/quit/i);
  terminal.type('aBuild a binary\r');
  await terminal.waitFor('Build a binary');
  terminal.type('\x03');
  expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
  expect(terminal.changedModes).toEqual([]);
});
