import { describe, expect, it } from 'vitest';
import { start } from '../../test/support/start-app.js';
import { marked, startControl } from '../../test/support/start-control.js';
import { draw } from '../../test/support/widget-helpers.js';
import { Control } from '../app/control.js';
import * as w from './index.js';

const block = w.Block.bordered();

describe.each(['rgb', 'none'])('with no theme and colour depth %s', (colorDepth) => {
  const options = { capabilities: { colorDepth } };

  it('shows which pane has the focus, also one that only holds the control', async () => {
    const panes = [];
    const root = {
      init(ctx) {
        const list = (given) => new Control(new w.List(['a'], given), new w.ListState());
        panes.push(ctx.spawn(list({ block }), { focus: true }), new w.Column([ctx.spawn(list())], { block }));
      },
      draw: (frame) => frame.render(new w.Row(panes)),
    };
    const { app } = await start(root, options);
    const corners = () => [0, 3].map((x) => `${app.cell(x, 0).symbol}${app.cell(x, 0).modifiers}`);
    const focused = colorDepth === 'none' ? '┏bold' : '┌bold';
    expect(corners()).toEqual([focused, '┌']);
    await app.press('tab');
    expect(corners()).toEqual(['┌', focused]);
  });

  it.each([
    ['List', w.List, w.ListState],
    ['Table', w.Table, w.TableState],
  ])('shows the selection of a %s, unless it has a look of its own', async (_, Widget, State) => {
    const run = (look) =>
      startControl(new Widget(['a', 'b'], look), new State({ selected: 1 }), { ...options, width: 2 });
    const { app, entity } = await run({});
    expect(marked(app)).toEqual(['b ']);
    entity.blur();
    await app.settle();
    expect([marked(app), marked(app, 'bold')]).toEqual([[], ['b ']]);
    expect(marked((await run({ highlightSymbol: '>' })).app)).toEqual([]);
  });
});

it('shows how far a line gauge is', async () => {
  const { app } = await start({ draw: (frame) => frame.render(new w.LineGauge(0.75, { label: 'a' })) }, { width: 6 });
  expect(marked(app, 'dim')).toEqual(['─']);
});

it('adds nothing outside an App', () => {
  const buffer = draw(new w.List(['a'], { block }), 3, 3, new w.ListState({ selected: 0 }));
  expect([buffer.get(0, 0).modifiers, buffer.get(1, 1).modifiers]).toEqual([[], []]);
});
