import { describe, expect, test } from 'vitest';
import { start } from '../../../../test/support/start-app.js';
import { watchedSource } from '../../../../test/support/widget-helpers.js';
import { Block, Control, List, ListState, ScrollView, ScrollViewState, Table, TableState } from '../../../index.js';

const KINDS = {
  List: { make: (rows, options) => new List(rows, options), State: ListState },
  Table: { make: (rows, options) => new Table(rows, options), State: TableState },
};

async function inScrollView({ make, State }, rows, options = {}) {
  const state = new State({ selected: 0 });
  const scroll = new ScrollViewState();
  const entities = [];
  const root = {
    init(ctx) {
      const inner = ctx.spawn(new Control(make(rows, { highlightSymbol: '>', ...options }), state), { focus: true });
      entities.push(
        ctx.spawn(new Control(new ScrollView(inner, { scrollbar: 'never' }), scroll, { focusable: false })),
      );
    },
    draw: (frame) => frame.render(entities[0]),
  };
  return { state, scroll, ...(await start(root, { width: 12, height: 3 })) };
}

describe.each(Object.keys(KINDS))('a %s of a lazy source in a scroll view', (name) => {
  test('is asked only for the rows in view, and follows keys, clicks and the wheel', async () => {
    const rows = watchedSource(1_000_000, (index) => `row ${index}`);
    const { app, state } = await inScrollView(KINDS[name], rows);
    app.expectScreen(['>row 0', ' row 1', ' row 2']);
    await app.wheel('row 1', 'down');
    app.expectScreen([' row 3', ' row 4', ' row 5']);
    await app.click('row 4');
    await app.press('pagedown');
    app.expectScreen([' row 5', ' row 6', '>row 7']);
    await app.press('end');
    app.expectScreen([' row 999997', ' row 999998', '>row 999999']);
    await app.wheel('row', 'up');
    app.expectScreen([' row 999994', ' row 999995', ' row 999996']);
    expect(state.toJSON()).toMatchObject({ selected: 999_999, offset: 0 });
    expect([...new Set(rows.asked)].filter((index) => index > 7 && index < 999_994)).toEqual([]);
  });

  test.each([
    {},
    { block: Block.bordered() },
    name === 'List' ? { direction: 'bottom-to-top' } : { header: 'head', footer: 'foot' },
  ])('shows at every offset what an array does (%#)', async (options) => {
    const array = Array.from({ length: 6 }, (_, index) => `row ${index}`);
    const screens = [];
    for (const rows of [array, { count: 6, get: (index) => array[index] }]) {
      const { app, scroll } = await inScrollView(KINDS[name], rows, options);
      const seen = [];
      for (let offset = 0; offset < 6; offset++) {
        scroll.offset = offset;
        await app.settle();
        seen.push(app.lines);
      }
      screens.push(seen);
    }
    expect(screens[1]).toEqual(screens[0]);
  });
});
