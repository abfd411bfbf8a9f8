import * as fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { EmulatedBackend, openEmulated } from '../../../test/support/emulated-backend.js';
import { startReader } from '../../../test/support/start-reader.js';
import * as ui from '../../index.js';
import { Markdown, MarkdownStream } from '../../markdown/index.js';
import { testApp } from '../../testing/index.js';

const { Block, Column, control, Described, List, ListState, Rect, Row, TextInput, TextInputState } = ui;
const FRUIT = ['apples', 'pears', 'plums', 'figs', 'limes'];
const box = (title) => Block.bordered({ title });
const fruitList = (state = new ListState({ selected: 0 })) =>
  control(new List(FRUIT, { block: box('Fruit') }), state, { focus: true });
const showing = (widget) => (frame, area) => frame.render(widget, area);

async function open(env, options = {}, width = 30) {
  const backend = new EmulatedBackend(width, 6);
  backend.env = { ...backend.env, ...env };
  const opened = await openEmulated(options, backend);
  onTestFinished(() => opened.close());
  return opened;
}

/** A bare `Tui` in the mode, with a field that is drawn after each input. */
async function openField(options = {}, width = 30) {
  const opened = await open({ ACCESSIBLE: '1' }, {}, width);
  const { tui, backend } = opened;
  const state = new TextInputState(options);
  const draw = () => tui.draw((frame) => frame.render(new TextInput({ prompt: 'Name: ' }), undefined, state));
  tui.events$.subscribe((event) => state.handleEvent(event));
  draw();
  const send = (bytes) => {
    backend.take();
    backend.input(bytes);
    draw();
    return backend.take();
  };
  return { ...opened, state, draw, send };
}

describe('the switches', () => {
  it.each([
    [{}, undefined, false],
    [{ ACCESSIBLE: '1' }, undefined, true],
    [{ RATAPLAN_SCREEN_READER: 'yes' }, undefined, true],
    [{ ACCESSIBLE: '0' }, undefined, false],
    [{ RATAPLAN_SCREEN_READER: 'False' }, undefined, false],
    [{ ACCESSIBLE: '' }, undefined, false],
    [{ ACCESSIBLE: '1', RATAPLAN_SCREEN_READER: '0' }, undefined, false],
    [{ ACCESSIBLE: '1' }, false, false],
    [{ ACCESSIBLE: '0' }, true, true],
  ])('%j with the option %s gives %s', async (env, screenReader, expected) => {
    const { tui, backend } = await open(env, { screenReader });
    expect([tui.screenReader, backend.take().includes('?1049h')]).toEqual([expected, !expected]);
  });

  it('refuses an option that is no flag, and has no told lines outside the mode', async () => {
    await expect(open({}, { screenReader: 'on' })).rejects.toThrow(/screenReader/);
    const app = await testApp({ draw() {} });
    expect(() => app.told).toThrow(/screenReader: true/);
    app.tui.announce('Saved');
    await app.close();
    expect(app.output).not.toContain('Saved');
  });

  it('keeps the mouse and motion off', async () => {
    const { tui, backend } = await open({ ACCESSIBLE: '1' }, { mouse: true });
    Object.assign(tui, { mouse: true, motion: true });
    expect([tui.mouse, tui.motion, backend.take().includes('?1000h')]).toEqual([false, false, false]);
  });
});

