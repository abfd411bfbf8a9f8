import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { EmulatedBackend } from '../../test/support/emulated-backend.js';
import { runPrompts } from '../../test/support/run-prompts.js';
import { List, ListState, MemoryBackend, Select, SelectState, TextInput, TextInputState } from '../index.js';
import { ask, CancelledError, confirm, multiSelect, number, password, path, search, select, text } from './index.js';

const [UP, DOWN] = ['\x1b[A', '\x1b[B'];

const wizard = async () => [
  await text('Name', { default: 'my-app' }),
  await password('Token'),
  await number('Port', { default: 80 }),
  await select('Language', ['TypeScript', 'JavaScript']),
  await multiSelect('Tools', ['biome', 'vitest', 'typedoc']),
  await confirm('Install?'),
];
const KEYS = [...'Ada\rhush\r', UP, '\r', DOWN, '\r', ' ', DOWN, DOWN, ' ', '\r', ...'no\r'];

describe('the option screenReader', () => {
  it.each([
    [true, {}, 'Name: Ada'],
    [false, { ACCESSIBLE: '1' }, '✓ Name · Ada'],
  ])('%s decides over the variables %j', async (screenReader, env, left) => {
    const backend = new EmulatedBackend(30, 6);
    backend.env = { ...backend.env, ...env };
    const answer = text('Name', { backend, screenReader });
    await vi.waitFor(() => expect(backend.screen.text).toContain('Name'));
    backend.input('Ada\r');
    await answer;
    await vi.waitFor(() => expect(backend.screen.history).toEqual([left]));
  });
});

describe('a wizard', () => {
  it.each([
    ['key by key', KEYS],
    ['in one burst', [KEYS.join('')]],
    ['with the line feeds of a terminal that was not raw', [KEYS.join('').replaceAll('\r', '\n')]],
  ])('leaves one line for each answer, typed %s', async (_, reads) => {
    const app = await runPrompts(wizard);
    for (const read of reads) await app.input(read);
    expect(app.result).toEqual(['Ada', 'hush', 81, 'JavaScript', ['biome', 'typedoc'], false]);
    expect(app.inserted).toEqual([
      '✓ Name · Ada',
      '✓ Token · ********',
      '✓ Port · 81',
      '✓ Language · JavaScript',
      '✓ Tools · biome, typedoc',
      '✓ Install? · No',
    ]);
    expect(app.output).not.toContain('hush');
  });

  it('passes typed-ahead keys from one question to the next on a backend, and never closes that', async () => {
    const backend = Object.assign(new MemoryBackend(), { close: vi.fn() });
    backend.input('Ada\ry\r');
    expect([await text('Name', { backend }), await confirm('Sure?', { backend, default: false })]).toEqual([
      'Ada',
      true,
    ]);
    expect(backend.close).not.toHaveBeenCalled();
  });

  it('never shows a screen without the question or its answer, and restores the terminal each time', async () => {
    const backend = Object.assign(new EmulatedBackend(30, 8), { answersQueries: false });
    const screens = [];
    const write = backend.write.bind(backend);
    backend.write = (bytes) => write(bytes) && screens.push(backend.screen.text) > 0;
    for (const message of ['First', 'Second']) {
      const answer = select(message, ['a', 'b'], { backend });
      await vi.waitFor(() => expect(backend.screen.text).toContain(`◆ ${message}`));
      const from = screens.length;
      backend.input('\r');
      await answer;
      expect(screens.slice(from).filter((screen) => !screen.includes(message))).toEqual([]);
      expect([backend.screen.changedModes, backend.attached]).toEqual([[], false]);
    }
    expect(backend.screen.history).toEqual(['✓ First · a', '✓ Second · a']);
  });

  it('asks questions that were started together one after the other', async () => {
    const app = await runPrompts(() => Promise.all([text('One'), text('Two')]));
    app.expectScreen(['◆ One', '│', '└']);
    await app.input('a\rb\r');
    expect(app.result).toEqual(['a', 'b']);
  });

  it('never wakes while it waits', async () => {
    const app = await runPrompts(wizard);
    const { frames } = app.tui.stats;
    await app.advance(60_000);
    expect(app.tui.stats.frames).toBe(frames);
  });
});

