import { asyncScheduler, debounceTime, firstValueFrom, interval, Subject, timer } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { draw, start } from '../../test/support/start-app.js';
import { line, Span } from '../render/index.js';
import { ScreenError, testApp, testTui } from './index.js';

const showing = (widget) => ({ draw: (frame) => frame.render(widget) });

function counting(source) {
  let count = 0;
  return { init: (ctx) => ctx.effect(source), update: () => count++, draw: (frame) => frame.render(`${count}`) };
}

describe('input', () => {
  it('arrives as a terminal would send it', async () => {
    const events = [];
    const { app } = await start({ handleEvent: (event) => void (event.type === 'render' || events.push(event)) });
    await app.press('Ctrl-X', 'shift+enter escape', 'G');
    await app.type('é \n');
    await app.paste('a\r\nb');
    await app.resize(7, 2);
    const key = (name, held = {}) => ({ type: 'key', key: name, ctrl: false, alt: false, shift: false, ...held });
    expect(events).toEqual([
      key('x', { ctrl: true }),
      key('enter', { shift: true }),
      key('escape'),
      key('G', { shift: true }),
      key('é'),
      key('space'),
      key('enter'),
      { type: 'paste', text: 'a\nb' },
      { type: 'resize', width: 7, height: 2 },
    ]);
    expect(app.time).toBe(0);
  });

  it('counts a double click only when asked for one', async () => {
    const clicks = [];
    const { app } = await start({ handleEvent: (event) => event.kind === 'down' && clicks.push(event.clicks) });
    await app.click(0, 0);
    await app.click(0, 0, { clicks: 2 });
    expect(clicks).toEqual([1, 1, 2]);
  });

  it('is refused where a user could not give it', async () => {
    const { app } = await start();
    await expect(app.click(20, 0)).rejects.toThrow('There is no cell at 20, 0: the screen is 20 x 3');
    await expect(app.press('entr')).rejects.toThrow('Did you mean "enter"?');
    await expect(app.advance(-1)).rejects.toThrow('0 or more milliseconds');
    app.tui.mouse = false;
    await expect(app.click(0, 0)).rejects.toThrow('mouse capture off');
    await app.press('ctrl+c');
    await expect(app.press('a')).rejects.toThrow('The app has ended');
  });

  it('rejects with what it made the app throw', async () => {
    const { app } = await start({ handleEvent: (event) => event.key === 'x' && event.missing.field });
    await expect(app.press('x')).rejects.toThrow(TypeError);
    expect(app.running).toBe(false);
  });
});

describe('the clock', () => {
  it('drives ticks, frame.time and RxJS, also for what the test pushes in', async () => {
    const typed = new Subject();
    let ticks = 0;
    const root = counting(typed.pipe(debounceTime(300)));
    const { app } = await start({ ...root, handleEvent: (event) => event.type === 'tick' && ticks++ });
    typed.next(1);
    await app.advance(299);
    typed.next(2);
    await app.advance(299);
    app.expectScreen(['0']);
    await app.advance(1);
    app.expectScreen(['1']);
    expect([app.time, ticks]).toEqual([599, 2]);
  });

  it('is each app’s own, and is given back to RxJS at the end', async () => {
    const { schedule } = asyncScheduler;
    const apps = await Promise.all([testApp(counting(interval(100))), testApp(counting(interval(100)))]);
    await Promise.all([apps[0].advance(300), apps[1].advance(1000)]);
    expect(apps.map((app) => app.lines[0])).toEqual(['3', '10']);
    for (const app of apps) await app.close();
    expect(asyncScheduler.schedule).toBe(schedule);
    expect(await firstValueFrom(timer(1))).toBe(0);
  });

  it('works under a test runner’s fake timers', async () => {
    vi.useFakeTimers();
    try {
      const { app } = await start(counting(interval(100)));
      await app.advance(200);
      app.expectScreen(['2']);
    } finally {
      vi.useRealTimers();
    }
  });

  it('reports an app that never comes to rest', async () => {
    const spin = (ctx) => ctx.tui.clock.after(0, () => spin(ctx));
    await expect(testApp({ draw, init: spin })).rejects.toThrow('never comes to rest');
  });

  it('stands still while waiting for real work', async () => {
    const { app } = await start(counting(new Promise((resolve) => setTimeout(resolve, 20, 'done'))));
    await app.waitFor('1');
    expect(app.time).toBe(0);
    await expect(app.waitFor('2', { timeout: 10 })).rejects.toThrow('Waited 10 ms for "2". The screen is:');
  });
});

describe('the screen', () => {
  it('reads as lines and styled cells, with the cursor, title and clipboard', async () => {
    const { app } = await start({
      init: ({ tui }) => [tui.setTitle('Title'), tui.setClipboard('é')],
      draw: (frame) => [frame.render(line`日本 ${new Span('red').red().bold()}`), frame.setCursor(1, 2)],
    });
    expect(app.lines).toEqual(['日本 red', '', '']);
    expect(app.find(/r.d/)).toEqual({ x: 5, y: 0 });
    expect([app.cell('red').fg.toString(), app.cell(5, 0).modifiers]).toEqual(['red', ['bold']]);
    expect([app.cursor, app.title, app.clipboard]).toEqual([{ x: 1, y: 2 }, 'Title', 'é']);
    expect(() => app.find('blue')).toThrow('"blue" is not on the screen:\n     ┌────────┐\n   0 │日本 red│');
  });

  it('is the live view in inline mode, with the inserted lines beside it', async () => {
    const { app } = await start(showing('live'), { viewport: { inline: 1 } });
    app.tui.insertBefore(new Span('done').green());
    app.tui.insertBefore('one\ntwo');
    await app.settle();
    expect([app.inserted, app.lines]).toEqual([['done', 'one', 'two'], ['live']]);
  });

  it('shows both screens when a comparison fails', async () => {
    const { app } = await start(showing('same\n日本 one'));
    expect(() => app.expectScreen(['same'])).toThrow(ScreenError);
    expect(() => app.expectScreen('same\n日本 two')).toThrow(
      [
        'The screen differs, first at row 1, column 5.',
        'Expected:',
        '     ┌────────┐',
        '   0 │same    │',
        '>  1 │日本 two│',
        '     └────────┘',
        'Actual:',
        '     ┌────────┐',
        '   0 │same    │',
        '>  1 │日本 one│',
        '     └────────┘',
      ].join('\n'),
    );
  });
});

it('tests a program on a bare Tui', async () => {
  let last = 'none';
  const app = await testTui(
    async (tui) => {
      for await (const event of tui) {
        if (event.type === 'key') last = event.key;
        if (event.type === 'render') tui.draw((frame) => frame.render(`${last} at ${frame.time}`));
      }
    },
    { width: 12, height: 1 },
  );
  await app.advance(500);
  await app.press('k');
  app.expectScreen(['k at 500']);
  await app.press('ctrl+c');
  expect([app.running, app.lines]).toEqual([false, ['k at 500']]);
});
