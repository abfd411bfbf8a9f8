import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it, vi } from 'vitest';
import { ManualClock } from '../../../test/support/manual-clock.js';
import { Screen } from '../../../test/support/screen.js';
import { InputReader } from '../../events/input-reader.js';
import type { TuiEvent } from '../../events/types.js';
import type { Frame } from '../../render/frame.js';
import { MemoryBackend, Tui } from '../index.js';
import { encodeEvent } from './encode-event.js';

const folder = mkdtempSync(join(tmpdir(), 'rataplan-recording-'));
afterAll(() => rmSync(folder, { recursive: true }));
let count = 0;

async function record(options = {}) {
  const path = join(folder, `${count++}.cast`);
  writeFileSync(path, 'an older, longer and more public file\n'.repeat(99), { mode: 0o644 });
  const backend = new MemoryBackend({ width: 10, height: 2 });
  const tui = await Tui.open({ backend, record: path, ...options });
  const lines = () => readFileSync(path, 'utf8').trimEnd().split('\n');
  const data = (code: string) =>
    lines()
      .slice(1)
      .map((line) => JSON.parse(line))
      .filter((entry) => entry[1] === code)
      .map((entry) => entry[2])
      .join('');
  return { path, backend, tui, lines, data };
}

/** A name and a password, with Tab between them. */
function form() {
  const fields = ['', ''];
  let focus = 0;
  return {
    fields,
    handle(event: TuiEvent) {
      if (event.type === 'paste') fields[focus] += event.text;
      if (event.type !== 'key') return;
      if (event.key === 'tab') focus = 1 - focus;
      else fields[focus] += event.key;
    },
    paint(frame: Frame) {
      frame.secret = focus === 1;
    },
    runOn(tui: Tui) {
      return tui.events$.forEach((event) => {
        if (event.type === 'render') tui.draw(this.paint);
        else this.handle(event);
      });
    },
  };
}

it('writes asciicast v2 as it goes, for its owner alone', async () => {
  vi.spyOn(Date, 'now').mockReturnValueOnce(1_700_000_000_000);
  const clock = new ManualClock();
  const { path, backend, tui, lines, data } = await record({ clock });
  tui.draw((frame) => frame.render('héllo'));
  clock.advance(1500);
  backend.input('\x1b[A\x1b[?62c');
  backend.resize(12, 3);
  expect(lines()[0]).toBe('{"version":2,"width":10,"height":2,"timestamp":1700000000,"env":{"TERM":"xterm-256color"}}');
  expect(
    lines()
      .filter((line) => !line.includes('"o"'))
      .slice(1),
  ).toEqual(['[1.5,"i","\\u001b[A"]', '[1.5,"r","12x3"]']);
  const screen = new Screen(10, 2);
  screen.write(data('o'));
  expect(screen.lines[0]).toBe('héllo');
  if (process.platform !== 'win32') expect(statSync(path).mode & 0o777).toBe(0o600);
  await tui.close();
  expect(data('o')).toBe(backend.output);
});

const BURST = 'bob\thunter\x1b[200~2é\x1b[201~\t!\x03';
const MASKED = 'bob\t******\x1b[200~**\x1b[201~\t!\x1b[99;5u';

it('masks a secret in a burst that enters the field and leaves it', async () => {
  const { backend, tui, data } = await record();
  const app = form();
  backend.input(BURST);
  await app.runOn(tui);
  expect(app.fields).toEqual(['bob!', 'hunter2é']);
  expect(data('i')).toBe(MASKED);
});

it.each([
  ['render events', (event: TuiEvent) => event.type === 'render'],
  ['input only', (event: TuiEvent) => event.type === 'key' || event.type === 'paste'],
])('masks it for a loop that draws on %s', async (_, draws) => {
  const { backend, tui, data } = await record();
  const app = form();
  backend.input(BURST);
  for await (const event of tui) {
    app.handle(event);
    if (draws(event)) tui.draw(app.paint);
  }
  expect(data('i')).toBe(MASKED);
});

it('masks what no frame has vouched for', async () => {
  const { backend, tui, data } = await record();
  backend.input('\tabc\x03');
  for await (const _ of tui);
  expect(data('i')).toBe('\t***\x1b[99;5u');
});

it('masks the release of a secret key after the focus has moved on', async () => {
  const { backend, tui, data } = await record({ keyReleases: true });
  const app = form();
  backend.input('\tz\t\x1b[122;1:3u\x03');
  await app.runOn(tui);
  expect(data('i')).toBe('\t*\t\x1b[42;1:3u\x1b[99;5u');
});

it('records events as bytes that read back the same, with no pause between them', () => {
  const read = (inputs: string[]) => {
    const events: TuiEvent[] = [];
    const clock = new ManualClock();
    const reader = new InputReader({ clock, keyReleases: true, onEvent: (event) => events.push(event) });
    for (const input of inputs) {
      reader.feed(input);
      clock.advance(100);
    }
    return events;
  };
  const keys = 'a Q é 😀 ! \r \t \x7f \n \x00 \x01 \x1b \x1ba \x1bA \x1b[ \x1bOP \x1bOR'.split(' ');
  const sequences = 'Z 1;5A 3~ 15;2~ 13;2u 97;1:2u 97;1:3u 49:33;2:2u 1;1:3A 3;1:2~ 13;1:3u 97;9u I O'.split(' ');
  const mouse = '<0;3;4M <32;4;4M <0;4;4m <35;1;1M <65;2;2M <22;9;9M <128;1;1M'.split(' ');
  const inputs = [' ', ...keys, ...[...sequences, ...mouse].map((rest) => `\x1b[${rest}`), '\x1b[200~a\nb\x1b[201~'];
  const events = read(inputs);
  expect(events).toHaveLength(inputs.length);
  expect(read([events.map(encodeEvent).join('')])).toEqual(events);
});

it('leaves the keys that it still holds at closing to the next Tui', async () => {
  const { backend, tui } = await record();
  backend.input('ab');
  await tui.close();
  const next = await Tui.open({ backend });
  const keys = [];
  for await (const event of next) if (event.type === 'key' && keys.push(event.key) === 2) break;
  expect(keys).toEqual(['a', 'b']);
  await next.close();
});
