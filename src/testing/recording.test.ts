import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { runs } from '../../test/fuzz.js';
import { start } from '../../test/support/start-app.js';
import { loadRecording, parseRecording } from './recording.js';

// The stored format: every later release must replay this.
const CAST = String.raw`{"version":2,"width":30,"height":4,"timestamp":1797830000,"env":{"TERM":"xterm-256color"}}
[0.01,"o","\u001b[?1049h"]
[0.5,"i","é"]
[0.75,"r","24x5"]
[1.25,"i","\u001b[27u\u001b[<0;3;2M"]
[1.5,"m","a marker"]
`;
const folder = mkdtempSync(join(tmpdir(), 'rataplan-replay-'));
afterAll(() => rmSync(folder, { recursive: true }));

function diary() {
  const lines = [];
  return {
    handleEvent(event, ctx) {
      if (event.type === 'tick' || event.type === 'render') return;
      lines.push(`${ctx.tui.clock.now()} ${event.type} ${event.key ?? event.text ?? event.x ?? event.width}`);
    },
    draw: (frame) => frame.render(lines.join('\n')),
  };
}

it('replays input and resizes at their times', async () => {
  const { app } = await start(diary());
  await app.replay(parseRecording(CAST));
  app.expectScreen(['0 resize 30', '500 key é', '750 resize 24', '1250 key escape', '1250 mouse 2']);
  expect(app.time).toBe(1500);
});

it('can stop part of the way', async () => {
  const { app } = await start(diary(), { width: 30, height: 4 });
  await app.replay(parseRecording(CAST), { until: 600 });
  expect([app.text.trim(), app.time]).toEqual(['500 key é', 600]);
});

it('arrives at the screen of the run that was recorded', async () => {
  const record = join(folder, 'run.cast');
  const { app: original } = await start(diary(), { height: 9, record });
  await original.type('a日', { delay: 120 });
  await original.paste('pasted');
  await original.resize(25, 8);
  await original.press('escape', 'alt+up', 'ctrl+c');
  const { app } = await start(diary(), { height: 9 });
  await app.replay(record);
  expect(original.lines[6]).toBe('240 key c');
  app.expectScreen(original.lines);
  expect(app.running).toBe(false);
});

it('keeps every whole line of a file that is cut off at any byte', async () => {
  const bytes = Buffer.from(CAST);
  const { steps } = parseRecording(CAST);
  const path = join(folder, 'cut.cast');
  for (let length = CAST.indexOf('\n'); length <= bytes.length; length++) {
    writeFileSync(path, bytes.subarray(0, length));
    const whole = bytes.toString('utf8', 0, length).match(/"[ir]",.*"\]/g)?.length ?? 0;
    expect((await loadRecording(path)).steps).toEqual(steps.slice(0, whole));
  }
  expect(parseRecording(`${CAST}[2,"i","x`).cutOff).toBe(true);
  expect(parseRecording(`${CAST}[2,"o","\\"]`).cutOff).toBe(true);
  expect(parseRecording(`${CAST}\0\0\0`).cutOff).toBe(false);
});

it('keeps the text of a file that is cut off within a character', async () => {
  const path = join(folder, 'half.cast');
  writeFileSync(path, Buffer.from(`${CAST}[2,"o","─`).subarray(0, -1));
  expect((await loadRecording(path)).steps[0].data).toBe('é');
});

it.each([
  ['a byte-order mark', Buffer.from(`\ufeff${CAST}`)],
  ['UTF-16', Buffer.from(`\ufeff${CAST}`, 'utf16le')],
  ['CRLF and blank lines', Buffer.from(`\r\n${CAST.replaceAll('\n', '\r\n\r\n')}`)],
])('reads a file saved with %s', async (_, bytes) => {
  const path = join(folder, 'saved.cast');
  writeFileSync(path, bytes);
  expect(await loadRecording(path)).toEqual(parseRecording(CAST));
});

it.each([
  ['', 'bug.cast is not an asciicast file'],
  ['{"version":4,"term":{}}', 'asciicast version 4, and only versions 1, 2 and 3 can be read'],
  ['{"version":3,"term":{"cols":80}}', 'but is 80 x undefined'],
  ['{"version":3,"term":{"cols":8,"rows":2}}\n[2,"o",""]\n[-1,"i","a"]', 'line 3: the time must be from 0'],
  ['{\n"version": 1,\n"width": 8,\n"stdout": [', 'is asciicast version 1, but is cut off or damaged'],
  ['{"version":1,"width":8,"height":2,"stdout":[[1,"a"],["b"]]}', 'entry 2 of "stdout": expected [seconds, "data"]'],
  ['{"version":2,"width":-1,"height":4}', 'but is -1 x 4'],
  [CAST.replace('[0.5,', '[0.5;'), 'bug.cast, line 3: expected [seconds, "code", "data"]'],
  [`${CAST}[2,"i","x"],`, 'line 7: expected'],
  [`${CAST}[2,"i","x",]`, 'line 7: expected'],
  ['{"version":2,"width":NaN,"height":4}\n[1,"o",""]', 'the header is cut off or damaged'],
  [CAST.replace('24x5', 'wide'), 'line 4: a resize must look like "80x24", but is "wide"'],
  [CAST.replace('1.5,', '1e99,'), 'line 6: the time must be from 0 to 604800 seconds'],
])('names what is wrong with a bad file (%#)', (text, message) => {
  expect(() => parseRecording(text, 'bug.cast')).toThrow(message);
});

it('refuses to guess at a code page', async () => {
  const path = join(folder, 'legacy.cast');
  writeFileSync(path, CAST, 'latin1');
  await expect(loadRecording(path)).rejects.toThrow('legacy.cast is not in UTF-8');
});

it('names a file that cannot be read', async () => {
  await expect(loadRecording(folder)).rejects.toThrow(`Cannot read the recording ${folder}: it is not a file`);
});

it('either reads a damaged file or names it', async () => {
  await fc.assert(
    fc.property(fc.nat(CAST.length), fc.nat(20), fc.oneof(fc.string(), fc.json()), (at, length, damage) => {
      try {
        parseRecording(CAST.slice(0, at) + damage + CAST.slice(at + length), 'bug.cast');
      } catch (error) {
        expect(error.message).toMatch(/^bug\.cast/);
      }
    }),
    runs(300),
  );
});

it('reads version 3, whose times count from the event before, as the same steps', () => {
  const events = [
    '[0.1,"o","hi"]',
    '# a comment',
    '[0.2,"i","a"]',
    '[0.5,"m","mark"]',
    '[1,"r","70x30"]',
    '[0.2,"x","0"]',
  ];
  expect(parseRecording(['{"version":3,"term":{"cols":60,"rows":20}}', ...events].join('\n'))).toEqual({
    width: 60,
    height: 20,
    steps: [
      { time: 300, type: 'input', data: 'a' },
      { time: 1800, type: 'resize', width: 70, height: 30 },
    ],
    duration: 2000,
    cutOff: false,
  });
});

it.each([undefined, 2])('reads the size and length of version 1, with an indent of %s', (indent) => {
  const stdout = [0.5, 1.25].map((delay) => [delay, 'hi']);
  const text = JSON.stringify({ version: 1, width: 60, height: 20, duration: 1.75, stdout }, undefined, indent);
  expect(parseRecording(text)).toEqual({ width: 60, height: 20, steps: [], duration: 1750, cutOff: false });
});
