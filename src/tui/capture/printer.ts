import type { Backend } from '../backends/backend.js';
import type { Display } from '../display.js';
import type { Outbox } from '../outbox.js';
import { type CapturedLine, type CapturedOutput, OutputLog } from './captured-output.js';

/** Behind a terminal that has this many characters to catch up on, console output waits in the log, which is bounded. */
const MAX_BACKLOG = 4_000_000;

/** Gets lines to the user that are no part of a frame: above an inline view, or else after the screen is restored. */
export class Printer {
  private readonly log = new OutputLog();
  private readonly backend: Backend;
  private readonly display: Display;
  private readonly outbox: Outbox;

  constructor(backend: Backend, display: Display, outbox: Outbox) {
    this.backend = backend;
    this.display = display;
    this.outbox = outbox;
  }

  get captured(): CapturedOutput {
    const { lines, dropped } = this.log;
    return { lines, dropped };
  }

  capture(stream: CapturedLine['stream'], text: string): void {
    this.log.write(stream, text);
    this.forward();
  }

  insert(lines: readonly string[]): void {
    const { scrollback } = this.display;
    if (scrollback) {
      this.forward(Number.POSITIVE_INFINITY);
      scrollback.insert(lines);
      this.backend.linesWaiting?.(scrollback.backlog);
      this.display.sendSoon();
    } else for (const line of lines) this.log.write('stdout', `${line}\n`);
  }

  /** Moves whole lines from the log to an inline view, unless it has more than `limit` characters waiting. */
  forward(limit = MAX_BACKLOG): void {
    const { scrollback } = this.display;
    if (!scrollback || !this.log.hasUnprinted || scrollback.backlog > limit) return;
    scrollback.insert(this.log.takeUnprinted().map((line) => line.ansi));
    this.display.sendSoon();
  }

  /** Moves all lines to an inline view that is about to leave: if that is for good, also those that have no end yet. */
  flush(final: boolean): void {
    if (final) this.log.finishLines();
    this.forward(Number.POSITIVE_INFINITY);
  }

  /** Prints all that the user has not seen, on a restored terminal. */
  finish(): void {
    this.log.finishLines();
    let stream: CapturedLine['stream'] = 'stdout';
    let run = this.display.scrollback?.takeInserts() ?? '';
    for (const line of this.log.takeUnprinted()) {
      if (line.stream !== stream) {
        this.print(stream, run);
        [stream, run] = [line.stream, ''];
      }
      run += `${line.ansi}\r\n`;
    }
    this.print(stream, run);
  }

  private print(stream: CapturedLine['stream'], text: string): void {
    if (text === '') return;
    if (this.backend.host) this.backend.host.print(stream, text);
    else this.outbox.sendDetached(Buffer.from(text));
  }
}
