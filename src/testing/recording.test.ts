import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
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
  ['{"version":3,"term":{}}', 'asciicast version 3, and only version 2 can be read'],
  ['{"version":2,"width":-1,"height":4}', 'but is -1 x 4'],
  [CAST.replace('[0.5,', '[0.5;'), 'bug.cast, line 3: expected [seconds, "code", "data"]'],
  [`${CAST}[2,"i","x"],`, 'line 7: expected'],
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

it('either reads a damaged file or names it', () => {
  fc.assert(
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
