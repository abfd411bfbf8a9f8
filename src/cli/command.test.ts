import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { runCommand } from './command.js';
import { findTemplate, TEMPLATES } from './templates.js';

const scratch = mkdtempSync(join(tmpdir(), 'rataplan-cli-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

// An installed copy of the package: the real templates, and a stand-in for the build.
const root = join(scratch, 'rataplan');
const DEEP_FILE = `dist/${'deep/'.repeat(25)}é.js`;
cpSync(new URL('../../templates', import.meta.url), join(root, 'templates'), { recursive: true });
write(join(root, DEEP_FILE), 'export const drum = "🥁";');
write(join(root, 'secret.txt'), 'not among the files');
write(
  join(root, 'package.json'),
  JSON.stringify({ name: 'rataplan', version: '1.2.3', files: ['dist', 'docs'], scripts: { prepare: 'tsc' } }),
);

let cwd = '';
beforeEach(() => {
  cwd = mkdtempSync(join(scratch, 'cwd-'));
});

async function run(args, surroundings = {}) {
  const result = { out: '', error: '' };
  const print = (text) => (result.out += text);
  const printError = (text) => (result.error += text);
  const code = await runCommand(args, { cwd, root, print, printError, ...surroundings });
  return { code, ...result };
}

const read = (...path) => readFileSync(join(cwd, ...path), 'utf8');

test.each(TEMPLATES.map(({ name }) => name))('makes an app from %s', async (template) => {
  expect(await run(['new', 'apps/drum-kit', '--template', template])).toEqual({
    code: 0,
    out: `Made drum-kit from the ${template} template. Next:\n\n  cd apps/drum-kit\n  npm install\n  npm start\n\n`,
    error: '',
  });
  const manifest = JSON.parse(read('apps/drum-kit/package.json'));
  expect(manifest.name).toBe('drum-kit');
  expect(manifest.dependencies.rataplan).toBe('file:vendor/rataplan-1.2.3.tgz');
  expect(read('apps/drum-kit/README.md')).toMatch(/^# drum-kit\n/);
  expect(readdirSync(join(cwd, 'apps/drum-kit'))).toEqual(
    expect.arrayContaining(['.gitignore', 'build.mjs', 'src', 'tsconfig.json']),
  );
});

test('packs the running copy into the app, without its scripts', async () => {
  await run(['new', 'app', '-y']);
  execFileSync('tar', ['-xzf', 'app/vendor/rataplan-1.2.3.tgz'], { cwd });
  expect(readdirSync(join(cwd, 'package'))).toEqual(['dist', 'package.json']);
  expect(read('package', DEEP_FILE)).toBe('export const drum = "🥁";');
  expect(JSON.parse(read('package/package.json'))).toEqual({
    name: 'rataplan',
    version: '1.2.3',
    files: ['dist', 'docs'],
  });
});

test('--yes takes my-app and component', async () => {
  expect((await run(['new', '--yes'])).out).toContain('Made my-app from the component template');
});

test('an empty folder will do, even the present one', async () => {
  mkdirSync(join(cwd, 'here'));
  const { out } = await run(['new', '.', '--template=simple'], { cwd: join(cwd, 'here') });
  expect(out).toBe('Made here from the simple template. Next:\n\n  npm install\n  npm start\n\n');
});

test('asks only for what is missing, and writes nothing if the user backs out', async () => {
  const ask = async (given) => ({ folder: 'asked', template: given.template ?? findTemplate('simple') });
  expect((await run(['new', '-t', 'async'], { ask })).out).toContain('Made asked from the async template');
  expect((await run(['new', 'other'], { ask: async () => undefined })).code).toBe(130);
  expect(readdirSync(cwd)).toEqual(['asked']);
});

test('has help and a version', async () => {
  expect(await run(['--version'])).toEqual({ code: 0, out: '1.2.3\n', error: '' });
  for (const args of [[], ['--help'], ['new', '-h']]) {
    expect(await run(args)).toEqual({ code: 0, out: expect.stringContaining('Usage: rataplan new'), error: '' });
  }
});

describe('gives one line and exit code 2 for', () => {
  test.each([
    [['new', 'app', '-t', 'fancy'], 'there is no template "fancy"; choose from simple, async, component, chat'],
    [['new', 'app', '-t', 'common'], 'there is no template "common"; choose from simple, async, component, chat'],
    [['new', 'app', '--template', '--yes'], '--template needs a value; choose from simple, async, component, chat'],
    [['new', 'My Café', '-y'], '"My Café" is not a valid package name; try "my-cafe"'],
    [['new', 'a\nb', '-y'], '"a\\u{a}b" is not a valid package name; try "a-b"'],
    [['new', '', '-y'], 'the app needs a name'],
    [['new', 'rataplan', '-y'], 'the name "rataplan" is reserved'],
    [['new', 'x'.repeat(215), '-y'], 'the name is too long; npm allows 214 characters'],
    [['new', 'full', '-y'], 'the folder "full" is not empty'],
    [['new', 'full/notes', '-y'], '"full/notes" cannot be a folder: a file is in its way'],
    [['new', 'app'], 'there is no terminal to ask on; give --template, or --yes for the defaults'],
    [['new', 'one', 'two'], 'unexpected "two"; "new" takes one folder'],
    [['new', '--force'], 'there is no option "--force"; see "rataplan --help"'],
    [['new', '--yes=no'], '--yes takes no value'],
    [['create'], 'there is no command "create"; try "rataplan new my-app"'],
  ])('%j', async (args, message) => {
    write(join(cwd, 'full/notes'), 'mine');
    expect(await run(args)).toEqual({ code: 2, out: '', error: `rataplan: ${message}\n` });
    expect(readdirSync(cwd, { recursive: true })).toEqual(['full', 'full/notes']);
    expect(read('full/notes')).toBe('mine');
  });
});

test('a file that appears during the questions is kept, and the rest is taken back', async () => {
  const ask = async () => {
    write(join(cwd, 'app/package.json'), 'mine');
    return { folder: 'app', template: findTemplate('simple') };
  };
  expect((await run(['new', 'app'], { ask })).code).toBe(1);
  expect(readdirSync(join(cwd, 'app'))).toEqual(['package.json']);
  expect(read('app/package.json')).toBe('mine');
});

test('a copy that is not built says so', async () => {
  const unbuilt = join(scratch, 'unbuilt');
  cpSync(join(root, 'templates'), join(unbuilt, 'templates'), { recursive: true });
  expect(await run(['new', '-y'], { root: unbuilt })).toMatchObject({
    code: 1,
    error: expect.stringContaining('npm run build'),
  });
  expect(existsSync(join(cwd, 'my-app'))).toBe(false);
});
