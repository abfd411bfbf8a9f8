import { expect, test } from 'vitest';
import { CellBuffer, renderToBuffer } from '../render/index.js';
import { paintFrame } from '../render/paint-frame.js';
import { Spinner } from './spinner.js';

const at = (spinner, time) => renderToBuffer(spinner, { width: 6, time }).toLines()[0];

test("it turns with the frame's clock", () => {
  expect([0, 79, 80, 800].map((time) => at(new Spinner({ label: 'wait' }), time))).toEqual([
    '⠋ wait',
    '⠋ wait',
    '⠙ wait',
    '⠋ wait',
  ]);
});

test('the label stands still beside symbols of different widths', () => {
  const spinner = new Spinner({ symbols: ['.', '...'], interval: 10, label: 'ok' });
  expect([at(spinner, 0), at(spinner, 10)]).toEqual(['.   ok', '... ok']);
});

test('mistakes throw at once', () => {
  expect(() => new Spinner({ symbols: 'dot' })).toThrow(/"dots".*"dot"/);
  expect(() => new Spinner({ interval: 0 })).toThrow(/interval must be above 0/);
});

test('it asks for a frame at its next step, and stands still when motion is off', () => {
  const paint = (motion) =>
    paintFrame(new CellBuffer(1, 1), { time: 90, motion }, (frame) => frame.render(new Spinner()));
  const seen = [true, false].map(paint).map((frame) => [frame.buffer.toLines()[0], frame.nextFrameTime]);
  expect(seen).toEqual([
    ['⠙', 160],
    ['⠋', Infinity],
  ]);
});
