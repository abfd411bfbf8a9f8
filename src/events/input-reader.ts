import type { Clock } from './clock.js';
import { BurstCollector } from './input/burst-collector.js';
import { ClickCounter } from './input/click-counter.js';
import { HeldButtons } from './input/decode-mouse.js';
import { InputParser, type ParserSink, type Wait } from './input/input-parser.js';
import { PASTE_END } from './input/paste-collector.js';
import type { TerminalReply } from './input/replies.js';
import type { MouseEvent, TuiEvent } from './types.js';

export type { TerminalReply };

/** How long each kind of wait may last, in milliseconds. */
const TIMEOUTS = { key: 50, sequence: 500, doubt: 500, paste: 1000, expired: 3000 };
/** A read this small, after a silence this long, is typing and not a paste. */
const KEY_BYTES = 16;
const KEY_GAP_MS = 100;
const STALLED_PASTE_MS = 30_000;
/** An ESC that comes this soon after a mouse report probably starts the next. */
const REPORT_GAP_MS = 100;
/** Reads this close together belong to one burst. A held key repeats more slowly. */
const BURST_GAP_MS = 15;

/** What is known of the terminal that decides how its input is read. */
export interface InputHints extends Pick<ParserSink, 'shiftsKeypadEnter' | 'isBackspace'> {
  /** Whether replies are on their way. */
  awaitsReplies?(): boolean;
  /** Whether a lone ESC is unlikely to be the Esc key. */
  doubtsEscape?(): boolean;
  /** Whether the terminal marks its pastes. If not, a burst of several lines is one. By default it does. */
  marksPastes?(): boolean;
  /** Whether the terminal reports a move with no button held as a drag or a release. */
  misreportsMoves?(): boolean;
}

export interface InputReaderOptions extends InputHints {
  clock: Clock;
  onEvent(event: TuiEvent): void;
  onReply?(reply: TerminalReply): void;
  /** Pass on `key-release` events. */
  keyReleases?: boolean;
  /** How long a lone ESC waits to become the Esc key, in milliseconds. */
  escapeTimeout?: number;
}

/** Reads a terminal's input: the parser, with the timeouts and click counting that need a clock. */
export class InputReader {
  private readonly options: InputReaderOptions;
  private readonly parser: InputParser;
  private readonly clicks = new ClickCounter();
  private readonly buttons = new HeldButtons();
  private readonly burst = new BurstCollector();
  private cancelTimer: (() => void) | undefined;
  private lastReadAt = 0;
  private lastReportAt = Number.NEGATIVE_INFINITY;
  private pasteStalledAt = Number.NEGATIVE_INFINITY;
  private disposed = false;

  constructor(options: InputReaderOptions) {
    this.options = options;
    this.parser = new InputParser({
      onEvent: (event) => this.deliver(event),
      onReply: (reply) => {
        if (!this.disposed) options.onReply?.(reply);
      },
      shiftsKeypadEnter: options.shiftsKeypadEnter,
      isBackspace: options.isBackspace,
      doubts: (introducer) => this.doubts(introducer),
    });
  }

  /** Takes bytes as they were read. They are not kept, so the array may be reused. */
  feed(input: Uint8Array | string): void {
    if (this.disposed || input.length === 0) return;
    const bytes = typeof input === 'string' ? Buffer.from(input) : input;
    if (this.options.marksPastes?.() === false && this.parser.wait === 'nothing' && this.burst.take(bytes)) {
      this.startTimer(BURST_GAP_MS, () => this.endBurst());
      return;
    }
    this.endBurst();
    const now = this.options.clock.now();
    if (now - this.pasteStalledAt < STALLED_PASTE_MS && continuesPaste(bytes)) {
      this.pasteStalledAt = Number.NEGATIVE_INFINITY;
      this.parser.resumePaste();
      this.stopTimer();
    }
    // Typing must not keep alive a paste that lost its end.
    const isTypedIntoPaste =
      this.parser.wait === 'paste' && bytes.length <= KEY_BYTES && now - this.lastReadAt >= KEY_GAP_MS;
    this.lastReadAt = now;
    this.parser.feed(bytes);
    if (!(isTypedIntoPaste && this.parser.wait === 'paste' && this.cancelTimer)) this.restartTimer();
  }

  /** Call with each cursor query: its answer can look the same as F3 with modifiers. */
  expectCursorReport(): void {
    this.parser.expectCursorReport();
  }

  /** Forgets half-read input, for when the terminal is lent to another program. */
  reset(): void {
    this.endBurst();
    this.parser.discard();
    this.pasteStalledAt = Number.NEGATIVE_INFINITY;
    this.stopTimer();
  }

  /** Stops the timer. Nothing is reported afterwards, not even the rest of the bytes being fed. */
  dispose(): void {
    this.disposed = true;
    this.stopTimer();
  }

  private deliver(event: TuiEvent): void {
    if (this.disposed || (event.type === 'key-release' && !this.options.keyReleases)) return;
    this.options.onEvent(event.type === 'mouse' ? this.readMouse(event) : event);
  }

  private readMouse(report: MouseEvent): MouseEvent {
    this.lastReportAt = this.lastReadAt;
    const event = this.options.misreportsMoves?.() ? this.buttons.correct(report) : report;
    return this.clicks.count(event, this.options.clock.now());
  }

  /** Nearly every sequence starts with `ESC [` or `ESC O`, while those Alt keys are seldom pressed. */
  private doubts(introducer: string): boolean {
    if (introducer === '[' || introducer === 'O') return true;
    if (introducer !== '') return this.options.awaitsReplies?.() ?? false;
    return this.lastReadAt - this.lastReportAt < REPORT_GAP_MS || (this.options.doubtsEscape?.() ?? false);
  }

  private stopTimer(): void {
    this.cancelTimer?.();
    this.cancelTimer = undefined;
  }

  private restartTimer(): void {
    this.stopTimer();
    const wait = this.parser.wait;
    if (wait === 'nothing' || this.disposed) return;
    const { escapeTimeout = TIMEOUTS.key } = this.options;
    this.startTimer(wait === 'key' ? escapeTimeout : TIMEOUTS[wait], () => this.expire(wait));
  }

  private startTimer(delay: number, onEnd: () => void): void {
    const { clock } = this.options;
    this.stopTimer();
    this.cancelTimer = clock.after(delay, () => {
      // After a busy spell timers run before reads do: let bytes that are already waiting have their turn.
      this.cancelTimer = clock.after(0, onEnd);
    });
  }

  private endBurst(): void {
    if (!this.burst.isOpen) return;
    const { bytes, isPaste } = this.burst.finish();
    this.stopTimer();
    if (isPaste) this.parser.resumePaste();
    this.parser.feed(bytes);
    if (isPaste) this.parser.feed(PASTE_END);
  }

  private expire(wait: Wait): void {
    if (wait === 'paste') this.pasteStalledAt = this.options.clock.now();
    this.parser.expire();
    this.restartTimer();
  }
}

/** Whether a read looks like the rest of a stalled paste, which must not be taken for keys. */
function continuesPaste(bytes: Uint8Array): boolean {
  if (bytes[0] === 0x1b) return false;
  return bytes.length > KEY_BYTES || Buffer.from(bytes).includes(PASTE_END);
}
