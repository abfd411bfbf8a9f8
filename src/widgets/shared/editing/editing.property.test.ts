import * as fc from 'fast-check';
import { splitGraphemes } from 'unicode-segmenter/grapheme';
import { expect, test } from 'vitest';
import { runs } from '../../../../test/fuzz.js';
import { Rect, renderToBuffer, TextArea, TextAreaState, TextInput, TextInputState } from '../../../index.js';
import { textWidth } from '../../../render/text/unicode.js';
import { boundaryAt, nextBoundary, previousBoundary } from './boundaries.js';
import { Rope } from './rope.js';
import { SoftWrap } from './soft-wrap.js';

const PIECES = [
  'a',
  'word',
  ' ',
  '  ',
  '\n',
  '\r\n',
  '\t',
  '\u0301',
  '太',
  '👍🏽',
  '\u200d',
  '👩',
  '🇩',
  '🇪',
  'क्',
  'षि',
  '\x1b',
  '\u1100',
  '\u1161',
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 40 }).map((pieces) => pieces.join(''));
const long = fc.tuple(text, fc.nat(150)).map(([unit, times]) => unit.repeat(times));

function boundariesOf(value) {
  const boundaries = [0];
  for (const grapheme of splitGraphemes(value)) boundaries.push(boundaries.at(-1) + grapheme.length);
  return boundaries;
}

test('a rope reads as the string that had the same edits', async () => {
  const edit = fc.tuple(fc.nat(), fc.nat(3000), fc.oneof(text, long));
  await fc.assert(
    fc.property(long, fc.array(edit, { maxLength: 12 }), fc.nat(), (initial, edits, probe) => {
      let [rope, model] = [Rope.from(initial), initial];
      for (const [place, length, inserted] of edits) {
        const start = place % (model.length + 1);
        const end = Math.min(model.length, start + length);
        rope = rope.replace(start, end, inserted);
        model = model.slice(0, start) + inserted + model.slice(end);
      }
      const offset = probe % (model.length + 1);
      const line = model.slice(0, offset).split('\n').length - 1;
      expect(rope.toString()).toBe(model);
      expect(rope.slice(offset, offset + 700)).toBe(model.slice(offset, offset + 700));
      expect(rope.lineAt(offset)).toBe(line);
      expect(rope.slice(rope.lineStart(line), rope.lineEnd(line))).toBe(model.split(/\r?\n/)[line]);
    }),
    runs(60),
  );
});

test('a rope stays shallow when it is typed into at one place', () => {
  let rope = Rope.from('');
  for (let count = 0; count < 4000; count++) rope = rope.replace(rope.length, rope.length, 'x'.repeat(256));
  expect(rope.depth).toBeLessThan(20);
});

test('boundaries found from either side are those of the whole text', async () => {
  await fc.assert(
    fc.property(text, (value) => {
      const [rope, expected] = [Rope.from(value), boundariesOf(value)];
      expect(expected.slice(0, -1).map((offset) => nextBoundary(rope, offset))).toEqual(expected.slice(1));
      expect(expected.slice(1).map((offset) => previousBoundary(rope, offset))).toEqual(expected.slice(0, -1));
      for (let offset = 0; offset <= value.length; offset++) {
        expect(boundaryAt(rope, offset)).toBe(expected.findLast((boundary) => boundary <= offset));
      }
    }),
    runs(200),
  );
});

test('rows hold the whole text, fit, and are the same going up as going down', async () => {
  const oneLine = long.map((value) => value.replace(/\r?\n/g, '.').repeat(2));
  await fc.assert(
    fc.property(fc.oneof(text, oneLine), fc.integer({ min: 9, max: 60 }), (value, width) => {
      const [down, up] = [[], []];
      const forward = new SoftWrap().use(Rope.from(value), width);
      const backward = new SoftWrap().use(Rope.from(value), width);
      for (let row = forward.rowAt(0); row; row = forward.after(row)) down.push(row);
      for (let row = backward.rowAt(value.length); row; row = backward.before(row)) up.unshift(row);
      expect(up).toEqual(down);
      expect(down.map((row) => row.text + (row.endsLine ? '\n' : '')).join('')).toBe(
        `${value.replaceAll('\r\n', '\n')}\n`,
      );
      // One cluster can be wider than the whole field. It then has a row to itself.
      const divisible = down.filter((row) => [...splitGraphemes(row.text)].length > 1);
      expect(divisible.filter((row) => textWidth(row.text) > width - (row.endsLine ? 1 : 0))).toEqual([]);
    }),
    runs(40),
  );
});

const COMMANDS =
  `left right up down word-left word-right line-start line-end text-start text-end page-up page-down select-all
  delete-left delete-right delete-word-left delete-word-right delete-to-space delete-to-line-start delete-to-line-end
  yank transpose uppercase-word capitalize-word undo redo cut newline`.split(/\s+/);

test.each([
  ['TextArea', new TextArea({ lineNumbers: true }), TextAreaState],
  ['TextInput', new TextInput({ prompt: '> ' }), TextInputState],
])(
  'in a %s the caret stays on a boundary and in view, and undo leads back to the start',
  async (_name, widget, State) => {
    const step = fc.oneof(fc.tuple(fc.constantFrom(...COMMANDS), fc.boolean()), fc.constantFrom(...PIECES));
    const size = fc.integer({ min: 1, max: 12 });
    await fc.assert(
      fc.property(text, fc.array(step, { maxLength: 25 }), size, size, (value, steps, width, height) => {
        const state = new State({ value });
        const initial = state.value;
        for (const next of steps) {
          const before = state.value;
          const outcome = typeof next === 'string' ? state.insert(next) : state.run(...next);
          if (state.value !== before) expect(outcome).toMatchObject({ type: 'change', value: state.value });
          expect(boundariesOf(state.value)).toContain(state.caret);
          const draw = (frame) => {
            frame.render(widget, new Rect(0, 0, width, height), state);
            expect(frame.cursor).toBeDefined();
          };
          renderToBuffer({ draw }, { width, height });
        }
        for (const _ of steps) state.run('undo');
        expect(state.value).toBe(initial);
      }),
      runs(100),
    );
  },
);
