import { describe, expect, it } from 'vitest';
import { column, field, start } from '../../../test/support/start-app.js';
import { Rect } from '../../render/geometry/rect.js';
import { List, TextInput, TextInputState } from '../../widgets/index.js';

const dots = { draw: (frame) => frame.buffer.fill(frame.area, '.') };
const size = { width: 12, height: 5 };

describe('a modal', () => {
  it('is centred at its preferred size, over a cleared area', async () => {
    const { app, ctx } = await start(dots, size);
    ctx.modal(() => ({
      preferredSize: () => ({ width: 6, height: 3 }),
      draw: (frame, area) => frame.render('sure?', area),
    }));
    await app.settle();
    app.expectScreen(['............', '...sure? ...', '...      ...', '...      ...', '............']);
    await app.resize(3, 2);
    app.expectScreen(['sur']);
  });

  it('traps keys, Tab and the mouse, and gives the focus back with its answer', async () => {
    const log = [];
    const root = column([field('a', log), field('b', log)], { handleEvent: field('root', log).handleEvent });
    const { app, ctx } = await start(root, size);
    root.entities[1].focus();
    const answer = ctx.modal(
      (close) =>
        column([field('x', log), field('y', log)], { handleEvent: (event) => event.key === 'enter' && close(42) }),
      { width: 4, height: 2 },
    );
    await app.settle();
    app.expectScreen(['a', 'b   x*', '    y']);
    await app.press('tab', 'tab');
    await app.click('a');
    await app.press('enter');
    expect(log).toEqual(['x tab', 'y tab', 'x enter']);
    expect(await answer).toBe(42);
    app.expectScreen(['a~', 'b*']);
  });

  it('gets keys that were typed before it was drawn', async () => {
    const log = [];
    const { app } = await start({
      handleEvent: (event, ctx) => event.key === 'm' && ctx.modal(() => column([field('x', log)])),
    });
    await app.input('mk');
    expect(log).toEqual(['x k']);
  });

  it('stacks, and Esc closes the newest with no answer', async () => {
    const { app, ctx } = await start({}, size);
    const answers = [];
    for (const name of ['one', 'two']) {
      ctx.modal(() => field(name), { width: 4, height: 1 }).then((answer) => answers.push([name, answer]));
    }
    await app.press('escape');
    expect([app.lines[2], answers]).toEqual(['    one*', [['two', undefined]]]);
  });

  it('stays on Esc if persistent, but lets Ctrl+C quit and then has no answer', async () => {
    const { app, ctx } = await start(dots, size);
    const answer = ctx.modal(() => field('wait'), { persistent: true, dim: true });
    await app.press('escape');
    expect([app.cell('wait').modifiers, app.cell(0, 0).modifiers]).toEqual([[], ['dim']]);
    await app.press('ctrl+c');
    expect([app.running, await answer]).toEqual([false, undefined]);
  });

  it('answers with the outcome of a stateful widget', async () => {
    const { app, ctx } = await start();
    const outcomes = { y: { type: 'select', index: 1 }, n: { type: 'cancel' } };
    const ask = () => ctx.modal(dots, { handleEvent: (event) => outcomes[event.key] ?? { type: 'no-op' } });
    const first = ask();
    await app.press('x', 'y');
    const second = ask();
    await app.press('n');
    expect([await first, await second]).toEqual([{ type: 'select', index: 1 }, undefined]);
  });

  it('holds back focus that is asked for behind it, covers drop-downs and hides the cursor', async () => {
    const root = column([
      field('a'),
      field('b', [], { draw: (frame) => [frame.setCursor(0, 0), frame.renderAbove('-------', new Rect(0, 2, 7, 1))] }),
    ]);
    const { app, ctx } = await start(root, size);
    ctx.modal(() => field('m'), { width: 2, height: 1 });
    root.entities[0].focus();
    await app.settle();
    app.expectScreen(['a', '', '-----m*']);
    expect(app.cursor).toBeUndefined();
    await app.press('escape');
    expect(app.lines[0]).toBe('a*');
  });
});

it('hides the cursor behind a modal, also where the modal does not cover it', async () => {
  const { app, ctx } = await start({ draw: (frame) => frame.setCursor(0, 0) }, size);
  ctx.modal('hi');
  await app.settle();
  expect([app.lines[2], app.cursor]).toEqual(['     hi', undefined]);
});

