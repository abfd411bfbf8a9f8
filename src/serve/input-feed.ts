import type { Clock } from '../events/clock.js';
import { type Limits, TokenBucket } from './limits.js';

const ESC = 0x1b;
const SLICE_BYTES = 32;
const SMALL_CHUNK = 1024;
/**
 * A session's turn ends after whichever of these comes first. An app may draw after every key, and may do so later, so
 * time alone would not bound the work.
 */
const TURN = { milliseconds: 2, messages: 64, bytes: 16_384 };
/** Where pastes are not marked, text is gathered until a pause and may then all be keys. A pause is forced this often. */
const BURST = { bytes: 1024, pause: 20 };

/** Who the input is for. */
export interface InputTarget {
  /** Whether it takes input now. */
  isReading(): boolean;
  marksPastes(): boolean;
  read(bytes: Uint8Array): void;
  /** A limit was passed. */
  refuse(message: string): void;
}

/** Holds a visitor's input to its limits, and passes it on in slices, so that a flood delays no other session. */
export class InputFeed {
  private readonly limits: Limits;
  private readonly clock: Clock;
  private readonly target: InputTarget;
  private readonly bucket: TokenBucket;
  private chunks: Buffer[] = [];
  private waitingBytes = 0;
  /** The size so far of the key, paste or report that is being read. */
  private messageBytes = 0;
  private messagesInTurn = 0;
  private cancelTurn: (() => void) | undefined;
  private stopped = false;

  constructor(limits: Limits, clock: Clock, target: InputTarget) {
    this.limits = limits;
    this.clock = clock;
    this.target = target;
    this.bucket = new TokenBucket(limits.inputRate, limits.messageSize + limits.inputRate);
  }

  push(bytes: Buffer): void {
    if (this.stopped || bytes.length === 0) return;
    this.waitingBytes += bytes.length;
    if (this.waitingBytes > this.limits.messageSize) this.refuseSize();
    else if (this.charge(bytes.length)) {
      // Small messages are joined and copied, so that memory follows the bytes and not their number.
      const joins = this.chunks.length > 0 && this.chunks[this.chunks.length - 1].length < SMALL_CHUNK;
      this.chunks.push(Buffer.concat([...(joins ? this.chunks.splice(-1) : []), bytes]));
      this.resume();
    }
  }

  /** Counts bytes against the rate. Returns whether they are within it. */
  charge(bytes: number): boolean {
    if (this.stopped) return false;
    if (this.bucket.spend(bytes) === 0) return true;
    this.refuse(`Too much input: the limit is ${this.limits.inputRate} bytes a second.`);
    return false;
  }

  /** The input so far has made an event or a report. */
  messageEnded(): void {
    this.messagesInTurn++;
    this.messageBytes = 0;
  }

  resume(): void {
    if (!this.cancelTurn) this.takeTurn();
  }

  stop(): void {
    this.stopped = true;
    this.chunks = [];
    this.cancelTurn?.();
  }

  private readonly takeTurn = (): void => {
    const { target } = this;
    this.cancelTurn = undefined;
    if (this.chunks.length === 0 || !target.isReading()) return;
    const marksPastes = target.marksPastes();
    const most = marksPastes ? TURN.bytes : BURST.bytes;
    const deadline = this.clock.now() + TURN.milliseconds;
    const hasTime = (): boolean => this.messagesInTurn < TURN.messages && this.clock.now() < deadline;
    this.messagesInTurn = 0;
    let fed = 0;
    do {
      const slice = this.takeSlice();
      fed += slice.length;
      this.messageBytes += slice.length;
      if (this.messageBytes > this.limits.messageSize) this.refuseSize();
      else target.read(slice);
    } while (fed < most && hasTime() && this.chunks.length > 0 && target.isReading());
    // Also with nothing left: one read of the socket can hold thousands of small messages.
    const pause = !marksPastes && this.messageBytes >= BURST.bytes ? BURST.pause : 0;
    if (!this.stopped) this.cancelTurn = this.clock.after(pause, this.takeTurn);
  };

  private takeSlice(): Buffer {
    const [chunk] = this.chunks;
    let end = chunk.length;
    if (end > SLICE_BYTES) {
      // Half of a sequence could time out on a busy server, and be read as the Esc key.
      const lastEscape = chunk.subarray(0, SLICE_BYTES + 1).lastIndexOf(ESC);
      end = lastEscape > 0 ? lastEscape : SLICE_BYTES;
      this.chunks[0] = chunk.subarray(end);
    } else this.chunks.shift();
    this.waitingBytes -= end;
    return chunk.subarray(0, end);
  }

  private refuseSize(): void {
    this.refuse(`Too much input at once: the limit is ${this.limits.messageSize} bytes.`);
  }

  private refuse(message: string): void {
    this.stop();
    this.target.refuse(message);
  }
}
