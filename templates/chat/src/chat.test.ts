import { testApp } from 'rataplan/testing';
import { expect, onTestFinished, test } from 'vitest';
import { Chat, OPTIONS } from './chat.js';
import { type Message, type Model, scriptedModel } from './model.js';

async function start(model: Model = scriptedModel) {
  const app = await testApp(new Chat(model, ['README.md', 'package.json']), { ...OPTIONS, width: 60, height: 20 });
  onTestFinished(() => app.close());
  return app;
}

/** A model that answers at once, and keeps what it was last sent. */
function recorder() {
  const sent: Message[] = [];
  const model: Model = async function* (messages) {
    sent.splice(0, sent.length, ...messages);
    yield 'Noted.';
  };
  return { sent, model };
}

test('a reply streams in, and ends in the scrollback', async () => {
  const app = await start();
  await app.type('hello\n');
  await app.advance(600);
  expect(app.text).toContain('Characters read');
  expect(app.text).toContain('Esc stops');

  await app.advance(10_000);
  expect(app.inserted.slice(0, 3)).toEqual(['> hello', '', 'Characters read so far: 5.']);
  expect(app.inserted).toContainEqual(expect.stringMatching(/^ {2}\+ {2}return/));
  expect(app.lines).toHaveLength(3);
});

test('Esc stops the model, and keeps what it has said', async () => {
  let stopped: AbortSignal | undefined;
  const app = await start((messages, signal) => {
    stopped = signal;
    return scriptedModel(messages, signal);
  });
  await app.type('hello\n');
  await app.advance(550);
  await app.press('escape');
  await app.advance(10_000);
  expect(stopped?.aborted).toBe(true);
  expect(app.inserted).toEqual(['> hello', '', 'Characters r', 'Stopped', '']);
});

test('a paragraph that is taller than the screen shows its end, above the prompt', async () => {
  const app = await start(async function* () {
    yield `${'word '.repeat(500)}newest`;
    await new Promise(() => {});
  });
  await app.type('hello\n');
  await app.waitFor('newest');
  expect(app.text).toContain('Ask anything');
});

test('a model that fails shows its error, and the chat goes on', async () => {
  const app = await start(async function* () {
    yield 'One moment';
    throw new Error('offline');
  });
  await app.type('hello\n');
  await app.waitFor(() => app.inserted.includes('Error: offline'));
  expect(app.running).toBe(true);
});

test('messages that are typed in one burst all reach the model', async () => {
  const { sent, model } = recorder();
  const app = await start(model);
  await app.input('one\rtwo\r');
  expect(sent.filter(({ role }) => role === 'user').map(({ content }) => content)).toEqual(['one', 'two']);
});

test('the prompt grows, and Up brings back a message', async () => {
  const app = await start(recorder().model);
  await app.type('one');
  await app.press('ctrl+j');
  await app.type('two');
  expect(app.lines).toHaveLength(4);
  await app.press('enter', 'up');
  expect(app.text).toMatch(/one.*\n.*two/);
});

test.each([
  ['Allow', true],
  ['Deny', false],
])('@ completes a file, and %s decides whether it is sent', async (button, isSent) => {
  const { sent, model } = recorder();
  const app = await start(model);
  await app.type('read @pack');
  await app.press('tab', 'enter');
  expect(app.text).toContain('Send package.json to the model?');
  await app.click(button);
  await app.waitFor(() => app.inserted.includes('Noted.'));
  expect(sent[0].content.includes('"scripts"')).toBe(isSent);
});

test('/ completes commands: /new forgets, and /quit quits', async () => {
  const { sent, model } = recorder();
  const app = await start(model);
  await app.type('one\n');
  await app.type('/new\n');
  await app.type('two\n');
  expect(sent).toEqual([{ role: 'user', content: 'two' }]);

  await app.type('/q');
  await app.press('tab', 'enter');
  expect(app.running).toBe(false);
});