describe('the first screen', () => {
  it('is told once, in the order of drawing, with titles and without borders', async () => {
    const { first, wait, app } = await startReader((frame) => {
      frame.render(box('Left'), new Rect(0, 0, 20, 4));
      frame.render(box('Right'), new Rect(20, 0, 20, 4));
      frame.buffer.write(1, 1, 'one   1');
      frame.buffer.write(21, 1, 'two');
      frame.buffer.write(1, 2, '+------+');
      frame.render('日本語 below', new Rect(0, 5, 20, 1));
    });
    expect(first).toEqual(['Left', 'one 1', 'Right', 'two', '日本語 below']);
    expect(await wait(5000)).toEqual([]);
    await app.resize(60, 20);
    expect(await wait(5000)).toEqual([]);
    expect(app.lines[1]).toBe('│one   1           ││two               │');
  });

  it('is read again with Ctrl+L, which the app gets too', async () => {
    const keys = [];
    const handleEvent = (event) => void (event.type === 'key' && keys.push(event.key));
    const { first, press } = await startReader({ handleEvent, draw: showing(fruitList()) });
    expect(first).toEqual(['Fruit, list, 5 items', ...FRUIT, 'apples, 1 of 5']);
    expect([await press('ctrl+l'), keys]).toEqual([first, ['l']]);
  });

  it('is read again on a new line if it is only a field', async () => {
    const field = control(new TextInput({ block: box('Name') }), new TextInputState(), { focus: true });
    const { type, press } = await startReader(showing(field));
    await type('Ada');
    expect(await press('ctrl+l')).toEqual(['Name: Ada', 'Name: Ada']);
  });

  it('names the keys that a voice would skip', async () => {
    const items = ['?', '/', '+/-', 'ctrl+/', '↑↓', 'g/G'].map((keys) => ({ keys, label: 'x / y' }));
    const { first } = await startReader(showing(new ui.HelpBar(items)));
    const names = ['question mark', 'slash', 'plus/minus', 'ctrl+slash', 'up/down', 'g/G'];
    expect(first).toEqual([`Keys. ${names.map((name) => `${name}: x / y`).join(', ')}`]);
  });

  it('does not tell a widget again when one before it comes or goes', async () => {
    let labels = ['Writing'];
    const { press } = await startReader({
      handleEvent(event) {
        if (event.type === 'key')
          labels = { a: ['Reading', 'Writing'], b: ['Writing'], c: ['Writing', 'Writing'] }[event.key];
      },
      draw: (frame, area) => frame.render(new Column(labels.map((label) => new ui.Spinner({ label }))), area),
    });
    expect([await press('a'), await press('b'), await press('c')]).toEqual([['Reading'], [], ['Writing']]);
  });

  it('is told whole if it takes the place of the focus, even if nothing in it takes the focus', async () => {
    const text = ['Thanks', 'Your order', 'is on', 'its way', 'to you'];
    let page = fruitList();
    const { press } = await startReader({
      handleEvent(event) {
        if (event.key === 'n') page = text.join('\n');
      },
      draw: (frame, area) => frame.render(page, area),
    });
    expect(await press('n')).toEqual(text);
  });

  it('does not tell a spinner again when text comes before it in a view that has the focus', async () => {
    const [reply, scroll] = [new MarkdownStream(), new ui.ScrollViewState()];
    const { app, first, settle } = await startReader((frame, area) => {
      const turn = new Column([new Markdown(reply), new ui.Spinner({ label: 'Writing' })]);
      frame.render(control(new ui.ScrollView(turn), scroll, { focus: true }), area);
    });
    reply.append('One.\n\nTwo\n');
    app.tui.wake();
    expect([first, await settle()]).toEqual([['Writing'], ['One.']]);
  });

  it('leaves out what Clear has covered', async () => {
    const { first } = await startReader((frame) => {
      frame.render('under');
      frame.render(new ui.Clear());
      frame.render('uncle');
    });
    expect(first).toEqual(['uncle']);
  });
});

