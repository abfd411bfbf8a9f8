import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { formatKey } from '../keys.js';
import { InputParser } from './input-parser.js';

const PLAIN = {
  kcuu1: 'up',
  kcud1: 'down',
  kcub1: 'left',
  kcuf1: 'right',
  khome: 'home',
  kend: 'end',
  kpp: 'pageup',
  knp: 'pagedown',
  kich1: 'insert',
  kdch1: 'delete',
  kbs: 'backspace',
  kent: 'enter',
  kcbt: 'shift+tab',
  kcbt2: 'shift+tab',
};
const SHIFTED = {
  kUP: 'up',
  kDN: 'down',
  kLFT: 'left',
  kRIT: 'right',
  kHOM: 'home',
  kEND: 'end',
  kPRV: 'pageup',
  kNXT: 'pagedown',
  kIC: 'insert',
  kDC: 'delete',
};
const MODIFIERS = { '': 'shift+', 3: 'alt+', 4: 'alt+shift+', 5: 'ctrl+', 6: 'ctrl+shift+', 7: 'ctrl+alt+' };
/** xterm's entries number the modified function keys on from 13, in rows of twelve. */
const FUNCTION_ROWS = ['', 'shift+', 'ctrl+', 'ctrl+shift+', 'alt+', 'alt+shift+'];

function expectedKey(terminal, capability) {
  const [, name, digit] = /^(\D+)(\d*)$/.exec(capability) ?? [];
  // rxvt's Ctrl+Shift+arrows are the very bytes of everyone else's plain arrows under mode 1.
  if (terminal === 'rxvt' && /^k(UP|DN|LFT|RIT)6$/.test(capability)) return SHIFTED[name];
  if (name in SHIFTED) return MODIFIERS[digit] + SHIFTED[name];
  if (name !== 'kf' || digit === '0') return PLAIN[capability];
  if (/xterm|tmux/.test(terminal)) return `${FUNCTION_ROWS[Math.floor((digit - 1) / 12)]}f${((digit - 1) % 12) + 1}`;
  return digit <= 20 ? `f${digit}` : undefined;
}

function keysOf(terminal) {
  const { stdout } = spawnSync('infocmp', ['-1x', terminal], { encoding: 'utf8' });
  return [...(stdout ?? '').matchAll(/^\t(k\w+)=(.*),$/gm)]
    .filter(([, capability]) => capability !== 'kmous')
    .map(([, capability, value]) => [
      capability,
      value.replace(/\\(.)|\^(.)/g, (_, escaped, control) =>
        control ? String.fromCharCode(control.charCodeAt(0) ^ 64) : escaped === 'E' ? '\x1b' : escaped,
      ),
    ]);
}

const TERMINALS = ['xterm-256color', 'rxvt', 'rxvt-unicode', 'linux', 'screen', 'screen-256color', 'tmux-256color'];

test.for(TERMINALS)('every key in the terminfo entry of %s', (terminal, { skip }) => {
  const keys = keysOf(terminal);
  skip(keys.length === 0, 'this machine has no such entry');
  const wrong = keys.flatMap(([capability, bytes]) => {
    const seen = [];
    const onEvent = (event) => seen.push(event.type === 'key' ? formatKey(event) : event.type);
    new InputParser({ onEvent, onReply() {} }).feed(Buffer.from(bytes));
    const expected = expectedKey(terminal, capability) ?? seen[0];
    return seen.length === 1 && seen[0] === expected ? [] : [{ capability, bytes, expected, seen }];
  });
  expect(wrong).toEqual([]);
});
