// Whole programs, used as someone would who has only the lines that are told.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { number, search, tasks } from '../../src/prompts/index.js';
import { testPrompts } from '../../src/testing/index.js';
import { Chat, OPTIONS } from '../../templates/chat/src/chat.js';
import { RealTerminal } from '../support/real-terminal.js';
import { listener, startReader } from '../support/start-reader.js';

const [DOWN, RIGHT] = ['\x1b[B', '\x1b[C'];
/** The alternate screen, a hidden cursor, a move up or to a row, erasing below, a border or a spinner. */
const FORBIDDEN = /\x1b\[(\?1049h|\?25l|[\d;]*[AFHJdf])|\x1b[M8]|[\u2500-\u259f\u2800-\u28ff]/;

/** `step` types keys, waits for a line that was not there before, and gives all the new ones. */
function run(program, args = [], env = {}) {
  const terminal = RealTerminal.run(program, args, { width: 160, height: 30, env: { ACCESSIBLE: '1', ...env } });
  const row = () => terminal.term.buffer.active.baseY + terminal.term.buffer.active.cursorY;
  const step = async (keys, expected) => {
    const start = row();
    const news = () => terminal.history.slice(start);
    terminal.type(keys);
    await terminal.waitFor(() =>
      news().some((line) => (expected.test ? expected.test(line) : line.trimEnd() === expected)),
    );
    return news().map((line) => line.trimEnd());
  };
  const end = async (keys) => {
    terminal.type(keys);
    expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
    expect(terminal.output).not.toMatch(FORBIDDEN);
    expect(terminal.changedModes).toEqual([]);
  };
  return { terminal, step, end };
}

test('the wizard', async () => {
  const { terminal, step, end } = run('examples/wizard.ts');
  await step('', 'Name (my-app):');
  await step('Drum\r', 'Name: Drum');
  await step('\x15drum\r', 'Registry token, hidden:');
  await step('hush\r', 'TypeScript, 1 of 2');
  await step(DOWN, 'JavaScript, 2 of 2');
  await step('\r', 'biome, marked, 1 of 3');
  await step(DOWN, 'vitest, not marked, 2 of 3');
  await step(' ', 'marked, 2 marked in all');
  await step('\r', /^Install now/);
  await step('n', 'No');
  await end('\r');
  expect(terminal.history.filter((line) => !line.includes('%'))).toEqual([
    'Error: Use small letters, digits and hyphens',
    'Name: drum',
    'Registry token: ********',
    'Language, list, 2 items',
    'TypeScript',
    'JavaScript',
    'up/down move, type to filter, enter confirm',
    'TypeScript, 1 of 2',
    'JavaScript, 2 of 2',
    'Language: JavaScript',
    'Tools, checklist, 3 items, 1 marked in all',
    'biome, marked',
    'vitest',
    'typedoc',
    'up/down move, space mark, ctrl+a all, enter confirm',
    'biome, marked, 1 of 3',
    'vitest, not marked, 2 of 3',
    'marked, 2 marked in all',
    'Tools: biome, vitest',
    'Install now? Yes, y/n choose, enter confirm',
    'No',
    'Install now? No',
    'Write the files, started',
    expect.stringMatching(/^Write the files: done/),
    'drum: JavaScript with biome, vitest, signed in.',
  ]);
  expect(terminal.output).not.toContain('hush');
});

test('the wizard, typed ahead', async () => {
  const { terminal, step, end } = run('examples/wizard.ts', [], {
    ACCESSIBLE: undefined,
    RATAPLAN_SCREEN_READER: 'true',
  });
  await step('', 'Name (my-app):');
  await end(`drum\rhush\r${DOWN}\r${DOWN} \rn\r`);
  expect(terminal.history.at(-1)).toBe('drum: JavaScript with biome, vitest, signed in.');
  expect(terminal.output).not.toContain('hush');
});

test('a search, a number and a task that fails', async () => {
  const app = await testPrompts(
    async () => {
      await search('Drum', (query) => ['tabla', 'taiko'].filter((name) => name.includes(query)));
      await number('Count', { default: 2 });
      const run = ({ log }) => {
        log('no skin');
        throw new Error('torn');
      };
      await tasks([{ title: 'Tune', run }]).catch(() => {});
    },
    { screenReader: true },
  );
  onTestFinished(() => app.close());
  const news = listener(app);
  await app.advance(200);
  expect(news()).toEqual(['Drum (up/down move, enter confirm, Type to search):', 'tabla, 1 of 2', 'Drum:']);
  await app.type('k');
  await app.advance(200);
  expect(news()).toEqual(['taiko, 1 of 1', 'Drum: k']);
  await app.press('enter', 'up', 'enter');
  expect(news().filter((line) => !line.startsWith('Count ('))).toEqual([
    'Drum: taiko',
    'Count: 3',
    'Tune, started',
    'Tune: failed, torn',
    'no skin',
  ]);
});

test('the form', async () => {
  const { terminal, step, end } = run('examples/form.ts');
  const first = await step('', 'Name (As it goes on the programme):');
  expect(first).toEqual(expect.arrayContaining(['Join the drum corps', 'Password, empty', 'Join, button']));
  expect(await step('Tam\r', 'Password:')).toEqual([
    'Name (As it goes on the programme): Tam',
    'Error in Password: At least 8 characters',
    'Password:',
  ]);
  await step('paradiddle\t', 'Instrument, drop-down, Snare drum');
  await step('taik', 'Filter: taik');
  expect(await step('\r', 'drop-down, Taiko')).toEqual(['drop-down, Taiko']);
  await step('\t', 'Level, radio group, Beginner, 1 of 3');
  expect(await step(RIGHT, 'Seasoned, 2 of 3')).toEqual(['Seasoned, 2 of 3']);
  await step('\t\t', 'Send me the rehearsal dates, checkbox, checked');
  await step('\t', 'Join, button');
  expect(await step('\r', 'Sign up, button')).toEqual([
    'Dialog: One more step',
    'Sign up Tam on Taiko, as a seasoned player?',
    'Back, button',
    'Sign up, button',
  ]);
  await step('\r', 'Success: Welcome, Tam!');
  await end('\x03');
  expect(terminal.output).not.toContain('paradiddle');
});

test('the git browser', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'rataplan-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const env = { GIT_CONFIG_GLOBAL: join(folder, 'none'), GIT_CONFIG_NOSYSTEM: '1' };
  const git = (...args) => execFileSync('git', ['-C', folder, ...args], { env: { PATH: process.env.PATH, ...env } });
  git('init', '-b', 'main');
  for (const [author, subject, text] of [
    ['Grace', 'Begin', 'first words\n'],
    ['Ada', 'Reword', 'second words\n'],
  ]) {
    writeFileSync(join(folder, 'notes.txt'), text);
    git('add', '.');
    git('-c', `user.name=${author}`, '-c', 'user.email=someone@example.com', 'commit', '-m', subject);
  }
  const { step, end } = run('examples/git-browser.ts', [folder], env);
  const first = await step('', 'Files, All files, 1 of 2');
  expect(first).toContainEqual(
    expect.stringMatching(/^Commit: \w+, Subject: .*Reword, Author: Ada, Date: .*, 1 of 2$/),
  );
  expect(first).toContainEqual(expect.stringMatching(/^Keys\..* c: copy hashes/));
  await step('\t', /^Files, tree, All files, 1 of 2/);
  await step(DOWN, 'notes.txt, 2 of 2');
  const diff = await step('\t', /added: second words/);
  expect(diff.join('\n')).toMatch(/^notes.txt, diff, .*File notes.txt, 1 added, 1 removed.*removed: first words/s);
  await step('\t', /^HEAD, 2 commits, table, Commit/);
  await step(DOWN, /Subject: Begin, Author: Grace, .* 2 of 2$/);
  await step('m', 'Copy hashes, c, 1 of 3');
  await step('\r', 'Success: Copied the hash');
  await step('l', /^Revision .*: HEAD$/);
  await step('x\r', 'Error: There is no such revision');
  await step('\x7f~1\r', /Subject: Begin, .* 1 of 1$/);
  await step('?', 'tab: next pane');
  await step('\r', 'Dialog closed');
  await end('q');
});

