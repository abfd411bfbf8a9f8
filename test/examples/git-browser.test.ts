import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { RealTerminal } from '../support/real-terminal.js';

const folder = mkdtempSync(join(tmpdir(), 'rataplan-'));
// A shell would split this name and run a part of it.
const repository = join(folder, 'my repo; touch hacked');
const env = {
  GIT_CONFIG_GLOBAL: join(folder, 'none'),
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_CEILING_DIRECTORIES: dirname(folder),
};
const git = (...args) =>
  execFileSync('git', ['-C', repository, ...args], { env: { PATH: process.env.PATH, ...env } }).toString();

function commit(author, subject, files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(repository, name), text);
  git('add', '.');
  git('-c', `user.name=${author}`, '-c', 'user.email=someone@example.com', 'commit', '-m', subject);
}

beforeAll(() => {
  mkdirSync(join(repository, 'src'), { recursive: true });
  git('init', '-b', 'main');
  commit('Grace', 'Begin', { 'README.md': 'first words\n' });
  commit('Ada', 'Count drums', { 'src/drums.ts': `${'// filler\n'.repeat(60)}const needle = 1;\n` });
  commit('Zoë', 'Add notes', { 'README.md': 'second words\n', 'src/é [1].txt': 'odd name\n' });
});
afterAll(() => rmSync(folder, { recursive: true }));

async function browse(path = repository, first = 'second words') {
  const terminal = RealTerminal.run('examples/git-browser.ts', [path], { env, cwd: folder, width: 100, height: 40 });
  await terminal.waitFor(first);
  return terminal;
}

async function click(terminal, text, button = 0) {
  await terminal.waitFor(text);
  const y = terminal.lines.findIndex((row) => row.includes(text));
  const at = `${button};${terminal.lines[y].indexOf(text) + 1};${y + 1}`;
  terminal.type(`\x1b[<${at}M\x1b[<${at}m`);
}

test('has at most 200 lines', () => {
  const source = readFileSync(new URL('../../examples/git-browser.ts', import.meta.url), 'utf8');
  expect(source.trimEnd().split('\n').length).toBeLessThanOrEqual(200);
});

test('shows one file of a commit, and searches the diff of another', async () => {
  const terminal = await browse();
  await click(terminal, 'é [1].txt');
  await terminal.waitFor(() => terminal.text.includes('odd name') && !terminal.text.includes('second words'));
  await click(terminal, 'Count drums');
  await terminal.waitFor('filler');
  expect(terminal.text).not.toContain('needle');
  terminal.type('\t\t/needle\r');
  await terminal.waitFor('const needle = 1;');
  expect(existsSync(join(folder, 'hacked'))).toBe(false);
});

test('sorts, marks, and copies hashes from the context menu', async () => {
  const terminal = await browse();
  await click(terminal, 'Author');
  await terminal.waitFor(/Count drums[\s\S]*Begin[\s\S]*Add notes/);
  terminal.type('\x1b[1;2A');
  await terminal.waitFor('2 marked');
  await click(terminal, 'Begin', 2);
  await click(terminal, 'Copy hashes');
  await terminal.waitFor('Copied 2 hashes');
  expect(terminal.output).toContain(btoa(git('rev-parse', 'HEAD~2', 'HEAD').trim()));
});

test('opens the form from the palette, refuses an unknown revision, and narrows the log', async () => {
  const terminal = await browse();
  terminal.type('\x10logo\rx\r');
  await terminal.waitFor('There is no such revision');
  terminal.type('\x7f~1\r');
  await terminal.waitFor('HEAD~1 · 2 commits');
});

test('shows help, moves a divider, and quits', async () => {
  const terminal = await browse();
  terminal.type('?');
  await terminal.waitFor('sort by the next column');
  const divider = () => terminal.lines.findIndex((row) => row.includes(' Files '));
  terminal.type('\r');
  await terminal.waitFor(() => !terminal.text.includes('next column'));
  const before = divider();
  terminal.type('\x1b[1;3B');
  await terminal.waitFor(() => divider() > before);
  terminal.type('q');
  expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
});

test('shows a renamed file as renamed, also in a merge, and a new repository as empty', async () => {
  const other = join(folder, 'other');
  mkdirSync(other);
  const run = (...args) => git('-C', other, '-c', 'user.name=Ada', '-c', 'user.email=ada@example.com', ...args);
  run('init', '-b', 'main');
  const terminal = await browse(other, 'No commits');
  expect(terminal.text).not.toContain('bad revision');

  for (const name of ['link', 'old']) writeFileSync(join(other, name), `${name} words\n`);
  run('add', '.');
  run('commit', '-m', 'Begin');
  run('switch', '-q', '-c', 'side');
  run('mv', 'old', 'young');
  rmSync(join(other, 'link'));
  symlinkSync('young', join(other, 'link'));
  run('commit', '-am', 'Rename');
  run('switch', '-q', 'main');
  run('merge', '--no-ff', '--no-edit', 'side');
  terminal.type('r');
  await terminal.waitFor('link words');
  terminal.type('\t\x1b[F');
  await terminal.waitFor(() => terminal.text.includes('old → young') && !terminal.text.includes('link words'));
});

test('says so outside a repository', async () => {
  const terminal = await browse(folder, 'not a git repository');
  terminal.type('c ym\tq');
  expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
});