it('shows a plain widget as a modal until Esc', async () => {
  const { app, ctx } = await start({}, size);
  const closed = ctx.modal(new List(['one']), { placement: 'top-left' });
  await app.press('enter');
  app.expectScreen(['one']);
  await app.press('escape');
  expect([await closed, app.text.trim()]).toEqual([undefined, '']);
});

it('closes the layer on top with each Esc, whoever opened it', async () => {
  const { app, ctx } = await start({}, size);
  ctx.popup('under', { placement: 'top-left' });
  ctx.modal('modal');
  ctx.popup('over', { placement: 'bottom-left' });
  for (const left of ['under modal', 'under', '']) {
    await app.press('escape');
    expect(app.text.trim().replace(/\s+/g, ' ')).toBe(left);
  }
});

describe('an inline view', () => {
  const prompt = { draw: (frame) => frame.render('> prompt') };
  const tall = () => new List(['a', 'b', 'c']);
  const rows = (app) => app.lines.map((line) => line.trim().replace(/ +/g, ' '));

  describe.each([1, 'auto'])('of height %s', (inline) => {
    it.each([
      ['popup', (ctx) => ctx.popup(tall(), { anchor: { x: 0, y: 0 } }), ['> prompt', 'a', 'b', 'c']],
      ['modal', (ctx) => ctx.modal(tall(), { placement: 'top-right' }), ['> prompt a', 'b', 'c']],
      ['toast', (ctx) => ctx.toast(tall()), ['> prompt', 'a', 'b', 'c']],
    ])('grows for a %s, and shrinks after', async (_, open, expected) => {
      const { app, ctx } = await start(prompt, { width: 30, height: 24, viewport: { inline } });
      open(ctx);
      await app.settle();
      expect(rows(app)).toEqual(expected);
      await app.press('escape');
      await app.advance(5000);
      expect(rows(app)).toEqual(['> prompt']);
    });
  });

  it('keeps its height for a toast that fits in it', async () => {
    const { app, ctx } = await start(prompt, { width: 30, height: 24, viewport: { inline: 3 } });
    ctx.toast('hi');
    await app.settle();
    expect(rows(app)).toEqual(['> prompt', '', 'hi']);
  });
});

describe('a popup', () => {
  it('opens below its anchor, or above where there is no room, within the screen', async () => {
    const { app, ctx } = await start(dots, size);
    ctx.popup('low', { anchor: { x: 1, y: 0 } });
    ctx.popup('high', { anchor: new Rect(9, 4, 3, 1) });
    await app.settle();
    app.expectScreen(['............', '. low ......', '............', '...... high ', '............']);
  });

  it('closes on Esc, which goes no further, and returns the focus', async () => {
    const log = [];
    const root = column([field('a', log), field('b', log)]);
    const { app, ctx } = await start(root, size);
    root.entities[0].focus();
    const popup = ctx.popup(field('menu', log));
    await app.press('escape');
    expect([popup.alive, log]).toEqual([false, ['menu escape']]);
    app.expectScreen(['a*', 'b']);
  });

  it('closes on a click elsewhere unless persistent, and keeps its own clicks', async () => {
    const log = [];
    const { app, ctx } = await start({ handleEvent: field('root', log).handleEvent }, size);
    const popups = [ctx.popup('menu'), ctx.popup('pin', { placement: 'top', persistent: true })];
    await app.settle();
    await app.click('menu');
    expect([popups[0].alive, log]).toEqual([true, []]);
    await app.click(0, 4);
    expect(popups.map((popup) => popup.alive)).toEqual([false, true]);
  });

  it('stays on a click on the entity it hangs from', async () => {
    const root = column([field('a')]);
    const { app, ctx } = await start(root, size);
    const popup = ctx.popup('hint', { anchor: root.entities[0] });
    await app.click('a');
    expect([popup.alive, app.lines[1]]).toEqual([true, ' hint']);
  });

  it('refuses bad options where they are given', async () => {
    const { ctx } = await start();
    expect(() => ctx.popup('x', { width: 'wide' })).toThrow(`a share such as '60%', not "wide"`);
    expect(() => ctx.toast('x', { placement: 'left' })).toThrow('placement must be one of "center"');
  });
});

