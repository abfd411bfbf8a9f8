import type { Clock } from '../events/clock.js';
import type { Position, Size } from '../render/geometry/rect.js';
import type { Backend } from './backends/backend.js';
import type { Detector } from './capabilities/detector.js';
import type { PositionReceiver } from './capabilities/probe.js';
import { SCREEN_STRING_BYTES } from './capabilities/terminals.js';
import { type ModeSettings, Modes } from './modes.js';
import { setClipboard, throughScreen } from './sequences.js';

/** How long leaving waits for replies, in milliseconds: from a terminal that has answered before, and one that has not. */
const REPLY_TIMEOUT = { answering: 2500, silent: 300 };
/** A terminal that never answers must not make the list of open cursor queries grow. */
const MAX_CURSOR_QUERIES = 1000;

/** What the setup needs from the rest of the `Tui`. */
export interface SetupOwner {
  /** There are new control sequences to send. */
  changed(): void;
  /** A cursor query is going out. Its reply can look like a key. */
  expectCursorReport(): void;
}

/** All that is sent to the terminal except frames: modes, the title, the clipboard and queries. */
export class TerminalSetup {
  private readonly backend: Backend;
  private readonly detector: Detector;
  private readonly clock: Clock;
  private readonly wanted: ModeSettings;
  private readonly owner: SetupOwner;
  private readonly openedAt: number;
  private readonly modes = new Modes();
  /** The sequence that sets the clipboard, until it is sent. Only the newest matters. */
  private clipboard = '';
  /** Cancels the timer that sends a clipboard which waits for the terminal's first reply. */
  private cancelClipboardTimer: (() => void) | undefined;
  /** Who waits for each cursor query that is out, in order. */
  private positionReceivers: PositionReceiver[] = [];
  /** The terminal has been sending reports that may still be on their way. */
  private reporting = false;

  constructor(backend: Backend, detector: Detector, clock: Clock, wanted: ModeSettings, owner: SetupOwner) {
    this.backend = backend;
    this.detector = detector;
    this.clock = clock;
    this.wanted = wanted;
    this.owner = owner;
    this.openedAt = clock.now();
  }

  get answersQueries(): boolean {
    return this.backend.answersQueries ?? true;
  }

  get mouse(): boolean {
    return this.wanted.mouse;
  }

  set mouse(mouse: boolean) {
    this.wanted.mouse = mouse;
    this.owner.changed();
  }

  setTitle(title: string): void {
    if (title === this.wanted.title) return;
    this.wanted.title = title;
    this.owner.changed();
  }

  /** Returns `false`, and sends nothing, if the terminal could not hold so much. */
  setClipboard(text: string): boolean {
    const sequence = setClipboard(text);
    const { kind, maxStringBytes } = this.detector.probe.traits;
    if (kind !== 'screen' && sequence.length > maxStringBytes) return false;
    this.clipboard = sequence;
    this.owner.changed();
    return true;
  }

  /** The terminal is ours again. Replies to earlier queries went to whoever had it. */
  enter(): void {
    this.positionReceivers = [];
    this.detector.probe.resume();
  }

  /** The mode changes and queries that are due. */
  takeControls(size: Size): string {
    const { wanted, detector } = this;
    this.reporting ||= wanted.mouse || wanted.keyReleases;
    const clipboard = this.holdsClipboard() ? '' : this.takeClipboard();
    return this.modes.update(wanted, detector) + clipboard + detector.probe.takeQueries(size, this.expectPosition);
  }

  /** In a container, only its reply tells that the terminal is GNU screen, which would print most of a long copy. */
  private holdsClipboard(): boolean {
    if (this.clipboard.length <= SCREEN_STRING_BYTES || !this.backend.host) return false;
    const { awaitsFirstAnswer, traits } = this.detector.probe;
    const wait = this.openedAt + REPLY_TIMEOUT.answering - this.clock.now();
    if (!awaitsFirstAnswer || traits.kind === 'screen' || wait <= 0) return false;
    this.cancelClipboardTimer?.();
    this.cancelClipboardTimer = this.clock.after(wait, () => this.owner.changed());
    return true;
  }

  /** GNU screen does not know the sequence, but hands it on if it is asked to. */
  private takeClipboard(): string {
    const { clipboard } = this;
    if (clipboard === '') return '';
    const { kind, maxStringBytes } = this.detector.probe.traits;
    this.cancelClipboardTimer?.();
    this.clipboard = '';
    return kind === 'screen' ? throughScreen(clipboard, maxStringBytes) : clipboard;
  }

  /** The sequences that restore the terminal. If reports may be on their way, a last query marks their end. */
  leave(): string {
    const readsReplies = this.answersQueries && (this.backend.host?.canReadReplies() ?? true);
    const fence = this.reporting && readsReplies ? this.detector.probe.fence() : '';
    const restore = this.takeClipboard() + this.modes.restore() + fence;
    this.reporting = false;
    return restore;
  }

  /** How long to wait for the replies that are on their way, in milliseconds; 0 if there are none. */
  replyTimeout(): number {
    const { unanswered, hasAnswered } = this.detector.probe;
    if (unanswered === 0) return 0;
    if (hasAnswered) return REPLY_TIMEOUT.answering;
    // Over SSH, a terminal that has been silent for a short run is more likely far away than unable to answer.
    const firstReplyDue = this.backend.env.SSH_CONNECTION ? this.openedAt + REPLY_TIMEOUT.answering : 0;
    return Math.max(REPLY_TIMEOUT.silent, firstReplyDue - this.clock.now());
  }

  readonly expectPosition = (receive: PositionReceiver): void => {
    this.owner.expectCursorReport();
    if (this.positionReceivers.push(receive) > MAX_CURSOR_QUERIES) this.positionReceivers.shift();
  };

  receivePosition(position: Position): void {
    while (this.positionReceivers.shift()?.(position) === false);
  }
}
