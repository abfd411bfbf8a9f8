import { toCells } from '../base/validate.js';
import { type Clock, systemClock } from '../events/clock.js';
import { EventHub } from '../events/event-hub.js';
import type { TerminalReply } from '../events/input-reader.js';
import type { MouseEvent } from '../events/types.js';
import type { Size } from '../render/geometry/rect.js';
import type { Capabilities } from '../render/output/capabilities.js';
import type { Backend } from './backends/backend.js';
import { Detector } from './capabilities/detector.js';
import { Printer } from './capture/printer.js';
import { Display, type InlineViewFactory } from './display.js';
import { InputRouter } from './input-router.js';
import { Lifecycle } from './lifecycle.js';
import { checkTheme, type TuiOptions } from './options.js';
import { Outbox } from './outbox.js';
import type { ScreenReader } from './screen-reader/screen-reader.js';
import { TerminalSetup } from './terminal-setup.js';
import { leaveTypeAhead, takeTypeAhead } from './type-ahead.js';

/** The parts that a `Tui` works with. */
export interface TuiParts {
  readonly clock: Clock;
  readonly hub: EventHub;
  readonly display: Display;
  readonly setup: TerminalSetup;
  readonly printer: Printer;
  readonly lifecycle: Lifecycle;
}

/** Makes the parts of a `Tui` and takes the terminal. If that fails, the backend is closed. */
export async function connect(
  backend: Backend,
  options: TuiOptions,
  inline: InlineViewFactory | undefined,
  reader?: ScreenReader,
): Promise<TuiParts> {
  let connection: Connection | undefined;
  try {
    connection = new Connection(backend, options, inline, reader);
    await connection.start(options);
    return connection;
  } catch (error) {
    if (connection) connection.lifecycle.closeNow(false);
    else backend.close?.();
    throw error;
  }
}

/** Joins the parts to a backend and to each other. */
class Connection implements TuiParts {
  readonly clock: Clock;
  readonly hub: EventHub;
  readonly display: Display;
  readonly setup: TerminalSetup;
  readonly printer: Printer;
  readonly lifecycle: Lifecycle;
  private readonly backend: Backend;
  private readonly outbox: Outbox;
  private readonly detector: Detector;
  private readonly input: InputRouter;
  private started = false;

  /** Checks the options before it touches the backend. */
  constructor(
    backend: Backend,
    options: TuiOptions,
    inline: InlineViewFactory | undefined,
    reader: ScreenReader | undefined,
  ) {
    const { clock = systemClock, mouse = false, keyReleases = false } = options;
    const { pacing, tickRate, frameRate, idleFrameRate } = options;
    const theme = checkTheme(options.theme);
    this.backend = backend;
    this.clock = clock;
    this.hub = new EventHub({ clock, pacing, tickRate, frameRate, idleFrameRate });
    this.detector = new Detector(backend, options, (before) => this.onCapabilities(before));
    this.outbox = new Outbox(backend, clock);
    this.input = new InputRouter(backend, options, this.detector, clock, {
      closed: () => this.lifecycle.closed,
      close: () => void this.lifecycle.close(),
      suspend: () => void this.lifecycle.suspend(),
      locate: (event) => this.locate(event),
      reply: (reply) => this.onReply(reply),
      deliver: (event) => {
        reader?.noteEvent(event, clock.now());
        this.hub.push(event);
      },
    });
    const wanted = { fullscreen: !inline && !reader, showsCursor: !!reader, mouse, keyReleases, title: undefined };
    this.setup = new TerminalSetup(backend, this.detector, clock, wanted, {
      changed: () => this.display.sendControls(),
      expectCursorReport: () => this.input.expectCursorReport(),
    });
    const { hub, setup } = this;
    this.display = new Display(
      this.measure(),
      inline,
      this.outbox,
      clock,
      {
        takeControls: () => setup.takeControls(this.display.size),
        locate: (view) => (setup.mouse && setup.answersQueries ? view.locate(setup.expectPosition) : ''),
        reflowUnknown: () => this.detector.reflowUnknown,
        drawn: (frame) => {
          this.input.frameDrawn(frame.secret);
          hub.renderAt(frame.nextFrameTime);
        },
        changed: () => hub.frameChanged(),
        stale: () => hub.wake(),
      },
      reader,
    );
    this.display.capabilities = this.detector.capabilities;
    this.display.theme = theme;
    this.display.motion = options.motion ?? true;
    this.printer = new Printer(backend, this.display, this.outbox);
    const listener = {
      input: (bytes: Uint8Array) => this.input.feed(bytes),
      resize: () => this.resize(this.measure()),
      drain: () => this.outbox.drained(this.refill),
      end: () => this.lifecycle.closeNow(false),
    };
    this.lifecycle = new Lifecycle(backend, listener, this.outbox, clock, {
      enter: () => this.enter(),
      leave: (reason) => this.leave(reason !== 'hand-off'),
      replyTimeout: () => setup.replyTimeout(),
      holdInput: () => hub.hold(),
      closing: () => this.input.closing(),
      exiting: () => this.input.ignoreEvents(),
      finish: () => this.finish(),
    });
  }

