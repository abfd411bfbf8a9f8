import { toCells } from '../base/validate.js';
import { type Clock, systemClock } from '../events/clock.js';
import { EventHub } from '../events/event-hub.js';
import { InputReader, type TerminalReply } from '../events/input-reader.js';
import type { TuiEvent } from '../events/types.js';
import type { Position, Size } from '../render/geometry/rect.js';
import type { Capabilities } from '../render/output/capabilities.js';
import type { ActiveTheme } from '../render/style/theme.js';
import type { Backend } from './backends/backend.js';
import { Detector } from './capabilities/detector.js';
import { Printer } from './capture/printer.js';
import { Display, type InlinePlan } from './display.js';
import { Lifecycle } from './lifecycle.js';
import { Modes, type Wishes } from './modes.js';
import { checkTheme, type ThemePair, type TuiOptions } from './options.js';
import { Outbox } from './outbox.js';
import type { Recorder } from './recording/recorder.js';

/** How long leaving waits for replies, in milliseconds: from a terminal that has answered before, and one that has not. */
const PATIENCE = { answering: 2500, silent: 300 };

/** The working parts of a `Tui`, and the wiring between them. */
export class Session {
  readonly clock: Clock;
  readonly hub: EventHub;
  readonly outbox: Outbox;
  readonly display: Display;
  readonly printer: Printer;
  readonly lifecycle: Lifecycle;
  readonly wishes: Wishes;
  theme: ActiveTheme | ThemePair | undefined;
  /** The sequence that sets the clipboard, until it is sent. Only the newest matters. */
  clipboard = '';
  recorder: Recorder | undefined;
  private readonly backend: Backend;
  private readonly options: TuiOptions;
  private readonly detector: Detector;
  private readonly openedAt: number;
  private readonly modes = new Modes();
  private reader: InputReader;
  /** Who waits for each cursor query that is out, in order. */
  private positionReceivers: ((position: Position) => void)[] = [];
  /** The terminal has been sending reports that may still be on their way. */
  private reporting = false;

  /** Checks the options before it touches the backend. */
  constructor(backend: Backend, options: TuiOptions, inline: InlinePlan | undefined) {
    const { clock = systemClock, mouse = false, keyReleases = false, tickRate, frameRate, idleFrameRate } = options;
    this.backend = backend;
    this.options = options;
    this.clock = clock;
    this.openedAt = clock.now();
    this.theme = checkTheme(options.theme);
    this.wishes = { fullscreen: !inline, mouse, keyReleases, title: undefined };
    this.hub = new EventHub({ clock, tickRate, frameRate, idleFrameRate });
    this.detector = new Detector(backend, options, (before) => this.onCapabilities(before));
    this.reader = this.newReader((event) => this.onInput(event));
    this.outbox = new Outbox(backend);
    this.display = new Display(this.measure(), inline, this.outbox, clock, {
      takeControls: () => this.takeControls(),
      locate: (view) => (this.wishes.mouse && this.answersQueries ? view.locate(this.expectPosition) : ''),
      reflowUnknown: () => this.detector.reflowUnknown,
      changed: () => this.hub.wake(),
    });
    this.display.renderer.capabilities = this.detector.capabilities;
    this.display.renderer.onStale = () => this.hub.wake();
    this.printer = new Printer(backend, this.display);
    const listener = {
      input: (bytes: Uint8Array) => this.reader.feed(bytes),
      resize: () => this.resize(this.measure()),
      drain: () => this.outbox.drained(this.refill),
      end: () => this.lifecycle.closeNow(false),
    };
    this.lifecycle = new Lifecycle(backend, listener, this.outbox, clock, {
      enter: () => this.enter(),
      leave: (final) => this.leave(final),
      patience: () => this.patience(),
      exiting: () => this.deafen(),
      finish: () => this.finish(),
    });
    this.applyTheme();
  }

  async start(): Promise<void> {
    const { backend, lifecycle, options } = this;
    const path = options.record ?? backend.host?.takeRecordPath();
    if (path !== undefined) await this.record(path);
    backend.host?.watch({
      exit: () => lifecycle.closeNow(true),
      stop: () => void lifecycle.suspend(),
      resume: () => {
        this.display.inline?.abandon();
        void lifecycle.retake();
      },
      output: options.captureConsole === false ? undefined : (stream, text) => this.printer.capture(stream, text),
    });
    lifecycle.take();
  }

  /** Puts the theme in force that suits the terminal. */
  applyTheme(): void {
    const { theme } = this;
    const scheme = this.detector.capabilities.colorScheme ?? 'dark';
    this.display.renderer.theme = theme && !('role' in theme) ? theme[scheme] : theme;
  }

  private get answersQueries(): boolean {
    return this.backend.answersQueries ?? true;
  }

  private measure(): Size {
    const { width, height } = this.backend.size();
    return { width: toCells(width, "The backend's width"), height: toCells(height, "The backend's height") };
  }

  private newReader(onEvent: (event: TuiEvent) => void): InputReader {
    const { keyReleases, escapeTimeout } = this.options;
    const { clock, detector } = this;
    const { probe } = detector;
    return new InputReader({
      clock,
      keyReleases,
      escapeTimeout,
      onEvent,
      onReply: (reply) => this.onReply(reply),
      shiftsKeypadEnter: () => detector.capabilities.name?.startsWith('Konsole') === true,
      awaitsReplies: () => probe.unanswered > 0,
      // Under the kitty protocol the Esc key has a sequence of its own.
      doubtsEscape: () => (detector.capabilities.kittyKeyboard && probe.hasAnswered) || probe.isAnswering,
    });
  }

