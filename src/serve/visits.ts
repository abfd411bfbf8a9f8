import { runAsServer, watchProcess } from './isolation.js';
import { type Limits, Quota, toLimits } from './limits.js';
import { checkServeOptions, type RootFactory, type ServeOptions, type Session } from './options.js';
import type { RemoteTerminal } from './remote-backend.js';
import { type Identity, Visit, type VisitHost } from './visit.js';

export const STOPPING = 'The server is stopping.';

/** The visits of one server, whatever their protocol. */
export class Visits implements VisitHost {
  readonly createRoot: RootFactory<unknown>;
  readonly options: ServeOptions<unknown>;
  readonly limits: Limits;
  private readonly quota: Quota;
  /** A visit stays here until its connection has been told to close. */
  private readonly visits = new Set<Visit>();
  private unwatch: (() => void) | undefined;
  private closing: Promise<void> | undefined;

  constructor(createRoot: RootFactory<unknown>, options: ServeOptions<unknown>) {
    checkServeOptions(createRoot, options);
    this.createRoot = createRoot;
    this.options = options;
    this.limits = toLimits(options.limits);
    this.quota = new Quota(this.limits.sessions, this.limits.sessionsPerAddress);
  }

  get sessions(): Session[] {
    return [...this.visits].map((visit) => visit.session).filter((session) => !session.signal.aborted);
  }

  /**
   * Starts watching the process, once the server listens. Returns the server's `close`. `stopListening` resolves when
   * the last connection has gone.
   */
  open(stopListening: () => Promise<void>): () => Promise<void> {
    const close = (): Promise<void> => {
      this.closing ??= runAsServer(() => this.closeAll(stopListening));
      return this.closing;
    };
    const closeNow = (): void => {
      for (const visit of this.visits) visit.stopNow(STOPPING);
    };
    this.unwatch = watchProcess({ close, closeNow });
    return close;
  }

  /** Starts a visit for someone who has logged in, or tells them why not. */
  admit(identity: Identity, terminal: RemoteTerminal): Visit | undefined {
    const refusal = this.closing ? STOPPING : (this.checkSize(terminal) ?? this.quota.take(identity.address));
    if (refusal) {
      terminal.transport.say(refusal);
      terminal.transport.close(1);
      return undefined;
    }
    const visit = new Visit(this, identity, terminal);
    this.visits.add(visit);
    void visit.done.catch((error) => this.report(error, visit.session)).then(() => this.visits.delete(visit));
    visit.start();
    return visit;
  }

  release(visit: Visit): void {
    this.quota.release(visit.session.address);
  }

  wake(): void {
    for (const visit of this.visits) visit.wake();
  }

  /** `onError` runs as the server's code, so that its own errors do not come back to it. */
  report(error: unknown, session?: Session): void {
    const { onError = printError } = this.options;
    runAsServer(async () => onError(error, session)).catch((failure) => console.error('onError failed:', failure));
  }

  private checkSize({ size }: RemoteTerminal): string | undefined {
    const { width, height } = this.limits;
    if (size.width <= width && size.height <= height) return undefined;
    return `Your terminal is too large: it has ${size.width} x ${size.height} cells, and the limit is ${width} x ${height}.`;
  }

  private async closeAll(stopListening: () => Promise<void>): Promise<void> {
    const stopped = stopListening();
    // An app that hears of its end may call `close` again, which must find this call's promise.
    await undefined;
    for (const visit of this.visits) visit.stop(STOPPING);
    await Promise.allSettled([stopped, ...[...this.visits].map((visit) => visit.done)]);
    this.unwatch?.();
  }
}

function printError(error: unknown, session: Session | undefined): void {
  if (session) console.error('The session from %s failed:', session.address, error);
  else console.error(error);
}
