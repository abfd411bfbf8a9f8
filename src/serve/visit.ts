import { App } from '../app/app.js';
import { checkText, refuse } from '../base/validate.js';
import { type Clock, systemClock } from '../events/clock.js';
import type { TuiEvent } from '../events/types.js';
import type { Size } from '../render/geometry/rect.js';
import { withoutControls } from '../tui/capture/printable.js';
import { deferred } from '../tui/outbox.js';
import { Tui } from '../tui/tui.js';
import { runAs } from './isolation.js';
import { type Limits, showDuration, startDeadline } from './limits.js';
import type { RootFactory, ServeOptions, Session } from './options.js';
import { RemoteBackend, type RemoteTerminal, type Transport } from './remote-backend.js';

/** How long an app may take to end, in milliseconds. After that the visitor is let go without waiting for it. */
const GRACE = 5000;
/** An interval that the app left running could otherwise fill the log. */
const MAX_REPORTS = 10;
const MAX_MESSAGE = 1000;
const NO_HAND_OFF =
  "A served app cannot hand off: the task would run on the server's terminal. The option `handOff: true` allows it.";

/** Who a visitor is. */
export type Identity = Pick<Session, 'user' | 'fingerprint' | 'address'>;

/** What a visit needs of its server. */
export interface VisitHost {
  readonly createRoot: RootFactory<unknown>;
  readonly options: ServeOptions<unknown>;
  readonly limits: Limits;
  report(error: unknown, session: Session): void;
  /** The app has ended, so its place is free. */
  release(visit: Visit): void;
}

/** Runs one visitor's app, from its root component to the exit status. All of the app's code runs as this visit's. */
export class Visit {
  /** What the app sees of it. */
  readonly session: Session;
  /** Resolves when the connection has been told to close. */
  readonly done: Promise<void>;
  private readonly host: VisitHost;
  private readonly transport: Transport;
  private readonly backend: RemoteBackend;
  private readonly ending = new AbortController();
  private readonly appEnded = deferred();
  /** Shared state lets one session start another's timers, which must still run as the other's. */
  private readonly clock: Clock = {
    now: systemClock.now,
    after: (delay, task) => systemClock.after(delay, () => runAs(this, task)),
  };
  private tui: Tui | undefined;
  /** First the idle time, and then the grace. */
  private deadline: NodeJS.Timeout | undefined;
  private message: string | undefined;
  private exitCode = 0;
  private failed = false;
  private reports = 0;

  constructor(host: VisitHost, identity: Identity, terminal: RemoteTerminal) {
    const { transport } = terminal;
    this.host = host;
    this.transport = transport;
    this.session = this.createSession(identity);
    const write: Transport['write'] = (bytes, done) => transport.write(bytes, () => runAs(this, done));
    this.backend = new RemoteBackend({ ...terminal, transport: { ...transport, write } }, host.limits, {
      clock: this.clock,
      handOffRefusal: host.options.handOff ? undefined : NO_HAND_OFF,
      marksPastes: () => this.tui?.capabilities.bracketedPaste !== false,
      refuse: (message) => {
        this.stop(message);
        // Its input is no longer read, so the replies that closing waits for would never come.
        this.backend.hangUp();
      },
    });
    this.done = this.appEnded.promise.then(() => this.finish());
  }

  start(): void {
    runAs(this, () => {
      const { idleTimeout } = this.host.limits;
      this.deadline = startDeadline(idleTimeout, () =>
        this.stop(`Closed after ${showDuration(idleTimeout)} without input.`),
      );
      this.runApp()
        .catch((error) => this.fail(error))
        .finally(this.appEnded.resolve);
    });
  }

  receive(bytes: Buffer): void {
    runAs(this, () => this.backend.receive(bytes));
  }

  resize(size: Size): void {
    runAs(this, () => this.backend.requestSize(size));
  }

  /** The visitor will send no more, but may still be watching. */
  inputEnded(): void {
    runAs(this, () => this.backend.inputEnded());
  }

  /** The connection is gone. */
  lost(): void {
    this.end();
    runAs(this, () => this.backend.hangUp());
    this.inputEnded();
  }

  wake(): void {
    this.tui?.wake();
  }

  fail(error: unknown): void {
    this.failed = true;
    this.message ??= 'The app has stopped because of an error.';
    if (this.reports++ < MAX_REPORTS) this.host.report(error, this.session);
    this.end();
  }

  /** The server ends the session. */
  stop(message: string): void {
    if (this.ending.signal.aborted) return;
    this.failed = true;
    this.end(message);
  }

  /** Does all that can be done before the process ends. */
  stopNow(message: string): void {
    this.stop(message);
    runAs(this, () => this.backend.hangUp());
    if (this.message) this.transport.say(this.message);
    this.transport.close(1);
  }

  private async runApp(): Promise<void> {
    const { session, backend, clock } = this;
    const { createRoot, options } = this.host;
    const root = await createRoot(session);
    const appOptions = typeof options.app === 'function' ? await options.app(session) : options.app;
    const start = await new App(root, appOptions).prepare();
    if (session.signal.aborted) return;
    const tui = await Tui.open({ ...appOptions, backend, clock, signalKeys: false });
    try {
      if (session.signal.aborted) return;
      this.tui = tui;
      tui.signal.addEventListener('abort', () => this.beginEnding());
      const finished = start(tui);
      tui.events$.subscribe((event) => this.onEvent(event));
      await finished;
    } finally {
      await tui.close();
    }
  }

  private onEvent({ type }: TuiEvent): void {
    if (type === 'tick' || type === 'render' || type === 'resize') return;
    this.backend.feed.messageEnded();
    const isActivity = type === 'key' || type === 'paste' || type === 'mouse';
    if (isActivity && !this.ending.signal.aborted) this.deadline?.refresh();
  }

  private end(message?: string): void {
    if (this.ending.signal.aborted) return;
    this.message ??= message;
    runAs(this, () => {
      this.beginEnding();
      if (!this.tui) this.appEnded.resolve();
      // The app ends when its terminal has closed.
      this.tui?.close().catch((error) => this.fail(error));
    });
  }

  private beginEnding(): void {
    if (this.ending.signal.aborted) return;
    clearTimeout(this.deadline);
    this.deadline = setTimeout(this.appEnded.resolve, GRACE);
    this.backend.stopPacing();
    this.ending.abort();
  }

  private async finish(): Promise<void> {
    const { backend, transport } = this;
    runAs(this, () => {
      this.beginEnding();
      backend.hangUp();
    });
    clearTimeout(this.deadline);
    // The app may keep its session for long, which must not keep the screen's buffers.
    this.tui = undefined;
    this.host.release(this);
    if (this.message) transport.say(this.message);
    this.message = '';
    await backend.discardInput();
    transport.close(this.failed ? 1 : this.exitCode);
  }

  private createSession(identity: Identity): Session {
    const visit = this;
    return {
      ...identity,
      signal: this.ending.signal,
      get exitCode() {
        return visit.exitCode;
      },
      set exitCode(code) {
        if (!Number.isInteger(code) || code < 0 || code > 255) refuse('exitCode', 'a whole number from 0 to 255', code);
        visit.exitCode = code;
      },
      close: (message = '') => {
        this.end(withoutControls(checkText(message, 'The message').slice(0, MAX_MESSAGE)) || undefined);
      },
    };
  }
}