test('the chat template', async () => {
  let release = null;
  const model = async function* () {
    yield 'It is **fi';
    yield 'ne**.\n\n- one\n- tw';
    await new Promise((resolve) => (release = resolve));
    yield 'o';
  };
  const { app, first, type, press, wait } = await startReader(new Chat(model, ['README.md', 'package.json']), OPTIONS);
  expect(first).toEqual(['Message (Ask anything. / for commands, @ for files):']);
  expect((await type('read @pack')).slice(-2)).toEqual(['package.json, 1 of 1', 'Message: read @pack']);
  const asked = await press('tab', 'enter');
  expect(asked).toEqual(
    expect.arrayContaining(['> read @package.json', 'Dialog: Permission', 'Send package.json to the model?']),
  );
  expect(asked.at(-1)).toBe('Allow, button');
  expect(await press('right')).toEqual(['Deny, button']);
  const start = app.told.length;
  await press('enter');
  await app.waitFor(() => release);
  await wait(5000);
  expect(app.told.join('\n')).not.toContain('tw');
  release();
  await app.waitFor(() => app.told.includes('- two'));
  await wait(5000);
  const reply = app.told.slice(start).filter((line) => !/^(Message|Writing|Dialog closed)/.test(line));
  expect([reply, app.told.at(-1)]).toEqual([['It is fine.', '- one', '- two'], 'Message:']);
  expect(app.told.filter((line) => line.startsWith('Writing'))).toHaveLength(1);
  expect(app.output).not.toMatch(FORBIDDEN);
});

test('console output is told once, while the app runs', async () => {
  const { terminal, step, end } = run('test/examples/fixtures/logging-app.ts');
  await step('', 'Edit:');
  await step('one\r', 'got one');
  await end('\x03');
  expect(terminal.history.filter((line) => line.includes('got'))).toEqual(['got one']);
});

test('the code of the mode is loaded only when it is on', async () => {
  const options = { bundle: true, splitting: true, format: 'esm', platform: 'node', packages: 'external' };
  const { metafile } = await build({
    ...options,
    entryPoints: ['src/index.ts'],
    outdir: 'out',
    write: false,
    metafile: true,
  });
  const inputsOf = (file) => {
    const { inputs, imports } = metafile.outputs[file];
    const needed = imports.filter(({ kind, external }) => kind === 'import-statement' && !external);
    return [...Object.keys(inputs), ...needed.flatMap(({ path }) => inputsOf(path))];
  };
  const isOfMode = (path) => path.includes('/screen-reader/');
  expect([Object.keys(metafile.inputs).some(isOfMode), inputsOf('out/index.js').filter(isOfMode)]).toEqual([true, []]);
});