  async start(options: TuiOptions): Promise<void> {
    const { backend, lifecycle, printer, input } = this;
    const path = options.record ?? backend.host?.takeRecordPath();
    if (path !== undefined) {
      this.outbox.tap = await input.record(path, this.display.size, (text) => printer.capture('stderr', `${text}\n`));
    }
    backend.host?.watch({
      exit: () => lifecycle.closeNow(true),
      stop: () => void lifecycle.suspend(),
      resume: () => {
        this.display.inline?.abandon();
        void lifecycle.retake();
      },
      output: options.captureConsole === false ? undefined : (stream, text) => printer.capture(stream, text),
    });
    lifecycle.take();
    this.started = true;
    for (const event of takeTypeAhead(backend)) input.route(event);
  }

  private measure(): Size {
    const { width, height } = this.backend.size();
    return { width: toCells(width, "The backend's width"), height: toCells(height, "The backend's height") };
  }

  private locate(event: MouseEvent): MouseEvent | undefined {
    this.backend.reportRead?.();
    if (!this.lifecycle.held) return undefined;
    const { inline } = this.display;
    const inView = inline && this.setup.answersQueries ? inline.translate(event) : event;
    return inView && this.display.toLogical(inView);
  }

  private onReply(reply: TerminalReply): void {
    this.backend.reportRead?.();
    if (reply.type === 'cursor-position') this.setup.receivePosition(reply);
    else if (reply.type !== 'resize') this.detector.receive(reply, this.display.size);
    else if (this.backend.requestSize) this.backend.requestSize(reply);
    else if (!sameSize(reply, this.display.size)) this.resize({ width: reply.width, height: reply.height });
    this.lifecycle.replied();
  }

  private onCapabilities(before: Capabilities): void {
    const { capabilities } = this.detector;
    this.display.capabilities = capabilities;
    this.display.sendControls();
    if (capabilities !== before) this.hub.wake();
    const scheme = capabilities.colorScheme;
    if (scheme && scheme !== before.colorScheme) this.input.route({ type: 'color-scheme', scheme });
  }

  private resize(size: Size): void {
    if (this.lifecycle.closed) return;
    const changed = !sameSize(size, this.display.size);
    if (changed) this.input.resized(size);
    this.display.resize(size);
    // A change of font size comes as a resize.
    this.detector.probe.askAgain('pixels');
    this.display.sendControls();
    if (changed) this.hub.push({ type: 'resize', ...size });
  }

  private readonly refill = (): void => {
    this.display.send();
    this.printer.forward();
  };

  private enter(): void {
    const size = this.measure();
    const changed = !sameSize(size, this.display.size);
    this.input.reset();
    if (changed) {
      this.input.resized(size);
      this.display.resize(size);
    }
    this.setup.enter();
    this.display.enter();
    this.hub.resume();
    if (changed) this.hub.push({ type: 'resize', ...size });
  }

  private leave(final: boolean): void {
    const restore = this.setup.leave();
    this.hub.pause();
    this.printer.flush(final);
    this.display.leave(restore, final);
  }

  private finish(): void {
    this.input.dispose();
    this.detector.dispose();
    this.printer.finish();
    if (this.started) leaveTypeAhead(this.backend, [this.hub.unread, this.input.late]);
    // This runs after the backend has closed too. A process that is ending never gets there, and runs no more of the app.
    queueMicrotask(() => this.hub.complete());
  }
}

function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}
