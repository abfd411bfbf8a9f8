import { expect, test } from 'vitest';
import { HelpBar, Keymap, renderToString } from '../index.js';

const bar = new HelpBar(
  new Keymap({
    quit: { keys: 'q', action: 0 },
    down: { keys: ['j', 'down'], action: 1 },
    search: { keys: '/', action: 2 },
  }).help(),
);

test('shows the help of a keymap, on the rows that it needs', () => {
  expect(renderToString(bar, { width: 26 })).toBe('q quit  j/↓ down  / search');
  expect(renderToString(bar, { width: 20 })).toBe('q quit  j/↓ down\n/ search');
});

test('leaves out whole entries, and says so', () => {
  expect(renderToString(bar, { width: 20, height: 1 })).toBe('q quit  j/↓ down …');
  expect(renderToString(bar, { width: 17, height: 1 })).toBe('q quit …');
});

test('prefers as few rows as there is width for', () => {
  const bar = new HelpBar([
    { keys: 'q', label: 'quit' },
    { keys: 'x', label: 'cut' },
  ]);
  expect(bar.preferredSize({ width: 80, height: 24 })).toEqual({ width: 13, height: 1 });
  expect(bar.preferredSize({ width: 12, height: 24 })).toEqual({ width: 6, height: 2 });
});