describe('toasts', () => {
  it('stack from their corner, and go after their time or on a click', async () => {
    const { app, ctx } = await start({}, { width: 12, height: 3 });
    ctx.toast('one', { duration: 1000 });
    ctx.toast('two', { duration: Infinity });
    await app.advance(999);
    app.expectScreen(['', '        one', '        two']);
    await app.advance(60_000);
    app.expectScreen(['', '', '        two']);
    await app.click('two');
    app.expectScreen([]);
  });

  it.each(['steady', 'on-demand'])('wait their turn when there is no room, with %s pacing', async (pacing) => {
    const { app, ctx } = await start({}, { width: 3, height: 2, pacing: pacing === 'steady' ? undefined : pacing });
    for (const name of 'abcde') ctx.toast(name, { duration: 1000 });
    for (const screen of [[' a', ' b'], [' c', ' d'], ['', ' e'], []]) {
      await app.advance(100);
      app.expectScreen(screen);
      await app.advance(900);
    }
  });

  it('keep their time for after a hand-off', async () => {
    const { app, ctx } = await start({}, { width: 3, height: 1 });
    ctx.tui.handOff(() => new Promise((resolve) => ctx.tui.clock.after(10_000, resolve)));
    ctx.toast('a');
    await app.advance(13_500);
    app.expectScreen([' a']);
  });

  it('wrap a long string at blanks, and a long word anywhere', async () => {
    const { app, ctx } = await start({}, { width: 9, height: 5 });
    ctx.toast('no such file:\n日本語のファイル');
    await app.settle();
    app.expectScreen([' no such', ' file:', ' 日本語', ' のファ', ' イル']);
  });

  it('outlive the modal that showed them, and lie above other modals', async () => {
    const { app, ctx } = await start({}, { width: 8, height: 1 });
    await ctx.modal((close) => ({ ...dots, init: (own) => [own.toast('saved'), close()] }));
    ctx.modal(() => dots, { width: '100%', height: '100%' });
    await app.settle();
    app.expectScreen(['. saved']);
  });
});

describe('input that is typed ahead of a modal closing', () => {
  const ask = async (ctx) => (await ctx.modal(new TextInput(), new TextInputState()))?.value;

  async function startAsking() {
    const log = [];
    const converse = async (ctx) => log.push([await ask(ctx), await ask(ctx)]);
    const { app } = await start({
      handleEvent(event, ctx) {
        if (event.key === 'a') void converse(ctx);
        else if (event.type === 'key') log.push(event.key);
      },
    });
    return { app, log };
  }

  it('waits for the code that awaits the answer', async () => {
    const { app, log } = await startAsking();
    await app.input('aone\rtwo\rxathree\r\x1b[27uy');
    expect(log).toEqual([['one', 'two'], 'x', ['three', undefined], 'y']);
  });

  it('is handled before Ctrl+C ends the app', async () => {
    const { app, log } = await startAsking();
    await app.input('aone\rtwo\rx\x03y');
    expect([log, app.running]).toEqual([[['one', 'two'], 'x', 'c'], false]);
  });
});

it('says what a modal and a toast take', async () => {
  const { ctx } = await start();
  expect(() => ctx.modal(new TextInput())).toThrow('ctx.modal takes a widget and its state, or a function');
  expect(() => ctx.toast(404)).toThrow('A toast shows a string or a widget, not 404');
});

it('hides the cursor under a popup, and only there', async () => {
  const { app, ctx } = await start({ draw: (frame) => frame.setCursor(0, 0) }, size);
  ctx.popup('far');
  await app.settle();
  expect(app.cursor).toEqual({ x: 0, y: 0 });
  ctx.popup('near', { placement: 'top-left' });
  await app.settle();
  expect(app.cursor).toBeUndefined();
});

it('lets a click close a toast over a modal, and keeps one whose time no timer can hold', async () => {
  const { app, ctx } = await start({}, size);
  ctx.modal('modal');
  await app.settle();
  const { length } = app.tui.clock.timers;
  const toast = ctx.toast('note', { duration: 2 ** 31 });
  await app.settle();
  expect(app.tui.clock.timers).toHaveLength(length);
  await app.click('note');
  expect([toast.alive, app.text.trim()]).toEqual([false, 'modal']);
});

it('gives a toast that has waited all of its time', async () => {
  const { app, ctx } = await start({}, { width: 3, height: 1 });
  ctx.toast('a', { duration: 500 });
  ctx.toast('b', { duration: 1000 });
  await app.advance(1400);
  app.expectScreen([' b']);
});
