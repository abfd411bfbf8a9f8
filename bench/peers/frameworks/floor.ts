// Not a framework: writes near-minimal bytes, worked out beforehand, with one write() per frame.
// `table` and `pixels` repeat a short cycle of frames, since all of them would not fit in memory.
import { writeSync } from 'node:fs';
import * as S from '../screens.js';

const { workload, frames } = S.args();
const bytes = (string: string): Buffer => Buffer.from(string);
const moveTo = (x: number, y: number): string => `\x1b[${y + 1};${x + 1}H`;
const panel = (lines: readonly string[]): string =>
  `\x1b[H${S.TOP_BORDER}${lines.map((line) => `\r\n│${line}\x1b[200G│`).join('')}\r\n${S.BOTTOM_BORDER}`;

function write(buffer: Buffer): void {
  for (let done = 0; done < buffer.length;) {
    try {
      done += writeSync(1, buffer, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
    }
  }
}

// Each of these returns a function from `f` to that frame's bytes.
function counter(): (f: number) => Buffer {
  const first = bytes(panel([S.counterLabel(0), ...S.counterBody()]) + moveTo(13, 1));
  // The cursor rests after the last digit. Indexed by the number of trailing zeros, then by the digit before them.
  const steps = Array.from({ length: 6 }, (_, zeros) =>
    Array.from({ length: 10 }, (_, digit) => bytes('\b'.repeat(zeros + 1) + digit + '0'.repeat(zeros))),
  );
  return (f) => {
    if (f === 0) return first;
    let zeros = 0;
    let rest = f;
    for (; rest % 10 === 0 && zeros < 5; rest /= 10) zeros++;
    return steps[zeros][rest % 10];
  };
}

function log(): (f: number) => Buffer {
  const lines = S.logLines(workload).map(
    ({ id, message }) => `\x1b[38;2;128;128;128m${id} \x1b[1;38;2;80;200;120mINFO\x1b[m ${message}`,
  );
  const steps = lines.slice(47).map((line) => bytes(`\r\n│${line}\x1b[200G│`));
  steps[0] = bytes(`\x1b[r\x1b[2J${panel(lines.slice(0, 48))}\x1b[2;49r\x1b[49H`);
  return (f) => steps[S.logTop(f)];
}

function table(): (f: number) => Buffer {
  const CYCLE = 47;
  const line = (f: number, r: number): string => S.tableLine(S.tableRow(S.tableIndex(f, r)));
  const reverse = (string: string): string => `\x1b[7m${string}\x1b[m`;
  const rows = Array.from({ length: 47 }, (_, k) => k + 1);
  const first = bytes(
    panel([`\x1b[1m${S.tableLine(S.HEADER)}\x1b[m`, ...rows.map((r) => (r === 1 ? reverse(line(0, r)) : line(0, r)))]),
  );
  const change = (f: number, r: number): string => {
    const next = line(f, r);
    if (r === S.tableSelected(f)) return moveTo(1, r + 1) + reverse(next);
    if (r === S.tableSelected(f - 1)) return moveTo(1, r + 1) + next;
    const previous = line(f - 1, r);
    let out = '';
    let cursor = -1;
    for (let x = 0; x < next.length; x++) {
      if (next[x] === previous[x]) continue;
      if (cursor < 0) out += moveTo(x + 1, r + 1);
      else out += x - cursor > 4 ? `\x1b[${x - cursor}C` : next.slice(cursor, x);
      out += next[x];
      cursor = x + 1;
    }
    return out;
  };
  const steps = Array.from({ length: CYCLE }, (_, k) => bytes(rows.map((r) => change(k + 1, r)).join('')));
  return (f) => (f === 0 ? first : steps[(f - 1) % CYCLE]);
}

function pixels(): (f: number) => Buffer {
  // Frames 0 to 3 for the verifier, then ones spread over the colours' period, so that sizes are typical.
  const cycle = [0, 1, 2, 3, 20, 41, 62, 83, 104, 125, 146, 167, 188, 209, 230, 251];
  const steps = cycle.map((f) =>
    bytes(`\x1b[H${Array.from({ length: S.ROWS }, (_, y) => S.pixelLine(y, f)).join('')}`),
  );
  return (f) => steps[f < 4 ? f : 4 + (f % 12)];
}

const frame = { counter, echo: counter, scroll: log, unicode: log, table, pixels }[workload]();
const leave = () => write(bytes('\x1b[m\x1b[r\x1b[?25h\x1b[?1049l'));

write(bytes('\x1b[?1049h\x1b[?25l'));
if (workload === 'echo') {
  let f = 0;
  process.stdin.setRawMode(true);
  process.stdin.on('data', (keys: Buffer) => {
    for (const key of keys) {
      if (key === 0x71) {
        leave();
        process.exit(0);
      }
      write(frame(++f));
    }
  });
  write(frame(0));
} else {
  for (let f = 0; f < frames; f++) write(frame(f));
  leave();
}
