import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { onBun, onNode, RealTerminal, RUNTIME } from '../support/real-terminal.js';
import { scratchFile } from './subject.js';

// These are part of `npm run check:runtimes`, which builds the package first.

/** A project outside the checkout, with the built package installed. */
function projectWith(source: string, target: string): string {
  const project = scratchFile('project');
  cpSync(source, join(project, target), { recursive: true });
  cpSync('templates/component/package.json', join(project, 'package.json'));
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(resolve('.'), join(project, 'node_modules/rataplan'));
  symlinkSync(resolve('node_modules/rxjs'), join(project, 'node_modules/rxjs'));
  return project;
}

it.skipIf(onNode)('loads pictures and Markdown, and runs a pane or says why not', async () => {
  const cwd = projectWith('test/terminal/fixtures/optional-parts.ts', 'main.ts');
  const args = [...RUNTIME.slice(1), 'main.ts', resolve('src/image/fixtures/rgb.png')];
  const terminal = new RealTerminal(RUNTIME[0], args, { cwd });
  await terminal.waitFor(/32 pixels.*let code;/s);
  if (onBun) return terminal.waitFor('TerminalPane does not work on Bun');
  await terminal.waitFor('asking');
  terminal.type('this\r');
  await terminal.waitFor('got this');
});

it.runIf(onBun)('bun build --compile makes a template a binary that runs alone', async () => {
  const project = projectWith('templates/component/src', 'src');
  const binary = scratchFile('app');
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
