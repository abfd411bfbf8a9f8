import { once } from 'node:events';
import { PassThrough, Writable } from 'node:stream';
import { expect, it } from 'vitest';
import { Screen } from '../../../test/support/screen.js';
import { StreamBackend, Tui } from '../index.js';

async function connect() {
  const screen = new Screen(20, 4);
  const input = new PassThrough();
  const output = new PassThrough().on('data', (bytes) => screen.write(bytes));
  screen.term.onData((reply) => input.writable && input.write(reply));
  const backend = new StreamBackend({ input, output, width: 20, height: 4 });
  return { screen, input, output, backend, tui: await Tui.open({ backend }) };
}

async function next(tui: Tui, type: string) {
  for await (const event of tui) if (event.type === type) return event;
  return undefined;
}

it('runs two apps in one process, and leaves their streams open', async () => {
  const [one, two] = [await connect(), await connect()];
  one.tui.draw((frame) => frame.render('one'));
  two.tui.draw((frame) => frame.render('two'));
  await Promise.all([one.tui.flush(), two.tui.flush()]);
  expect([one.screen.lines[0], two.screen.lines[0]]).toEqual(['one', 'two']);
  two.input.write('k');
  expect(await next(two.tui, 'key')).toMatchObject({ key: 'k' });
  one.backend.resize(9, 3);
  expect(await next(one.tui, 'resize')).toEqual({ type: 'resize', width: 9, height: 3 });
  await Promise.all([one.tui.close(), two.tui.close()]);
  expect([one.screen.changedModes, one.output.writable, one.input.listenerCount('data')]).toEqual([[], true, 0]);
});

it('restores the terminal and closes when the input ends', async () => {
  const { tui, input, screen } = await connect();
  input.end();
  expect(await next(tui, 'key')).toBeUndefined();
  expect(screen.changedModes).toEqual([]);
});

it('closes when the output fails in the middle of a write', async () => {
  const output = new Writable({ write() {} });
  const tui = await Tui.open({ backend: new StreamBackend({ input: new PassThrough(), output }) });
  const flushed = tui.flush();
  output.destroy(new Error('connection reset'));
  await once(output, 'error');
  await flushed;
  expect(tui.closed).toBe(true);
});

it('refuses what is not a pair of streams', () => {
  expect(() => new StreamBackend({ input: new PassThrough() } as never)).toThrow('a writable one as `output`');
});

it('gives the stream a copy, because the renderer reuses its array', () => {
  const output = new PassThrough();
  const reused = Buffer.from('frame');
  new StreamBackend({ input: new PassThrough(), output }).write(reused);
  reused.fill('!');
  expect(String(output.read())).toBe('frame');
});
