import { once } from 'node:events';
import { expect, it } from 'vitest';
import { runPrompts } from '../../test/support/run-prompts.js';
import { CancelledError, confirm, tasks, text } from './index.js';

/** A task that the test ends. It stops when it is aborted. */
function manual(title) {
  const task = { title };
  task.run = (context) =>
    new Promise((resolve, reject) => {
      Object.assign(task, { context, resolve, reject });
      context.signal.onabort = () => reject(new Error('aborted'));
    });
  return task;
}

it('runs in order, shows progress and the end of the output, and gives the results', async () => {
  const [first, second] = [manual('Fetch'), manual('Build')];
  const app = await runPrompts(() => tasks([first, false, second]));
  app.expectScreen(['⠋ Fetch', '○ Build']);
  first.context.progress(1, 2);
  first.context.log('1\n2\n3');
  for (const byte of Buffer.from('é\n10%\r\x1b[32m20%')) first.context.log(Uint8Array.of(byte));
  await app.settle();
  app.expectScreen(['⠋ Fetch  50% ━━━━━━━━━━──────────', '  │ 2', '  │ 3', '  │ é', '  │ 20%', '○ Build']);
  await app.advance(1500);
  first.context.setTitle('Fetched 2');
  first.resolve('a');
  await app.settle();
  second.resolve('b');
  await app.settle();
  expect(app.result).toEqual(['a', undefined, 'b']);
  expect(app.inserted).toEqual(['✓ Fetched 2 · 1.5 s', '✓ Build']);
});

it('draws once for each step of the spinner', async () => {
  const app = await runPrompts(() => tasks([manual('Wait')]));
  await app.advance(80);
  const { frames } = app.tui.stats;
  await app.advance(800);
  expect(app.tui.stats.frames - frames).toBe(10);
});

it('on a failure keeps its output, aborts the others and starts no more', async () => {
  const list = ['A', 'B', 'C'].map(manual);
  const app = await runPrompts(() => tasks(list, { concurrency: 2 }));
  const error = new Error('No space\nat all');
  list[1].context.log('disk full');
  list[1].reject(error);
  await app.settle();
  expect([app.result, list[2].context]).toEqual([error, undefined]);
  expect(app.inserted).toEqual(['✗ B · No space', '  │ disk full', '■ A · cancelled']);
});

it.each(['escape', 'ctrl+c'])('on %s lets tasks clean up, but not for ever', async (key) => {
  let cleaned = false;
  const tidy = { title: 'Tidy', run: ({ signal }) => once(signal, 'abort').then(() => (cleaned = true)) };
  const deaf = { title: 'Deaf', run: () => new Promise(() => {}) };
  const app = await runPrompts(() => tasks([tidy, deaf], { concurrency: Number.POSITIVE_INFINITY }));
  await app.press(key);
  expect([cleaned, app.result]).toEqual([true, undefined]);
  await app.advance(1000);
  expect(app.result).toBeInstanceOf(CancelledError);
  expect(app.inserted).toEqual(['■ Tidy · cancelled', '■ Deaf · cancelled']);
});

it('keeps what is typed meanwhile for the next question', async () => {
  const task = manual('Wait');
  const app = await runPrompts(() => tasks([task]).then(() => text('Name')));
  await app.type('Ada\n');
  task.resolve();
  await app.settle();
  expect(app.result).toBe('Ada');
});

it('lets a task ask a question', async () => {
  const app = await runPrompts(() => tasks([{ title: 'Copy', run: () => confirm('Replace?') }]));
  expect(app.lines.slice(0, 3)).toEqual(['⠋ Copy', '◆ Replace?', '│ ● Yes  ○ No']);
  await app.type('n\n');
  expect([app.result, app.inserted]).toEqual([[false], ['✓ Replace? · No', '✓ Copy']]);
});

it('shows the next question after a task that asked one', async () => {
  const app = await runPrompts(() =>
    tasks([{ title: 'Copy', run: () => confirm('Replace?') }]).then(() => text('Name')),
  );
  await app.press('enter');
  await app.advance(0);
  app.expectScreen(['◆ Name', '│', '└']);
});

it('marks its frames as secret, since what is typed ahead may be a password', async () => {
  const app = await runPrompts(() => tasks([manual('Wait')]));
  expect(app.driver.frame.secret).toBe(true);
});

it('shows all the output that there is room for, side by side', async () => {
  const list = ['A', 'B'].map(manual);
  const app = await runPrompts(() => tasks(list, { concurrency: 2 }));
  list[0].context.log('1\n2');
  await app.settle();
  app.expectScreen(['⠋ A', '  │ 1', '  │ 2', '⠋ B']);
});

it('counts the tasks that do not fit', async () => {
  const list = Array.from({ length: 50 }, (_, index) => manual(`Task ${index}`));
  const app = await runPrompts(() => tasks(list, { concurrency: 2 }), { height: 4 });
  app.expectScreen(['⠋ Task 0', '⠋ Task 1', '○ Task 2', '… and 47 more']);
});

it.each([
  [[{ title: 'a' }], {}, 'The run of the task "a" must be a function'],
  [[], { concurrency: 0 }, 'concurrency must be a number from 1 up'],
])('refuses %j with %j', async (list, options, message) => {
  await expect(tasks(list, options)).rejects.toThrow(message);
});
