import { expect, test, vi } from 'vitest';
import { field, start } from '../../../test/support/start-app.js';
import { startControl } from '../../../test/support/start-control.js';
import {
  Control,
  Paragraph,
  renderToBuffer,
  ScrollView,
  ScrollViewState,
  Text,
  TextInput,
  TextInputState,
} from '../../index.js';

const lines = (count) => Array.from({ length: count }, (_, index) => `line ${index}`);

async function view(content, options = {}, initial = {}) {
  const state = new ScrollViewState(initial);
  return { state, ...(await startControl(new ScrollView(content, options), state, { width: 10, height: 3 })) };
}

test('scrolls by keys, the wheel and its bar', async () => {
  const { app, bubbled } = await view(new Text(lines(30)));
  app.expectScreen(['line 0   ┃', 'line 1   │', 'line 2   │']);
  await app.press('up down pagedown');
  await app.wheel('line', 'down');
  expect([app.lines[0].slice(0, 6), bubbled]).toEqual(['line 6', ['up']]);
  await app.press('home');
  await app.drag('┃', { x: 9, y: 2 });
  app.expectScreen(['line 27  │', 'line 28  │', 'line 29  ┃']);
});

test('has no bar while all fits', async () => {
  (await view('a\nb')).app.expectScreen(['a', 'b', '']);
});

test('has no bar where only the bar would make the content overflow', async () => {
  const { app } = await view(new Paragraph('0123456789\nabcdefghij\nABCDEFGHIJ', { wrap: true }));
  app.expectScreen(['0123456789', 'abcdefghij', 'ABCDEFGHIJ']);
});

test('scrolls sideways', async () => {
  const { app } = await view('0123456789abcdefghij', { contentWidth: 20 });
  await app.press('right');
  await app.wheel('3', 'right', 9);
  app.expectScreen(['abcdefghij', '', '─────━━━━━']);
});

test('follows the tail until it is scrolled up, and again from the end', async () => {
  const log = lines(5);
  const { app } = await view(new Paragraph(log, { wrap: true }), { scrollbar: 'never' }, { follow: true });
  const add = (line) => log.push(line) && app.settle();
  await add('one');
  app.expectScreen(['line 3', 'line 4', 'one']);
  await app.press('up');
  await add('two');
  app.expectScreen(['line 2', 'line 3', 'line 4']);
  await app.press('end');
  await add('three');
  app.expectScreen(['one', 'two', 'three']);
});

const PROSE = Array.from({ length: 40 }, (_, n) => `a${n} b${n} c${n} d${n} e${n} f${n}`);

test.each([
  ['a kept paragraph', new ScrollView(new Paragraph(PROSE, { wrap: true }))],
  ['one made in each frame', () => new ScrollView(new Paragraph(PROSE.join('\n'), { wrap: true }))],
  ['a list of them', new ScrollView(PROSE.map((text) => new Paragraph(text, { wrap: true })))],
])('keeps the same text on top through resizes, in %s', async (_name, widget) => {
  const { app } = await startControl(widget, new ScrollViewState(), { width: 9, height: 3 });
  while (!app.lines[0].startsWith('c20')) await app.press('down');
  await app.resize(40, 3);
  expect(app.lines[0]).toContain('a20 b20 c20');
  await app.resize(13, 3);
  expect(app.lines[0]).toContain('c20');
  await app.resize(9, 3);
  expect(app.lines[0]).toContain('c20 d20');
});

async function entities(make) {
  const pages = [];
  const init = (ctx) => {
    pages.push(ctx.spawn(new Control(make(ctx), new ScrollViewState(), { focusable: false })));
  };
  return (await start({ init, draw: (frame) => frame.render(pages[0]) }, { width: 6, height: 2, mouse: true })).app;
}

test('hits the entity that is under the pointer after scrolling', async () => {
  const log = [];
  const app = await entities(
    (ctx) => new ScrollView([...'abcd'].map((name) => ctx.spawn(field(name, log, { heightAt: () => 2 })))),
  );
  await app.wheel('a', 'down');
  await app.mouse('down', { x: 1, y: 0 });
  expect(log.at(-1)).toBe('b down 1,1');
});

test('Tab reaches entities out of view and shows them, through nested views', async () => {
  const app = await entities((ctx) => {
    const row = (name) => ctx.spawn(field(name, [], { heightAt: () => 1 }));
    const inner = new Control(new ScrollView([...'xyz'].map(row), { scrollbar: 'never' }), new ScrollViewState());
    const nested = ctx.spawn({ heightAt: () => 2, draw: (frame, area) => inner.draw(frame, area) });
    return new ScrollView([row('a'), 'one', 'two', nested], { scrollbar: 'never' });
  });
  await app.press('tab shift+tab');
  app.expectScreen(['y', 'z*']);
  await app.press('tab');
  app.expectScreen(['a*', 'one']);
});

test('an entry of no known height can be given one, and an entity in it stays in the Tab order', async () => {
  const app = await entities((ctx) => {
    const entries = [...'ab'].map((name) => ({ content: ctx.spawn(field(name, [])), height: 2 }));
    return new ScrollView(entries, { scrollbar: 'never' });
  });
  app.expectScreen(['a', '']);
  await app.press('tab tab');
  app.expectScreen(['b*', '']);
});

test('typing brings a field that was scrolled away back into view', async () => {
  const app = await entities((ctx) => {
    const input = ctx.spawn(new Control(new TextInput(), new TextInputState()), { focus: true });
    return new ScrollView([input, ...lines(9)], { scrollbar: 'never' });
  });
  await app.wheel({ x: 0, y: 0 }, 'down');
  await app.type('hi');
  app.expectScreen(['hi', 'line 0']);
});

test('asks only for what is in view', () => {
  const get = vi.fn((index) => `row ${index}`);
  const tail = { width: 12, height: 2, state: new ScrollViewState({ follow: true }) };
  expect(renderToBuffer(new ScrollView(new Paragraph({ count: 1e6, get })), tail).toLines()[1]).toBe('row 999999 ┃');
  expect(get.mock.calls.length).toBeLessThan(5);

  const [draw, heightAt] = [vi.fn(), vi.fn(() => 1)];
  const stack = new ScrollView(Array.from({ length: 1000 }, () => ({ draw, heightAt })));
  const top = { width: 5, height: 2, state: new ScrollViewState() };
  renderToBuffer(stack, top);
  heightAt.mockClear();
  renderToBuffer(stack, top);
  expect(draw).toHaveBeenCalledTimes(4);
  expect(heightAt.mock.calls.length).toBeLessThan(6);
});

test('says what to do about content of no known height', () => {
  const options = { width: 5, height: 2, state: new ScrollViewState() };
  expect(() => renderToBuffer(new ScrollView({ draw() {} }), options)).toThrow('heightAt(width) method');
});

test('has a natural height only with maxRows', () => {
  const heights = ['a\nb', 'a\nb\nc\nd'].map((text) => new ScrollView(text, { maxRows: 3 }).heightAt(9));
  expect([...heights, new ScrollView('a').heightAt]).toEqual([2, 3, undefined]);
});
