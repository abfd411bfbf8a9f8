import { expect, it } from 'vitest';
import { OutputLog } from './captured-output.js';

it('joins writes into lines, for each stream apart', () => {
  const log = new OutputLog();
  log.write('stdout', 'one ');
  log.write('stderr', 'warning\r\n');
  log.write('stdout', 'line\nopen');
  expect(log.lines.map(({ stream, text }) => `${stream} ${text}`)).toEqual([
    'stderr warning',
    'stdout one line',
    'stdout open',
  ]);
  expect(log.takeUnprinted()).toHaveLength(2);
  log.finishLines();
  expect(log.takeUnprinted().map((line) => line.text)).toEqual(['open']);
});

it.each([
  ['\x1b[31mred', 'red', '\x1b[31mred\x1b[0m'],
  ['\x1b[2J\x1b[3J\x1b[H\x1b[?1049hplain\x1b]0;title\x07\x1bc', 'plain', 'plain'],
  ['10%\r50%\r100%', '100%', '100%'],
  ['a long name\r\x1b[K\x1b[1;38;5;208;104mok', 'ok', '\x1b[1;38;5;208;104mok\x1b[0m'],
  ['\x1b[2K\x1b[1G10%\x1b[2K\x1b[1G99%', '99%', '99%'],
  ['N\bN_\bo', 'No', '\x1b[1mN\x1b[0m\x1b[4mo\x1b[0m'],
  ['\r\x1b]8;;https://a.example\x07go', 'go', '\x1b]8;;https://a.example\x1b\\go\x1b]8;;\x1b\\'],
  ['a\x00\x07\u009b\u202e\tb\ud800', 'a\tb\ufffd', 'a\tb\ufffd'],
  ['\x1b]8;;https://a.example\x07link', 'link', '\x1b]8;;https://a.example\x07link\x1b]8;;\x1b\\'],
])('keeps of %j only text, colours and links', (raw, text, ansi) => {
  const log = new OutputLog();
  log.write('stdout', `${raw}\n`);
  expect(log.lines).toEqual([{ stream: 'stdout', text, ansi }]);
});

it('keeps the newest lines, and says how many it dropped', () => {
  const log = new OutputLog();
  for (let index = 0; index < 25_000; index++) log.write('stdout', `${index}\n`);
  const printed = log.takeUnprinted().map((line) => line.text);
  expect([log.dropped, log.lines.length]).toEqual([15_000, 10_000]);
  expect([printed[0], printed[1], printed.at(-1)]).toEqual([
    '[15000 earlier lines of output dropped]',
    '15000',
    '24999',
  ]);
  expect(log.hasUnprinted).toBe(false);
});

it('bounds long lines, and output that never ends a line', () => {
  const log = new OutputLog();
  log.write('stdout', `${'x'.repeat(100_005)}\n`);
  expect(log.lines[0].text).toMatch(/x \[5 more characters dropped\]$/);
  for (let index = 0; index < 300; index++) log.write('stdout', 'y'.repeat(10_000));
  expect(log.lines.reduce((sum, line) => sum + line.text.length, 0)).toBeLessThanOrEqual(1_100_000);
});

it('keeps a progress bar to one line, however often it is redrawn', () => {
  const log = new OutputLog();
  for (let step = 0; step <= 300; step++) log.write('stdout', `\r${'#'.repeat(500)} ${step}`);
  expect(log.lines.map((line) => line.text.slice(-5))).toEqual(['# 300']);
});