describe('a change', () => {
  it('of selection, focus or value is one line', async () => {
    const pane = new Column([control(new ui.Checkbox('Ripe'), new ui.CheckboxState()), 'note'], {
      block: box('Wants'),
    });
    const { press } = await startReader(showing(new Row([fruitList(), pane])));
    expect(await press('down')).toEqual(['pears, 2 of 5']);
    expect(await press('x')).toEqual([]);
    expect(await press('tab')).toEqual(['Wants, Ripe, checkbox, not checked']);
    expect(await press('space')).toEqual(['checked']);
    expect(await press('tab')).toEqual(['Fruit, list, pears, 2 of 5']);
  });

  it('is followed in a list whose state is made anew for each frame', async () => {
    let selected = 0;
    const { press, wait } = await startReader({
      handleEvent: (event) => void (event.type === 'key' && selected++),
      draw: (frame, area) => frame.render(new List(FRUIT), area, new ListState({ selected })),
    });
    expect([await press('j'), await wait(3000)]).toEqual([['pears, 2 of 5'], []]);
  });

  it('of a long preview is only named, unless Enter brought it', async () => {
    const state = new ListState({ selected: 0 });
    const { press } = await startReader({
      handleEvent: (event) => void (event.type === 'key' && state.next()),
      draw(frame, area) {
        const lines = ['a', 'b', 'c', 'd'].map((letter) => `${FRUIT[state.selected]} ${letter}`);
        frame.render(new Row([fruitList(state), new ui.Paragraph(lines, { block: box('Preview') })]), area);
      },
    });
    expect(await press('down')).toEqual(['pears, 2 of 5', 'Changed: Preview']);
    expect(await press('enter')).toEqual(['plums, 3 of 5', 'plums a', 'plums b', 'plums c', 'plums d']);
  });

  it('of page tells the new page', async () => {
    let page = 0;
    const [next, done] = ['Next', 'Done'].map((label) =>
      control(new ui.Button(label), new ui.ButtonState(), { focus: true, onSubmit: () => void page++ }),
    );
    const { press } = await startReader((frame, area) =>
      frame.render(new Column(['Setup', ...(page === 0 ? ['Welcome', next] : ['All set', done])]), area),
    );
    expect(await press('enter')).toEqual(['All set', 'Done, button']);
  });

  it('of layer tells the layer, and then where the focus has returned to', async () => {
    const { press, wait } = await startReader({
      handleEvent(event, ctx) {
        const dialog = new ui.Dialog('Really?', { title: 'Delete', buttons: ['Yes', 'No'] });
        if (event.key === 'd') void ctx.modal(dialog, new ui.DialogState());
        if (event.key === 'p') ctx.popup('A tip');
        if (event.key === 't') ctx.toast(new ui.Toast('Disk full', { kind: 'error' }));
        if (event.key === 'm') void ctx.menu(['Cut', { label: 'Sort', items: ['Up', 'Down'] }]);
      },
      draw: showing(new Column(['Shop', fruitList()])),
    });
    const back = 'Fruit, list, apples, 1 of 5';
    expect(await press('d')).toEqual(['Dialog: Delete', 'Really?', 'No, button', 'Yes, button']);
    expect(await press('ctrl+l')).toEqual(['Dialog: Delete', 'Really?', 'Yes, button', 'No, button', 'Yes, button']);
    expect(await press('right', 'escape')).toEqual(['No, button', 'Dialog closed', back]);
    expect(await press('p', 'escape')).toEqual(['Popup: A tip', 'Popup closed']);
    expect(await press('m')).toEqual(['menu, 2 items', 'Cut', 'Sort, submenu', 'Cut, 1 of 2']);
    expect(await press('down', 'right', 'left')).toEqual([
      'Sort, submenu, 2 of 2',
      'menu, Up, 1 of 2',
      'menu, Sort, submenu, 2 of 2',
    ]);
    expect(await press('escape')).toEqual(['Menu closed', back]);
    expect([await press('t'), await wait(10_000)]).toEqual([['Error: Disk full'], []]);
  });

  it('in a document tells the lines that come into view', async () => {
    const lines = ['one', 'same', 'same', 'same', '', 'needle', 'x', 'y', 'z'];
    const view = control(new ui.TextView(lines), new ui.TextViewState(), { focus: true });
    const { first, press, type } = await startReader(showing(view), { height: 3 });
    expect(first).toEqual(['text, 9 lines', 'one', 'same', 'same']);
    expect(await press('down', 'down', 'down')).toEqual(['same', 'blank', 'needle']);
    expect((await type('/z')).slice(-2)).toEqual(['z, match 1 of 1', 'Search: z']);
  });
});

