import type { Clock } from '../events/clock.js';
import { EventQueue } from '../events/event-queue.js';
import { InputReader, type TerminalReply } from '../events/input-reader.js';
import type { MouseEvent, TuiEvent } from '../events/types.js';
import type { Size } from '../render/geometry/rect.js';
import type { Backend } from './backends/backend.js';
import type { Detector } from './capabilities/detector.js';
import type { TuiOptions } from './options.js';
import type { Recorder } from './recording/recorder.js';

/** What the router needs from the rest of the `Tui`. */
export interface InputOwner {
  closed(): boolean;
  close(): void;
  suspend(): void;
  /** A mouse event in the frame's coordinates, unless it is to be dropped. */
  locate(event: MouseEvent): MouseEvent | undefined;
  reply(reply: TerminalReply): void;
  deliver(event: TuiEvent): void;
}

/** Takes the terminal's input to where it belongs: replies, Ctrl+C and Ctrl+Z, a recording, and the app's stream. */
export class InputRouter {
  /** What came after closing had begun. */
  readonly late = new EventQueue();
  private readonly backend: Backend;
  private readonly options: TuiOptions;
  private readonly detector: Detector;
  private readonly clock: Clock;
  private readonly owner: InputOwner;
  private reader: InputReader;
  private recorder: Recorder | undefined;

  constructor(backend: Backend, options: TuiOptions, detector: Detector, clock: Clock, owner: InputOwner) {
    this.backend = backend;
    this.options = options;
    this.detector = detector;
    this.clock = clock;
    this.owner = owner;
    this.reader = this.newReader((event) => this.route(event));
  }

  /** Starts a recording. Returns the function that adds output to it. */
  async record(path: string, size: Size, warn: (message: string) => void): Promise<(bytes: Uint8Array) => void> {
    const { CastFile } = await import('./recording/cast-file.js');
    const { Recorder } = await import('./recording/recorder.js');
    const file = new CastFile(path, size, this.backend.env, this.clock, warn);
    this.recorder = new Recorder(file, this.clock, (event) => this.dispatch(event));
    return (bytes) => file.output(bytes);
  }

  feed(bytes: Uint8Array): void {
    this.reader.feed(bytes);
  }

  route(input: TuiEvent): void {
    const event = input.type === 'mouse' ? this.owner.locate(input) : input;
    if (!event) return;
    if (this.recorder && !this.owner.closed()) this.recorder.input(event);
    else this.dispatch(event);
  }

  frameDrawn(secret: boolean): void {
    this.recorder?.frameDrawn(secret);
  }

  resized(size: Size): void {
    this.recorder?.file.resize(size);
  }

  expectCursorReport(): void {
    this.reader.expectCursorReport();
  }

  /** Forgets half-read input, because another program has read the rest. */
  reset(): void {
    this.reader.reset();
  }

  /** Reads only replies from here on. It takes a new reader, because the old one may be in the middle of its input. */
  ignoreEvents(): void {
    this.reader.dispose();
    this.reader = this.newReader(() => {});
  }

  /** Closing has begun: what a recording still holds back was typed before all that is yet to come. */
  closing(): void {
    this.late.unshift(this.recorder?.takeWaiting() ?? []);
  }

  dispose(): void {
    this.reader.dispose();
    this.recorder?.close();
  }

  private dispatch(event: TuiEvent): void {
    const { owner } = this;
    const isSignal = event.type === 'key' && event.ctrl && !event.alt && !event.super;
    const signal = isSignal && this.options.signalKeys !== false ? event.key : undefined;
    if (owner.closed()) this.late.push(event);
    else if (signal === 'c') owner.close();
    else if (signal === 'z' && this.backend.host?.stopJob) owner.suspend();
    else owner.deliver(event);
  }

  private newReader(onEvent: (event: TuiEvent) => void): InputReader {
    const { keyReleases, escapeTimeout } = this.options;
    const { clock, detector } = this;
    return new InputReader({
      clock,
      keyReleases,
      escapeTimeout,
      onEvent,
      onReply: (reply) => this.owner.reply(reply),
      ...detector.inputHints,
    });
  }
}
