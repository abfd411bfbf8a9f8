import type { Clock } from '../events/clock.js';
import type { Size } from '../render/geometry/rect.js';
import type { Backend, BackendListener, Environment } from '../tui/backends/backend.js';
import { FlowControl, STATUS_QUERY } from './flow-control.js';
import { InputFeed } from './input-feed.js';
import type { Limits } from './limits.js';
import { ignore } from './sockets.js';

/** Each resize repaints the screen and may take new memory, so there is at most one in this many milliseconds. */
const RESIZE_INTERVAL = 50;
/** What a resize counts as against the input rate, in bytes. */
const RESIZE_COST = 16;
/** How long a blocked session waits before it asks again, in case a reply was lost. The wait doubles each time. */
const FIRST_RETRY = 2000;
/** How long the end of a session waits for the terminal's last reply, in milliseconds. */
const LAST_REPLY_TIMEOUT = 1500;
/** A terminal is given up when this many characters of inserted lines wait, and it has taken nothing for this long. */
const BEHIND = { characters: 4_000_000, milliseconds: 1000 };

/** The way to a visitor's terminal: an SSH channel or a WebSocket. */
export interface Transport {
  /** Sends bytes. Calls `done`, never before it returns, when they no longer take memory of ours. */
  write(bytes: Buffer, done: () => void): void;
  /** Shows the visitor why the session ends. */
  say(message: string): void;
  close(exitCode: number): void;
}

/** A visitor's terminal, as its connection describes it. */
export interface RemoteTerminal {
  readonly transport: Transport;
  readonly env: Environment;
  readonly size: Size;
}

/** What the backend needs of its session. */
export interface BackendOwner {
  readonly clock: Clock;
  readonly handOffRefusal: string | undefined;
  marksPastes(): boolean;
  /** The visitor has passed a limit. */
  refuse(message: string): void;
}

/** A terminal that is far away and not trusted: its input and size are bounded, and it sets the pace of frames. */
export class RemoteBackend implements Backend {
  readonly env: Environment;
  readonly queuesWrites = true;
  readonly handOffRefusal: string | undefined;
  readonly feed: InputFeed;
  private readonly transport: Transport;
  private readonly limits: Limits;
  private readonly clock: Clock;
  private readonly owner: BackendOwner;
  private readonly flow = new FlowControl();
  private listener: BackendListener | undefined;
  private current: Size;
  private requested: Size | undefined;
  private writesInFlight = 0;
  private owesDrain = false;
  private lastWriteAt = 0;
  private paced = true;
  private hungUp = false;
  private cancelResize: (() => void) | undefined;
  private cancelRetry: (() => void) | undefined;
  private onCaughtUp: (() => void) | undefined;

  constructor({ transport, env, size }: RemoteTerminal, limits: Limits, owner: BackendOwner) {
    this.transport = transport;
    this.env = env;
    this.current = size;
    this.limits = limits;
    this.clock = owner.clock;
    this.owner = owner;
    this.handOffRefusal = owner.handOffRefusal;
    this.feed = new InputFeed(limits, owner.clock, {
      isReading: () => this.listener !== undefined,
      marksPastes: () => owner.marksPastes(),
      read: (bytes) => this.listener?.input(bytes),
      refuse: (message) => owner.refuse(message),
    });
  }

  size(): Size {
    return this.current;
  }

  attach(listener: BackendListener): void {
    this.listener = listener;
    this.clock.after(0, () => this.feed.resume());
  }

  detach(): void {
    this.listener = undefined;
  }

  write(bytes: Uint8Array): boolean {
    // The session ended while its `Tui` was opening. Whatever that set up now might never be restored.
    if (this.hungUp) return true;
    this.writesInFlight++;
    this.owesDrain = true;
    this.lastWriteAt = this.clock.now();
    this.transport.write(this.paced ? this.flow.withQuery(bytes) : Buffer.from(bytes), this.onWritten);
    return false;
  }

  close(): void {
    this.feed.stop();
    this.cancelResize?.();
    this.cancelRetry?.();
  }

  /** A window that grows past the limits keeps its session, and the app fills only a part of it. */
  requestSize({ width, height }: Size): void {
    if (width < 1 || height < 1 || !this.feed.charge(RESIZE_COST)) return;
    this.requested = { width: Math.min(width, this.limits.width), height: Math.min(height, this.limits.height) };
    if (!this.cancelResize) this.applySize();
  }

  reportRead(): void {
    this.feed.messageEnded();
  }

  linesWaiting(characters: number): void {
    const isStalled = this.owesDrain && this.clock.now() - this.lastWriteAt > BEHIND.milliseconds;
    if (!isStalled || characters < BEHIND.characters) return;
    this.clock.after(0, () => this.owner.refuse('Your terminal has fallen too far behind.'));
  }

  receive(bytes: Buffer): void {
    const input = this.flow.withoutReplies(bytes);
    this.progress();
    this.feed.push(input);
  }

  inputEnded(): void {
    this.flow.inputEnded();
    this.progress();
  }

  /** Closing has begun. What restores the terminal must not wait for a reply. */
  stopPacing(): void {
    this.paced = false;
    this.clock.after(0, () => this.progress());
  }

  /** Has the `Tui` restore the terminal and close, before this returns. */
  hangUp(): void {
    this.listener?.end();
    this.hungUp = true;
    this.close();
  }

  /** Waits until all that the terminal was sending has come. Replies, or the rest of a paste, would go to its shell. */
  async discardInput(): Promise<void> {
    const fence = this.flow.fence();
    if (!fence) return;
    this.transport.write(fence, ignore);
    await new Promise<void>((resolve) => {
      const cancel = this.clock.after(LAST_REPLY_TIMEOUT, resolve);
      this.onCaughtUp = () => {
        cancel();
        resolve();
      };
    });
  }

  private readonly applySize = (): void => {
    const { requested } = this;
    this.requested = this.cancelResize = undefined;
    if (!requested) return;
    this.current = requested;
    this.cancelResize = this.clock.after(RESIZE_INTERVAL, this.applySize);
    this.listener?.resize();
  };

  private readonly onWritten = (): void => {
    this.writesInFlight--;
    this.progress();
  };

  private progress(): void {
    if (this.flow.caughtUp) this.onCaughtUp?.();
    if (!this.owesDrain || this.writesInFlight > 0) return;
    if (this.paced && this.flow.blocked) {
      if (!this.cancelRetry) this.askAgainAfter(FIRST_RETRY);
      return;
    }
    this.cancelRetry?.();
    this.cancelRetry = undefined;
    this.owesDrain = false;
    this.listener?.drain();
  }

  private askAgainAfter(delay: number): void {
    this.cancelRetry = this.clock.after(delay, () => {
      this.transport.write(STATUS_QUERY, ignore);
      this.askAgainAfter(Math.min(delay * 2, 600_000));
    });
  }
}
