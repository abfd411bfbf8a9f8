/** Asks for the terminal's status. It answers when it has shown everything before. */
export const STATUS_QUERY = Buffer.from('\x1b[5n');
const STATUS_REPLY = Buffer.from('\x1b[0n');

/** A query follows this many writes, or this many bytes. */
const QUERY_AFTER = { writes: 4, bytes: 8192 };
/** Queries that may be unanswered. More than one, so that a distant terminal still gets many frames a second. */
const WINDOW = 4;

/**
 * Tells how far a terminal is behind. Sockets and SSH hide a stall behind megabytes of buffers, so only the terminal's
 * own replies can. A terminal that has never answered is not waited for.
 */
export class FlowControl {
  private answers = false;
  private asked = false;
  private unanswered = 0;
  private writes = 0;
  private bytes = 0;
  /** How much of a reply the input so far ends with. */
  private matched = 0;

  /** Nothing more should be sent until a reply comes. */
  get blocked(): boolean {
    return this.answers && this.unanswered >= WINDOW;
  }

  get caughtUp(): boolean {
    return !this.answers || this.unanswered === 0;
  }

  /** A copy of the bytes to send, with a query after them if one is due. */
  withQuery(bytes: Uint8Array): Buffer {
    this.writes++;
    this.bytes += bytes.length;
    const isDue = this.writes >= QUERY_AFTER.writes || this.bytes >= QUERY_AFTER.bytes;
    if (this.asked && !(this.answers && isDue)) return Buffer.from(bytes);
    return Buffer.concat([bytes, this.query()]);
  }

  /** A query to send now, unless the terminal does not answer. */
  fence(): Buffer | undefined {
    return this.answers ? this.query() : undefined;
  }

  /** The terminal can send no more. */
  inputEnded(): void {
    this.answers = false;
  }

  /** Counts the replies in the input, and returns the rest. A reply in two reads stays, and the parser drops it. */
  withoutReplies(input: Buffer): Buffer {
    const kept: Buffer[] = [];
    let from = 0;
    for (let at = 0; at < input.length; at++) {
      if (input[at] === STATUS_REPLY[this.matched]) this.matched++;
      else this.matched = input[at] === STATUS_REPLY[0] ? 1 : 0;
      if (this.matched < STATUS_REPLY.length) continue;
      this.matched = 0;
      this.answers = true;
      this.unanswered = Math.max(0, this.unanswered - 1);
      const start = at + 1 - STATUS_REPLY.length;
      if (start < 0) continue;
      if (start > from) kept.push(input.subarray(from, start));
      from = at + 1;
    }
    return from === 0 ? input : Buffer.concat([...kept, input.subarray(from)]);
  }

  private query(): Buffer {
    this.asked = true;
    this.unanswered++;
    this.writes = this.bytes = 0;
    return STATUS_QUERY;
  }
}
