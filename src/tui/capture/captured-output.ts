import { keepColors, withoutColors } from './printable.js';

/** A line that the program wrote to a standard stream while the screen was in use. */
export interface CapturedLine {
  /** The stream that it was written to. */
  readonly stream: 'stdout' | 'stderr';
  /** The line without its ending or any control sequence. */
  readonly text: string;
  /** The same with its colours, for `Text.fromAnsi`. */
  readonly ansi: string;
}

/** What `console` and direct writes have produced since the `Tui` opened. */
export interface CapturedOutput {
  /** The newest lines, oldest first: at most 10,000, and a million characters in all. */
  readonly lines: readonly CapturedLine[];
  /** How many older lines were dropped to stay within those bounds. */
  readonly dropped: number;
}

type StreamName = CapturedLine['stream'];

const MAX_LINES = 10_000;
const MAX_CHARACTERS = 1_000_000;
const MAX_LINE = 100_000;

/** Keeps the newest lines of output, and knows which of them the user has yet to see. */
export class OutputLog implements CapturedOutput {
  dropped = 0;
  private kept: CapturedLine[] = [];
  /** Lines before this index are dropped; they leave the array in batches. */
  private first = 0;
  private characters = 0;
  /** How many lines, counted from the very first, have been taken for printing. */
  private printed = 0;
  private readonly unfinished = { stdout: '', stderr: '' };

  /** Includes lines that still lack their ending. */
  get lines(): readonly CapturedLine[] {
    const open = (['stdout', 'stderr'] as const).filter((stream) => this.unfinished[stream] !== '');
    return [...this.kept.slice(this.first), ...open.map((stream) => toLine(stream, this.unfinished[stream]))];
  }

  get hasUnprinted(): boolean {
    return this.printed < this.dropped + this.kept.length - this.first;
  }

  write(stream: StreamName, text: string): void {
    const lines = (this.unfinished[stream] + text).split('\n');
    let open = shorten(lines.pop() ?? '');
    for (const line of lines) this.add(stream, shorten(line));
    if (open.length > MAX_LINE) {
      this.add(stream, open);
      open = '';
    }
    this.unfinished[stream] = open;
  }

  /** Ends the lines that lack an ending. */
  finishLines(): void {
    for (const stream of ['stdout', 'stderr'] as const) if (this.unfinished[stream] !== '') this.write(stream, '\n');
  }

  /** The whole lines that were not taken before, after a note on any that were dropped unseen. */
  takeUnprinted(): CapturedLine[] {
    const lost = this.dropped - this.printed;
    const lines = this.kept.slice(this.first + Math.max(0, -lost));
    this.printed = this.dropped + this.kept.length - this.first;
    if (lost <= 0) return lines;
    return [toLine('stderr', `[${lost} earlier ${lost === 1 ? 'line' : 'lines'} of output dropped]`), ...lines];
  }

  private add(stream: StreamName, raw: string): void {
    const excess = raw.length - MAX_LINE;
    const line = toLine(stream, excess > 0 ? `${raw.slice(0, MAX_LINE)} [${excess} more characters dropped]` : raw);
    this.kept.push(line);
    this.characters += line.ansi.length;
    while (this.kept.length - this.first > MAX_LINES || this.characters > MAX_CHARACTERS) {
      this.characters -= this.kept[this.first].ansi.length;
      this.kept[this.first++] = NOTHING;
      this.dropped++;
    }
    if (this.first >= MAX_LINES) {
      this.kept = this.kept.slice(this.first);
      this.first = 0;
    }
  }
}

/** A progress bar that redraws itself for long is still one short line: its earlier states are played and let go. */
function shorten(raw: string): string {
  const last = raw.length > MAX_LINE ? raw.lastIndexOf('\r', raw.length - 2) : -1;
  return last > 0 ? keepColors(raw.slice(0, last)) + raw.slice(last) : raw;
}

const NOTHING: CapturedLine = { stream: 'stdout', text: '', ansi: '' };

function toLine(stream: StreamName, raw: string): CapturedLine {
  // Through bytes, since a slice would keep alive the whole chunk it was cut from. This also fixes lone surrogates.
  const ansi = Buffer.from(keepColors(raw)).toString();
  return { stream, text: withoutColors(ansi), ansi };
}
