import type { Clock } from '../../events/clock.js';
import { EventQueue } from '../../events/event-queue.js';
import { isKeyName } from '../../events/keys.js';
import type { TuiEvent } from '../../events/types.js';
import type { CastFile } from './cast-file.js';
import { encodeEvent } from './encode-event.js';

const MASK = '*';

/** An event whose secrecy only the next frame can settle. */
interface Undecided {
  readonly event: TuiEvent;
  /** The frame before it was secret. */
  readonly wasSecret: boolean;
  /** A frame was drawn between it and the event before. */
  readonly followsFrame: boolean;
}

/**
 * Records input without its secrets. Only a frame tells whether a secret field has the focus, and a burst of keys can
 * enter such a field, fill it and leave it between two frames. So each event that carries text waits until the app has
 * been asked for a frame, and is masked if that frame is secret.
 */
export class Recorder {
  readonly file: CastFile;
  private readonly clock: Clock;
  private readonly deliver: (event: TuiEvent) => void;
  private readonly waiting = new EventQueue();
  private undecided: Undecided[] = [];
  /** Keys whose press was masked, so that their release is too, wherever the focus is by then. */
  private readonly maskedKeys = new Set<string>();
  private secret = false;
  private drawnSinceInput = false;
  private drawnOnRequest = false;
  private cancelWait: (() => void) | undefined;

  constructor(file: CastFile, clock: Clock, deliver: (event: TuiEvent) => void) {
    this.file = file;
    this.clock = clock;
    this.deliver = deliver;
  }

  /** Records an event and passes it on, in order, though perhaps a moment later. */
  input(event: TuiEvent): void {
    this.waiting.push(event);
    this.advance();
  }

  /** Takes the events that have not been passed on yet. They are not recorded. */
  takeWaiting(): TuiEvent[] {
    return this.waiting.takeAll();
  }

  frameDrawn(secret: boolean): void {
    this.secret = secret;
    this.drawnSinceInput = this.drawnOnRequest = true;
    for (const { event, wasSecret } of this.undecided.splice(0)) this.write(event, wasSecret || secret);
  }

  close(): void {
    this.cancelWait?.();
    this.cancelWait = () => {};
    for (const { event, wasSecret, followsFrame } of this.undecided.splice(0)) {
      this.write(event, wasSecret || !followsFrame);
    }
    this.file.close();
  }

  private advance(): void {
    while (!this.cancelWait) {
      const event = this.waiting.peek();
      if (!event) return;
      if (carriesText(event)) this.passAfterFrame();
      else this.passNext(true);
    }
  }

  /** One turn for the earlier input to take effect, and one for an app that draws asynchronously. */
  private passAfterFrame(): void {
    this.cancelWait = this.clock.after(0, () => {
      this.drawnOnRequest = false;
      this.cancelWait = this.clock.after(0, () => {
        this.cancelWait = undefined;
        this.passNext(this.drawnOnRequest);
        this.advance();
      });
      this.deliver({ type: 'render' });
    });
  }

  /** Writes before delivering, so that the key that crashes the app is in the file. */
  private passNext(certain: boolean): void {
    const event = this.waiting.shift();
    if (!event) return;
    if (this.undecided.length === 0 && (certain || this.secret)) this.write(event, this.secret);
    else this.undecided.push({ event, wasSecret: this.secret, followsFrame: this.drawnSinceInput });
    this.drawnSinceInput = false;
    this.deliver(event);
  }

  private write(event: TuiEvent, secret: boolean): void {
    let hide = secret;
    if (event.type === 'key' && secret) this.maskedKeys.add(event.key.toLowerCase());
    if (event.type === 'key-release') hide = this.maskedKeys.delete(event.key.toLowerCase()) || secret;
    this.file.input(encodeEvent(hide ? masked(event) : event));
  }
}

/** With Ctrl alone a character is a command. With Alt, or both, some keyboards type text. */
function carriesText(event: TuiEvent): boolean {
  if (event.type === 'paste') return true;
  if (event.type !== 'key' && event.type !== 'key-release') return false;
  const isNamed = event.key !== 'space' && isKeyName(event.key);
  return !isNamed && (!event.ctrl || event.alt);
}

/** The mask keeps the length, which the field shows anyway, so that a replay has the same screens. */
function masked(event: TuiEvent): TuiEvent {
  if (!carriesText(event)) return event;
  if (event.type === 'paste') return { type: 'paste', text: event.text.replace(/[^\n]/gu, MASK) };
  const type = event.type === 'key-release' ? event.type : 'key';
  return { type, key: MASK, ctrl: false, alt: false, shift: false };
}