describe('a text field', () => {
  it('is one line with the cursor on its caret, edited as a shell does it', async () => {
    const { send, screen } = await openField();
    expect([send('a'), send('日'), send('c'), send('\x1b[D'), send('\x1b[D')]).toEqual([
      'a',
      '日',
      'c',
      '\b',
      '\x1b[2D',
    ]);
    expect([screen.lines[1], screen.term.buffer.active.cursorX]).toEqual(['Name: a日c', 7]);
    expect([send('\x1b[F'), send('\x7f')]).toEqual(['\x1b[3C', '\b\x1b[K']);
  });

  it('never wraps or goes above its line, and keeps the caret in view', async () => {
    const key = fc.constantFrom(
      'a',
      'word ',
      '日本',
      'e\u0301',
      '\x7f',
      '\x1b[D',
      '\x1b[C',
      '\x1b[H',
      '\x1b[F',
      '\x1b[3~',
    );
    const edits = fc.property(fc.array(key, { maxLength: 40, size: 'max' }), async (keys) => {
      const { send, screen, state, close } = await openField({}, 20);
      const row = screen.term.buffer.active.cursorY;
      for (const bytes of keys) {
        send(bytes);
        const { cursorX, cursorY } = screen.term.buffer.active;
        const line = screen.term.buffer.active.getLine(row);
        expect(cursorY).toBe(row);
        const [before, after] = [line.translateToString(false, 6, cursorX), line.translateToString(true, cursorX)];
        expect(state.value.slice(0, state.caret).endsWith(before)).toBe(true);
        expect(state.value.slice(state.caret).startsWith(after.trimEnd())).toBe(true);
        expect(before === '').toBe(state.caret === 0);
      }
      await close();
    });
    await fc.assert(edits, runs(15));
  });

  it('never shows a password, or a selection in one', async () => {
    const state = new TextInputState({ password: true });
    const field = control(new TextInput({ block: box('Key') }), state, { focus: true });
    const { app, type, press } = await startReader(showing(new Column([field, fruitList()])));
    await press('shift+tab');
    if (!app.told.at(-1).startsWith('Key')) await press('tab');
    expect(await type('qzqz')).toEqual(['Key, hidden: ****']);
    expect(await press('shift+home', 'tab', 'ctrl+l')).toContain('Key, password, filled in');
    expect(app.output).not.toContain('qz');
  });

  it('comes back under inserted lines, and stays on closing', async () => {
    const { tui, send, draw, screen, close } = await openField();
    send('Ada');
    tui.insertBefore(new ui.Span('a \x1b[2Jline', 'red'));
    tui.announce('Saved');
    draw();
    await close();
    expect(screen.lines.filter(Boolean).slice(1)).toEqual(['a line', 'Saved', 'Name: Ada']);
    expect(screen.changedModes).toEqual([]);
  });

  it('is told again after a hand-off', async () => {
    const { tui, send, draw, screen } = await openField();
    send('Ada');
    await tui.handOff(() => screen.write('editor\r\n'));
    draw();
    expect(screen.lines.filter(Boolean).slice(-3)).toEqual(['Name: Ada', 'editor', 'Name: Ada']);
  });
});