describe('the look', () => {
  it('shows the filter of a short list only once something is typed', async () => {
    const items = [{ label: 'pear', description: 'green' }, { label: 'plum' }];
    const app = await runPrompts(() => select('Fruit', items, { default: items[1] }));
    app.expectScreen(['◆ Fruit', '│   pear  green', '│ ❯ plum', '└ ↑↓ move · type to filter · enter confirm']);
    await app.type('ea');
    expect(app.lines.slice(1, 3)).toEqual(['│ ea', '│ ❯ pear  green']);
    await app.press('enter');
    expect(app.result).toBe(items[0]);
  });

  it('wraps a long message and a long error, and keeps controls from the terminal', async () => {
    const validate = () => 'That will not do at all';
    const app = await runPrompts(() => text('What is \x1b[2Jit called?', { validate }), { width: 16 });
    await app.type('x\n');
    app.expectScreen(['▲ What is ␛[2Jit', '│ called?', '│ x', '│ That will not', '└ do at all']);
  });

  it.each([1, 2, 3, 5])('shows the selected item in a terminal of %i rows', async (height) => {
    const app = await runPrompts(() => select('Letter', [...'abcdefghijklmnop'], { default: 'm' }), { height });
    expect(app.text).toContain('❯ m');
  });
});

describe('validation', () => {
  it('checks the default too, and clears the error on the next key', async () => {
    const app = await runPrompts(() =>
      text('Name', { default: 'taken', validate: (name) => (name === 'taken' ? 'Taken' : undefined) }),
    );
    await app.press('enter');
    app.expectScreen(['▲ Name', '│ taken', '└ Taken']);
    await app.type('x');
    app.expectScreen(['◆ Name', '│ x', '└']);
  });

  it('holds later keys while an async check runs', async () => {
    const checks = [];
    const validate = () => new Promise((resolve) => checks.push(resolve));
    const app = await runPrompts(async () => [await text('Name', { validate }), await text('Town')]);
    await app.input('Ad\ra\rLeeds\r');
    expect(app.lines[1]).toBe('│ Ad');
    checks[0]('Too short');
    await app.settle();
    checks[1]();
    await app.settle();
    expect(app.result).toEqual(['Ada', 'Leeds']);
  });

  it.each([() => JSON.parse('{'), async () => JSON.parse('{')])(
    'rejects with what a check throws',
    async (validate) => {
      const app = await runPrompts(() => text('Name', { validate }));
      await app.press('enter');
      expect(app.result).toBeInstanceOf(SyntaxError);
    },
  );

  it.each(['', 'x', '0x10', '1.5', '11', '1e999'])('refuses %j as a whole number up to 10', async (typed) => {
    const app = await runPrompts(() => number('Count', { integer: true, max: 10 }));
    await app.type(`${typed}\n`);
    expect(app.lines[2]).toBe('└ Give a whole number of at most 10');
  });
});

describe('cancelling', () => {
  it.each(['escape', 'ctrl+c'])('rejects on %s, also during a check', async (key) => {
    for (const typed of ['x', 'x\r']) {
      const app = await runPrompts(() => text('Name', { validate: () => new Promise(() => {}) }));
      await app.input(typed);
      await app.press(key);
      expect(app.result).toBeInstanceOf(CancelledError);
      expect(app.inserted).toEqual(['■ Name · cancelled']);
    }
  });

  it("rejects with a signal's reason, before or while it asks", async () => {
    const controller = new AbortController();
    const app = await runPrompts(() => confirm('Sure?', { signal: controller.signal }));
    controller.abort('too late');
    await app.settle();
    expect(app.result).toBe('too late');
    await expect(confirm('Sure?', { signal: controller.signal })).rejects.toBe('too late');
  });

  it('rejects when the terminal goes away', async () => {
    const backend = new MemoryBackend();
    const answer = text('Name', { backend });
    await vi.waitFor(() => expect(backend.output).toContain('Name'));
    backend.end();
    await expect(answer).rejects.toBeInstanceOf(CancelledError);
  });
});

