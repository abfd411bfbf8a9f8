import { expect, test } from 'vitest';
import { encodeKey } from '../events/encode-key.js';
import { parseKey } from '../events/keys.js';
import { encodePaste, reportMouse } from './encode-input.js';

test.each([
  ['tab', {}, '\t'],
  ['shift+tab', {}, '\x1b[Z'],
  ['ctrl+c', {}, '\x03'],
  ['ctrl+space', {}, '\0'],
  ['ctrl+backspace', {}, '\b'],
  ['alt+B', {}, '\x1bb'],
  ['É', {}, 'É'],
  ['shift+enter', {}, '\r'],
  ['up', {}, '\x1b[A'],
  ['up', { applicationCursor: true }, '\x1bOA'],
  ['ctrl+up', { applicationCursor: true }, '\x1b[1;5A'],
  ['f1', {}, '\x1bOP'],
  ['shift+f12', {}, '\x1b[24;2~'],
  ['shift+enter', { modifyOtherKeys: 2 }, '\x1b[27;2;13~'],
  ['ctrl+shift+a', { disambiguate: true }, '\x1b[97;6u'],
  ['escape', { disambiguate: true }, '\x1b[27u'],
  ['super+s', {}, ''],
  ['pause', {}, ''],
])('%s under %j', (name, modes, bytes) => expect(encodeKey(parseKey(name), modes)).toBe(bytes));

test.each([
  ['down', 'left', 'vt200', true, '\x1b[<16;3;4M'],
  ['up', 'right', 'vt200', true, '\x1b[<18;3;4m'],
  ['up', 'right', 'vt200', false, '\x1b[M3#$'],
  ['wheel-down', 'none', 'vt200', true, '\x1b[<81;3;4M'],
  ['drag', 'left', 'vt200', true, ''],
  ['drag', 'left', 'drag', true, '\x1b[<48;3;4M'],
  ['move', 'none', 'drag', true, ''],
  ['move', 'none', 'any', true, '\x1b[<51;3;4M'],
  ['down', 'left', 'x10', false, '\x1b[M #$'],
  ['up', 'left', 'x10', false, ''],
])('ctrl and %s %s under %s tracking, SGR %s', (kind, button, tracking, sgr, bytes) => {
  expect(reportMouse({ kind, button, ctrl: true }, 2, 3, tracking, sgr).toString('latin1')).toBe(bytes);
});

test('a paste cannot end itself or press keys', () => {
  expect(encodePaste('a\n\tb\x1b[201~\x03\x9b', true)).toBe('\x1b[200~a\r\tb[201~\x1b[201~');
  expect(encodePaste('a\r\nb', false)).toBe('a\rb');
});
