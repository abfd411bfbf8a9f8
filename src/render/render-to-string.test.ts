import { expect, test } from 'vitest';
import { Block, Paragraph } from '../widgets/index.js';
import { renderToBuffer, renderToString } from './render-to-string.js';

test('a widget that is too tall for a buffer is printed whole', () => {
  const lines = Array.from({ length: 2100 }, (_, index) => `entry ${index}`);
  const widget = new Paragraph(lines, { wrap: true, block: new Block({ title: 'top' }) });
  expect(renderToString(widget, { width: 2000, colorDepth: 'none' }).split('\n')).toEqual(['top', ...lines]);
});

test('a stateful widget is measured with its state', () => {
  const widget = { heightAt: (_, rows) => rows, draw: (frame) => frame.render('a\nb\nc') };
  expect(renderToString(widget, { width: 1, state: 2 })).toBe('a\nb');
});

test.each([
  { width: 65_536, height: 1 },
  { width: 1, height: 65_536 },
])('a buffer of %j is refused', (size) => {
  expect(() => renderToBuffer('', size)).toThrow(/at most 65,535 cells on a side/);
});