describe('a custom widget', () => {
  const stepping = (draw) => {
    let step = 0;
    const component = {
      focusable: true,
      handleEvent: (event) => void (event.key === 'down' && step++),
      draw: (frame, area) => draw(frame, area, step),
    };
    return startReader(showing(ui.child(component, { focus: true })));
  };

  it('describes itself with one call', async () => {
    const { first, press } = await stepping((frame, area, step) => {
      frame.describe({ label: 'Volume', role: 'slider', value: `${step} of 10` });
      frame.render(`vol ${'#'.repeat(step)}`, area);
    });
    expect([first, await press('down')]).toEqual([['Volume, slider, 0 of 10'], ['1 of 10']]);
  });

  it('can be a text field', async () => {
    const { press } = await stepping((frame, _, step) =>
      frame.describe({ label: 'Pin', value: '7'.repeat(step), caret: step }),
    );
    expect(await press('down', 'down')).toEqual(['Pin: 77']);
  });

  it.each([
    ['a pointer', (text, isCurrent) => [`${isCurrent ? '>' : ' '} ${text}`], '> pears'],
    ['reverse video', (text, isCurrent) => [text, isCurrent ? 'reversed' : undefined], 'pears'],
    ['a background', (text, isCurrent) => [text, isCurrent ? { bg: 'blue' } : undefined], 'pears'],
  ])('is read from its cells, and %s is followed', async (_, look, expected) => {
    const { press } = await stepping(({ buffer }, _, step) => {
      for (const [y, text] of FRUIT.entries()) buffer.write(0, y, ...look(text, y === step));
    });
    expect(await press('down')).toEqual([expected]);
  });

  it('has the row of its cursor as the current line', async () => {
    const { first, press } = await stepping((frame, _, step) => {
      frame.render(`Calculator\n= ${'1'.repeat(step)}`);
      frame.setCursor(2 + step, 1);
    });
    expect([first.at(0), await press('down', 'down')]).toEqual(['Calculator', ['= 11']]);
  });

  it('is told what is wrong with its description', async () => {
    await expect(stepping((frame) => frame.describe({ value: 7 }))).rejects.toThrow(/description's value/);
    await expect(stepping((frame) => frame.describe(7))).rejects.toThrow(/A description/);
  });
});

it('labels and hides parts', async () => {
  const { first } = await startReader(
    showing(
      new Column([
        new Described('LOGO', { hidden: true }),
        new Described(new ui.Gauge(0.5, { block: box('dl') }), { label: 'Download' }),
        new Described('two\nlines', { label: 'Notes' }),
        control(new Described(new ui.Button('x'), { label: 'Close' }), new ui.ButtonState()),
        { draw: (frame, area) => [frame.render('secret', area), frame.describe('')] },
      ]),
    ),
  );
  expect(first).toEqual(['Download, progress bar, 50%', 'Notes', 'two', 'lines', 'Close, button']);
});

describe('what changes by itself', () => {
  it('is not told of a clock or a spinner, while keys still are', async () => {
    const list = fruitList();
    const { wait, press } = await startReader((frame, area) => {
      const clock = `up ${Math.floor(frame.time / 1000)} s`;
      frame.render(new Column([clock, `frame ${frame.count}`, new ui.Spinner({ label: 'Working' }), list]), area);
    });
    expect(await wait(20_000)).toEqual([]);
    expect(await press('down')).toEqual(['pears, 2 of 5']);
    expect(await wait(5000)).toEqual([]);
  });

  it('is told at once of a message, and of a counter when it has come to rest', async () => {
    const { wait } = await startReader((frame) => {
      frame.render(`${frame.time < 1000 ? 'Connecting' : 'Online'}\n${Math.min(frame.time, 4000)} files`);
    });
    expect([await wait(1300), await wait(10_000)]).toEqual([['Online'], ['4000 files']]);
  });

  it('is told when a key changes it too', async () => {
    let count = 0;
    const { wait, press } = await startReader({
      handleEvent({ type }) {
        count += type === 'tick' ? 1 : type === 'key' ? 100 : 0;
      },
      draw: (frame) => frame.render(`count ${count}`),
    });
    expect(await wait(3100)).toEqual([]);
    expect([await press('up'), await wait(3000)]).toEqual([['count 112'], []]);
  });

  it('is told with the title of its pane', async () => {
    const { wait } = await startReader((frame) => {
      frame.render(new ui.Paragraph(frame.time < 1000 ? 'down' : 'up', { block: box('Server') }));
    });
    expect(await wait(2000)).toEqual(['Server, up']);
  });

  it('is told of a gauge by steps', async () => {
    const { wait } = await startReader((frame) =>
      frame.render(new ui.Gauge(Math.floor(frame.time / 500) / 20, { block: box('Copy') })),
    );
    expect(await wait(15_000)).toEqual(['Copy, 25%', 'Copy, 50%', 'Copy, 75%', 'Copy, 100%']);
  });

  it('is a few lines of a fast log, and its end once it stops, under on-demand pacing too', async () => {
    const word = (number) => `entry ${number.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit])}`;
    const draw = (frame) => {
      const end = Math.min(1000, Math.floor(frame.time / 20));
      if (end < 1000) frame.redrawAt(frame.time + 20);
      frame.render(new ui.Paragraph(Array.from({ length: end }, (_, at) => word(at)).slice(-5)));
    };
    const lines = await (await startReader(draw, { width: 20, height: 5, pacing: 'on-demand' })).wait(40_000);
    expect(lines.length).toBeLessThan(15);
    expect(lines.at(-1)).toBe(word(999));
  });
});

describe('Markdown', () => {
  const TEXT =
    '# Plan\n\nFirst **bold** step.\n\n- [x] one\n- two\n\n| a | b |\n|---|---|\n| 1 | 2 |\n\n```py\nif x:\n  y\n```\n\nEnd [here](https://example.com).';
  const TOLD = [
    'Heading 1: Plan',
    'First bold step.',
    '- Done: one',
    '- two',
    'Table: a, b',
    'a: 1, b: 2',
    'Code, py: if x:',
    '  y',
    'End here (https://example.com).',
  ];

  it.each([false, true])('is told by finished block, each once (moved into the scrollback: %s)', async (moves) => {
    const stream = new MarkdownStream();
    const view = new ui.ScrollViewState({ follow: true });
    const draw = (frame, area) => frame.render(new ui.ScrollView(new Markdown(stream)), area, view);
    const { app, settle } = await startReader(draw, { height: 4, viewport: { inline: 4 } });
    const step = async () => {
      const lines = await settle();
      const finished = moves && stream.takeFinished();
      if (finished) app.tui.insertBefore(finished);
      return [...lines, ...(await settle())];
    };
    const told = [];
    for (const token of TEXT.match(/.{1,3}/gs)) {
      stream.append(token);
      told.push(...(await step()));
    }
    stream.end();
    expect([...told, ...(await step())]).toEqual(TOLD);
  });
});

describe('outside the mode', () => {
  const cursorOf = ({ term }) => [term.buffer.active.cursorX, term.buffer.active.cursorY];

  it.each(['fullscreen', { inline: 5 }])('the hidden cursor rests on the focused item: %j', async (viewport) => {
    const { tui, screen, backend } = await open({}, { viewport, probe: false });
    const state = new ListState({ selected: 0 });
    const draw = (note) => {
      tui.draw((frame) => {
        frame.render(new List(FRUIT, { highlightSymbol: '> ' }), new Rect(3, 0, 10, 4), state);
        frame.render(note, new Rect(0, 4, 10, 1));
      });
      return cursorOf(screen);
    };
    expect(draw('a')).toEqual([5, 0]);
    state.selected = 2;
    expect([draw('a'), draw('b')]).toEqual([
      [5, 2],
      [5, 2],
    ]);
    expect(backend.take()).not.toContain('?25h');
    draw('b');
    expect(backend.take()).toBe('');
  });

  it('it rests where a custom widget says, and a frame with no focused item has no bytes for it', async () => {
    const { tui, screen, backend, show } = await open({});
    show('a');
    backend.take();
    show('b');
    expect(backend.take()).toBe('\x1b[Hb');
    tui.draw((frame) => frame.describe({ value: 'x', cursor: { x: 7, y: 3 } }));
    expect(cursorOf(screen)).toEqual([7, 3]);
  });
});
