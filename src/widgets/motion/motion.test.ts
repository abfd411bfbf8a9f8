import { describe, expect, it } from 'vitest';
import { roleTheme } from '../../../test/support/role-theme.js';
import { start } from '../../../test/support/start-app.js';
import { draw, screen } from '../../../test/support/widget-helpers.js';
import {
  CellBuffer,
  Column,
  control,
  Fade,
  List,
  ListState,
  Rect,
  Slide,
  Span,
  Spring,
  TextInput,
  TextInputState,
  Tween,
} from '../../index.js';
import { paintFrame } from '../../render/paint-frame.js';
import { toEasing } from './easing.js';

/** The value at a time, and whether another frame was asked for. */
function sample(animation, time, motion = true) {
  let value = null;
  const frame = paintFrame(new CellBuffer(1, 1), { time, motion }, (frame) => {
    value = animation.at(frame);
  });
  return { value, asks: frame.nextFrameTime !== Infinity };
}
const at = (animation, time) => sample(animation, time).value;

describe('Tween', () => {
  const linear = { duration: 100, easing: 'linear' };

  it('starts with the frame that first sees a target, and asks for frames until it is there', () => {
    const tween = new Tween(0, linear);
    expect(sample(tween, 0)).toEqual({ value: 0, asks: false });
    tween.target = 10;
    expect([1000, 1050, 1100].map((time) => Object.values(sample(tween, time)))).toEqual([
      [0, true],
      [5, true],
      [10, false],
    ]);
    expect(tween.isMoving).toBe(false);
  });

  it('turns where it is for a new target, but not for the same one', () => {
    const tween = new Tween(0, { ...linear, target: 10, delay: 10 });
    expect([at(tween, 0), at(tween, 10)]).toEqual([0, 0]);
    tween.target = 10;
    expect(at(tween, 30)).toBe(2);
    tween.target = 0;
    expect([at(tween, 60), at(tween, 120)]).toEqual([5, 2.5]);
    tween.jumpTo(7);
    expect(sample(tween, 121)).toEqual({ value: 7, asks: false });
  });

  it('moves colours and rectangles, ends on the very target, and stores that', () => {
    const color = new Tween('#000000', { ...linear, target: 'white' });
    const rect = new Tween(new Rect(0, 0, 10, 2), { ...linear, target: new Rect(5, 0, 5, 4) });
    expect([0, 50, 100].map((time) => String(at(color, time)))).toEqual(['#000000', '#808080', 'white']);
    expect([0, 50].map((time) => at(rect, time))[1]).toEqual(new Rect(3, 0, 7, 3));
    for (const tween of [color, rect])
      expect(Tween.fromJSON(JSON.parse(JSON.stringify(tween))).target).toEqual(tween.target);
  });

  it('names a wrong value', () => {
    expect(() => new Tween(Number.NaN)).toThrow('must be a finite number, a colour or a Rect');
    expect(() => new Tween(0, { target: 'red' })).toThrow('must be a number, like the first value');
    expect(() => new Tween(0, { easing: 'fast' })).toThrow('easing must be one of');
    expect(() => new Spring(0, { damping: 0 })).toThrow('above 0');
  });
});

it.each('quad cubic quart quint sine expo circ back elastic bounce'.split(' '))(
  '%s runs from 0 to 1 without a jump',
  (curve) => {
    for (const form of ['in', 'out', 'in-out']) {
      const values = Array.from({ length: 1001 }, (_, step) => toEasing(`${curve}-${form}`)(step / 1000));
      expect([values[0], values[1000]]).toEqual([expect.closeTo(0), expect.closeTo(1)]);
      expect(Math.max(...values.slice(1).map((value, step) => Math.abs(value - values[step])))).toBeLessThan(0.05);
    }
    expect(toEasing(`${curve}-in`)(0.2)).toBeLessThan(toEasing(`${curve}-out`)(0.2));
  },
);

it.each([8, 20, 60])(
  'a spring with damping %d follows the physics through a change of target, and rests',
  (damping) => {
    const spring = new Spring(0, { stiffness: 100, damping, target: 10 });
    let [position, velocity] = [0, 0];
    at(spring, 0);
    for (let step = 1; step <= 40_000; step++) {
      velocity += (100 * (spring.target - position) - damping * velocity) * 1e-5;
      position += velocity * 1e-5;
      if (step === 10_000) spring.target = -5;
      if (step % 10_000 === 0) expect(at(spring, step / 100)).toBeCloseTo(position, 2);
    }
    expect(sample(spring, 10_000)).toEqual({ value: -5, asks: false });
  },
);

it.each([Tween, Spring])('is at its target at once with motion off', (Kind) => {
  expect(sample(new Kind(0, { target: 1 }), 0, false)).toEqual({ value: 1, asks: false });
});

describe('Fade and Slide', () => {
  it('blend with the page, and leave other cells alone', () => {
    const theme = roleTheme({ base: { fg: '#ffffff', bg: '#000000' } });
    const buffer = draw(new Fade(new Span('日', { bg: '#0000c8' }), 0.5), 3, 1, undefined, theme);
    const colors = [0, 2].map((x) => `${buffer.get(x, 0).fg} ${buffer.get(x, 0).bg}`);
    expect(colors).toEqual(['#808080 #000064', '#ffffff #000000']);
  });

  it('dim where the colours are unknown, and draw nothing at 0', () => {
    const cells = [0, 0.3, 1].map((opacity) => draw(new Fade('a', opacity), 1, 1).get(0, 0));
    expect(cells.map(({ symbol, modifiers }) => symbol + modifiers)).toEqual([' ', 'adim', 'a']);
  });

  it('move content, with its state and its size', () => {
    expect(['left', 'right'].map((from) => screen(new Slide('abcd', 0.5, { from }), 4, 1)[0])).toEqual([
      'cd  ',
      '  ab',
    ]);
    const list = new Slide(new List(['a', 'b'], { highlightSymbol: '>' }), 0.5, { from: 'top' });
    expect(screen(new Column([{ content: list, state: new ListState({ selected: 1 }) }, 'z']), 2, 3)).toEqual([
      '>b',
      '  ',
      'z ',
    ]);
  });

  it.each([Fade, Slide])('run to their end under on-demand pacing, and lose no key meanwhile', async (Kind) => {
    const [shown, name] = [new Tween(0, { target: 1 }), new TextInputState()];
    const draw = (frame) => frame.render(new Kind(control(new TextInput(), name, { focus: true }), shown));
    const { app } = await start({ draw }, { pacing: 'on-demand' });
    await app.type('Ada');
    await app.advance(300);
    expect([app.lines[0].trimEnd(), shown.isMoving]).toEqual(['Ada', false]);
  });
});

it.each([Tween, Spring])('a stored target wins over the first one in the options', (Kind) => {
  const read = Kind.fromJSON({ target: 0.5 }, { target: 1 });
  expect([read.target, read.isMoving]).toEqual([0.5, false]);
  expect(() => Kind.fromJSON({ target: [1, 2] })).toThrow('target must be [x, y, width, height]');
});
