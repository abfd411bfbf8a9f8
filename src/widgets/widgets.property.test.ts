import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runs } from '../../test/fuzz.js';
import { roleTheme } from '../../test/support/role-theme.js';
import { WIDGET_CASES } from '../../test/support/widget-cases.js';
import { key, mouse } from '../../test/support/widget-helpers.js';
import { Rect, renderToBuffer } from '../render/index.js';
import * as widgets from './index.js';

const MARGIN = 3;
// Every role but the base, which the renderer would paint around the area too.
const theme = roleTheme(
  new Proxy({}, { get: (_, role) => (role === 'base' ? undefined : { fg: 'green', bg: 'blue' }) }),
);

const side = (most) => fc.oneof(fc.nat(3), fc.nat(most));
const place = fc.record({ width: side(40), height: side(14), focused: fc.boolean(), themed: fc.boolean() });

const KEYS = [
  'up down left right home end pageup pagedown enter space escape backspace a 日',
  'tab / n s > y m shift+down ctrl+a alt+right alt+down',
].flatMap((names) => names.split(' '));
const event = fc.oneof(
  fc.constantFrom(...KEYS).map((chord) => {
    const [name, modifier] = chord.split('+').reverse();
    return key(name, modifier ? { [modifier]: true } : {});
  }),
  fc
    .tuple(fc.constantFrom('down', 'drag', 'up', 'wheel-down', 'wheel-up'), side(9), side(9))
    .map(([kind, x, y]) => mouse(kind, MARGIN + x, MARGIN + y)),
);
const step = fc.tuple(place, fc.array(event, { maxLength: 4 }));

/** The cells around the area that a widget has changed. It is called directly, so that no clip covers for it. */
function strayCells({ widget, state }, { width, height, focused, themed }) {
  const area = new Rect(MARGIN, MARGIN, width, height);
  const scene = {
    draw(frame) {
      frame.buffer.fill(frame.area, '░');
      frame.focused = focused;
      // The one way out of the area: an open drop-down lies over its neighbours.
      frame.renderAbove = () => {};
      widget.draw(frame, area, state);
    },
  };
  const size = { width: width + 2 * MARGIN, height: height + 2 * MARGIN };
  const buffer = renderToBuffer(scene, { ...size, theme: themed ? theme : undefined });
  const stray = [];
  for (let y = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++) {
      if (area.contains(x, y)) continue;
      const { symbol, fg, bg, modifiers } = buffer.get(x, y);
      const untouched = symbol === '░' && fg.equals('reset') && bg.equals('reset') && modifiers.length === 0;
      if (!untouched) stray.push(`${symbol} at ${x - MARGIN}, ${y - MARGIN}`);
    }
  }
  return stray;
}

it('has cases for every widget', () => {
  const names = Object.entries(widgets).flatMap(([name, value]) => (value.prototype?.draw ? [name] : []));
  expect(Object.keys(WIDGET_CASES).sort()).toEqual(names.sort());
});

it('notices a widget that leaves its area', () => {
  const widget = { draw: (frame, area) => frame.buffer.write(area.x, area.y, 'ab') };
  expect(strayCells({ widget }, { width: 1, height: 1 })).toEqual(['b at 1, 0']);
});

describe.each(Object.entries(WIDGET_CASES))('%s', (_, { inputs, make }) => {
  it('stays inside its area as that changes, measures itself and takes input, whatever its data', async () => {
    await fc.assert(
      fc.property(inputs, fc.tuple(step, step, step), (given, steps) => {
        const made = make(given);
        for (const [setting, events] of steps) {
          expect(strayCells(made, setting)).toEqual([]);
          const { width, height } = made.widget.preferredSize?.(setting) ?? setting;
          const sizes = [
            made.widget.heightAt?.(setting.width) ?? 0,
            width,
            height,
            setting.width - width,
            setting.height - height,
          ];
          expect(sizes.filter((size) => !(Number.isInteger(size) && size >= 0))).toEqual([]);
          for (const each of events) made.state?.handleEvent(each);
        }
        const stored = JSON.stringify(made.state);
        if (stored) expect(JSON.stringify(made.state.constructor.fromJSON(JSON.parse(stored)))).toBe(stored);
      }),
      runs(60),
    );
  });
});