  private async record(path: string): Promise<void> {
    const { CastFile } = await import('./recording/cast-file.js');
    const { Recorder } = await import('./recording/recorder.js');
    const warn = (message: string) => this.printer.capture('stderr', `${message}\n`);
    const file = new CastFile(path, this.display.size, this.backend.env, this.clock, warn);
    this.recorder = new Recorder(file, this.clock, (event) => this.dispatch(event));
    this.outbox.tap = (bytes) => file.output(bytes);
  }

  private onInput(input: TuiEvent): void {
    const { inline } = this.display;
    let event: TuiEvent | undefined = input;
    if (input.type === 'mouse') {
      if (!this.lifecycle.held) return;
      if (inline && this.answersQueries) event = inline.translate(input);
    }
    if (!event || this.lifecycle.closed) return;
    if (this.recorder) this.recorder.input(event);
    else this.dispatch(event);
  }

  private dispatch(event: TuiEvent): void {
    if (this.lifecycle.closed) return;
    if (event.type === 'key' && event.ctrl && !event.alt && !event.super && this.options.signalKeys !== false) {
      if (event.key === 'c') return void this.lifecycle.close();
      if (event.key === 'z' && this.backend.host?.stopJob) return void this.lifecycle.suspend();
    }
    this.hub.push(event);
  }

  private onReply(reply: TerminalReply): void {
    if (reply.type === 'cursor-position') this.positionReceivers.shift()?.(reply);
    else if (reply.type === 'resize') this.resizeIfChanged({ width: reply.width, height: reply.height });
    else this.detector.receive(reply, this.display.size);
    this.lifecycle.replied();
  }

  private onCapabilities(before: Capabilities): void {
    const { capabilities } = this.detector;
    this.display.renderer.capabilities = capabilities;
    this.applyTheme();
    this.display.sendControls();
    if (capabilities !== before) this.hub.wake();
    const scheme = capabilities.colorScheme;
    if (scheme && scheme !== before.colorScheme) this.onInput({ type: 'color-scheme', scheme });
  }

  private resizeIfChanged(size: Size): void {
    if (!sameSize(size, this.display.size)) this.resize(size);
  }

  private resize(size: Size): void {
    if (this.lifecycle.closed) return;
    const changed = !sameSize(size, this.display.size);
    if (changed) this.recorder?.file.resize(size);
    this.display.resize(size);
    // A change of font size comes as a resize.
    this.detector.probe.askAgain('pixels');
    this.display.sendControls();
    if (changed) this.hub.push({ type: 'resize', ...size });
  }

  private takeControls(): string {
    const { wishes, detector, clipboard } = this;
    this.reporting ||= wishes.mouse || wishes.keyReleases;
    this.clipboard = '';
    return (
      this.modes.update(wishes, detector.capabilities, detector.reports, detector.foundOn) +
      clipboard +
      detector.probe.takeQueries(this.display.size, this.expectPosition)
    );
  }

  private readonly expectPosition = (receive: (position: Position) => void): void => {
    this.reader.expectCursorReport();
    // A terminal that never answers must not make this grow.
    if (this.positionReceivers.push(receive) > 1000) this.positionReceivers.shift();
  };

  private readonly refill = (): void => {
    this.display.send();
    this.printer.forward();
  };

  private enter(): void {
    const size = this.measure();
    const changed = !sameSize(size, this.display.size);
    this.reader.reset();
    this.positionReceivers = [];
    if (changed) {
      this.recorder?.file.resize(size);
      this.display.resize(size);
    }
    this.detector.probe.resume();
    this.display.enter();
    this.hub.resume();
    if (changed) this.hub.push({ type: 'resize', ...size });
  }

  private leave(final: boolean): void {
    const fence = this.reporting && this.answersQueries ? this.detector.probe.fence() : '';
    const farewell = this.clipboard + this.modes.restore() + fence;
    this.reporting = false;
    this.clipboard = '';
    this.hub.pause();
    if (final) this.printer.log.finishLines();
    this.printer.forward(Number.POSITIVE_INFINITY);
    this.display.leave(farewell, final);
  }

  private patience(): number {
    const { unanswered, hasAnswered } = this.detector.probe;
    if (unanswered === 0) return 0;
    if (hasAnswered) return PATIENCE.answering;
    // Over SSH, a terminal that has been silent for a short run is more likely far away than mute.
    const firstReplyDue = this.backend.env.SSH_CONNECTION ? this.openedAt + PATIENCE.answering - this.clock.now() : 0;
    return Math.max(PATIENCE.silent, firstReplyDue);
  }

  /** The exit may have begun in a key's handler, with the reader in the middle of its input: a new one takes over. */
  private deafen(): void {
    this.reader.dispose();
    this.reader = this.newReader(() => {});
  }

  private finish(): void {
    this.reader.dispose();
    this.detector.dispose();
    this.recorder?.close();
    this.printer.finish();
    // After the backend has closed too. A process that is ending never gets there, and runs no more of the app.
    queueMicrotask(() => this.hub.complete());
  }
}

function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}