describe('search', () => {
  const fruit = ['apple', 'peach', 'pear'];

  it('asks its source when typing pauses, and drops a result that is no longer wanted', async () => {
    const calls = [];
    const source = (query, signal) => new Promise((resolve) => calls.push({ query, signal, resolve }));
    const app = await runPrompts(() => search('Fruit', source));
    await app.type('pe', { delay: 100 });
    await app.advance(100);
    expect(calls.map(({ query, signal }) => [query, signal.aborted])).toEqual([
      ['', true],
      ['pe', false],
    ]);
    calls[1].resolve(['peach', 'pear']);
    calls[0].resolve(fruit);
    await app.settle();
    expect(app.lines.slice(0, 4)).toEqual(['◆ Fruit', '│ pe', '│ ❯ peach', '│   pear']);
  });

  it('lets keys that were typed ahead wait for the items', async () => {
    const app = await runPrompts(() => search('Fruit', async (query) => fruit.filter((name) => name.includes(query))));
    await app.input(`pe${DOWN}\r`);
    expect(app.result).toBe('pear');
  });

  it('shows a failure, tries again on Enter, and puts the default first', async () => {
    const source = vi.fn().mockRejectedValueOnce(new Error('Offline')).mockResolvedValue(fruit);
    const app = await runPrompts(() => search('Fruit', source, { default: 'pear' }));
    expect(app.lines.at(-1)).toBe('└ Offline');
    await app.press('enter');
    expect(app.lines.slice(2, 5)).toEqual(['│ ❯ pear', '│   apple', '│   peach']);
  });
});

describe('path', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'rataplan-path-'));
  mkdirSync(join(cwd, 'source'));
  for (const file of ['.hidden', 'song.txt', 'source/main.ts', 'source/map.ts']) writeFileSync(join(cwd, file), '');
  afterAll(() => rmSync(cwd, { recursive: true }));

  it.each([
    ['SOU\tmai\t\r', {}, 'source/main.ts'],
    ['s\t\r', {}, 'so'],
    ['s\t\r', { pick: 'folder' }, 'source/'],
    [`${UP}\r${DOWN}\r`, { pick: 'file' }, 'source/main.ts'],
    ['new.txt\t\r', { pick: 'file' }, 'new.txt'],
    ['\r', { default: '~/notes' }, `${homedir()}/notes`],
  ])('completes %j with %j', async (typed, options, expected) => {
    const app = await runPrompts(() => path('File', { cwd, ...options }));
    await app.input(typed);
    await app.waitFor(() => app.result);
    expect(app.result).toBe(expected);
  });

  it.each([
    ['none', { mustExist: true }, 'There is nothing at none'],
    ['source', { pick: 'file' }, 'source is not a file'],
  ])('refuses %s with %j', async (typed, options, message) => {
    const app = await runPrompts(() => path('File', { cwd, ...options }));
    await app.type(`${typed}\n`);
    await app.waitFor(message);
    expect(app.result).toBeUndefined();
  });
});

describe('ask', () => {
  it('gives the index from a list, which was drawn before its first key', async () => {
    const names = ['Ada', 'Alan'];
    const app = await runPrompts(() =>
      ask('Who', new List(names), new ListState({ selected: 0 }), { format: (at) => names[at] }),
    );
    await app.input(`${DOWN}\r`);
    expect([app.result, app.inserted]).toEqual([1, ['✓ Who · Alan']]);
  });

  it('grows for a drop-down, and leaves Esc to it while it is open', async () => {
    const app = await runPrompts(() => ask('Who', new Select(['Ada', 'Alan'], { dropdown: true }), new SelectState()));
    await app.press('enter');
    expect(app.text).toContain('Alan');
    await app.press('escape');
    expect(app.lines).toHaveLength(3);
    await app.press('escape');
    expect(app.result).toBeInstanceOf(CancelledError);
  });

  it('does not show the answer of a password field', async () => {
    const app = await runPrompts(() => ask('Key', new TextInput(), new TextInputState({ password: true })));
    await app.type('hush\n');
    expect([app.result, app.inserted]).toEqual(['hush', ['✓ Key · ********']]);
  });

  it('rejects with what a widget throws', async () => {
    const app = await runPrompts(() => ask('Broken', { draw: () => JSON.parse('{') }, new ListState()));
    expect(app.result).toBeInstanceOf(SyntaxError);
  });
});

it.each([
  [() => text(5), 'The message must be a string'],
  [() => text('a', { validate: /x/ }), 'validate must be a function'],
  [() => text('a', { signal: new AbortController() }), 'signal must be an AbortSignal'],
  [() => number('a', { default: 0, min: 1 }), 'default must be a number of at least 1, but is 0'],
  [() => select('a', []), 'There are no items'],
  [() => select('a', ['b'], { default: 'c' }), 'default must be among the items, but is "c"'],
  [() => multiSelect('a', [{ name: 'b' }]), 'An item must be a string or have a label'],
  [() => ask('a', new List([]), {}), 'The state must be an object with a handleEvent method'],
])('refuses bad arguments: %#', async (call, message) => {
  await expect(call()).rejects.toThrow(message);
});
