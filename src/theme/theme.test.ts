import { expect, test } from 'vitest';
import { contrast } from './contrast.js';
import { createTheme } from './load.js';

const make = () =>
  createTheme({
    meta: { name: 'Plain' },
    palette: { grass: '#0f0' },
    tokens: { 'diff.added': 'grass' },
    gradients: { fade: ['#000', '#c80000', '#c8c8c8'], flat: ['#123'] },
  });

test('a gradient is sampled at a point or in steps', () => {
  const fade = make().gradient('fade');
  expect([-1, 0.25, 0.5, 1, 9].map((at) => fade.at(at).toHex())).toEqual([
    '#000000',
    '#640000',
    '#c80000',
    '#c8c8c8',
    '#c8c8c8',
  ]);
  expect(fade.steps(5).map(String)).toEqual(['#000000', '#640000', '#c80000', '#c86464', '#c8c8c8']);
  expect([fade.steps(1).map(String), fade.steps(0), fade.steps(-3)]).toEqual([['#000000'], [], []]);
  expect(make().gradient('flat').at(0.7).toHex()).toBe('#112233');
  expect(() => fade.at(Number.NaN)).toThrow('position must be a number');
});

test("a default token never overrides the author's", () => {
  const theme = make().registerDefaultToken('diff.added', '#111').registerDefaultToken('diff.removed', '#222');
  expect([theme.color('diff.added').toHex(), theme.color('diff.removed').toHex()]).toEqual(['#00ff00', '#222222']);
});

test('a default for a standard token that the author left out reaches the widgets', () => {
  const theme = make();
  expect(theme.role('border-focused').foreground.toHex()).not.toBe('#ff00ff');
  theme.registerDefaultToken('accent.primary', '#f0f');
  expect(theme.role('border-focused').foreground.toHex()).toBe('#ff00ff');
});

test('a clone has tokens of its own', () => {
  const theme = make().registerDefaultToken('shared', '#111');
  const copy = theme.clone().registerDefaultToken('own', '#222');
  expect(copy.tokenNames.slice(-2)).toEqual(['shared', 'own']);
  expect(theme.tokenNames).not.toContain('own');
});

test('an unknown name throws, offering the nearest', () => {
  const theme = make();
  expect(() => theme.color('text.primery')).toThrow(
    'The theme "Plain" has no token "text.primery". Did you mean "text.primary"?',
  );
  expect(() => theme.style('keywrod')).toThrow('Did you mean "keyword"?');
  expect(() => theme.gradient('fdae')).toThrow('Did you mean "fade"?');
});

test('a selection stays readable when a theme gives it the colour of the text', () => {
  const { foreground, background } = createTheme({ tokens: { 'text.primary': '#999', 'bg.selection': '#888' } }).role(
    'selection',
  );
  expect(background.toHex()).toBe('#888888');
  expect(contrast(foreground, background)).toBeGreaterThanOrEqual(4.5);
});
