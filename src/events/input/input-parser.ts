import type { TuiEvent } from '../types.js';
import { ALT, decodeCsiKey, decodePlainKey, decodeSs3Key, keyEvent, SHIFT } from './decode-key.js';
import { decodeMouse } from './decode-mouse.js';
import { PasteCollector } from './paste-collector.js';
import { decodeCsiReply, decodeStringReply, type TerminalReply } from './replies.js';

const MAX_SEQUENCE_BYTES = 1024 * 1024;

const ESC = 0x1b;
const BEL = 0x07;
export const CTRL_H = 0x08;
const DEL = 0x7f;
/** No key, mouse report or reply that we read from a CSI sequence is longer. */
const MAX_DECODED_CSI = 4096;
/** What may follow the introducer of an OSC, DCS or APC reply. Anything else makes the introducer an Alt key. */
const STRING_STARTS: Readonly<Record<string, string>> = { ']': '0123456789', P: '>!01', _: 'G' };
/** Beginnings that only a terminal writes. */
const REPORT_START = /^(\[[<?]\d|\[\d+;|\]\d+;|P>\||_Gi=)$/;

type State = 'ground' | 'utf8' | 'escape' | 'csi' | 'ss3' | 'x10-mouse' | 'string' | 'string-escape' | 'paste';

/**
 * What the parser waits for. `key`: the bytes so far are a key, unless more follow at once. `sequence` and `paste`:
 * the rest is on its way. `doubt`: the bytes may be a key, but are more likely a stalled sequence. `expired`: the wait
 * ran out, but the rest would still be understood.
 */
export type Wait = 'nothing' | 'key' | 'sequence' | 'paste' | 'doubt' | 'expired';

export interface ParserSink {
  onEvent(event: TuiEvent): void;
  onReply(reply: TerminalReply): void;
  /** Whether a stall after ESC and this introducer, which may be empty, is more likely a report than a key. */
  doubts?(introducer: string): boolean;
  /** Whether `SS3 M`, which is the keypad's Enter elsewhere, stands for Shift+Enter, as in Konsole. */
  shiftsKeypadEnter?(): boolean;
  /** Whether this byte, `^H` or DEL, is plain Backspace. If not, it is Ctrl+Backspace. By default only DEL is. */
  isBackspace?(byte: number): boolean;
}

/**
 * Turns a terminal's bytes into events and replies, however they are split. It knows no time: its owner reads `wait`
 * and calls `expire()` when that has lasted too long.
 *
 * An expired sequence is not forgotten at once. What follows is held on trial: if it completes something that we know,
 * it counts as that, and otherwise it is read again as typing. So a report that stalls on the way never becomes text.
 * If it expires after one or two bytes, they are a key as well; where that is in doubt, the key too awaits the trial.
 */
export class InputParser {
  private readonly sink: ParserSink;
  private readonly paste: PasteCollector;
  private state: State = 'ground';
  /** The bytes after ESC, one character each. */
  private sequence = '';
  private overflowed = false;
  /** `ALT` if an extra ESC came before the present sequence or character. */
  private prefix = 0;
  /** The bytes since the sequence expired, or `undefined` if it has not. */
  private trial: number[] | undefined;
  /** The key that the expired bytes were, unless the trial shows otherwise. */
  private doubtedKey: TuiEvent | undefined;
  private codePoint = 0;
  private missingBytes = 0;
  private smallestCodePoint = 0;
  private cursorReportsDue = 0;

  constructor(sink: ParserSink) {
    this.sink = sink;
    this.paste = new PasteCollector((event) => sink.onEvent(event));
  }

  get wait(): Wait {
    if (this.state === 'ground' || this.state === 'utf8') return 'nothing';
    if (this.state === 'paste') return 'paste';
    if (this.doubtedKey) return 'doubt';
    if (this.trial) return this.trial.length > 0 ? 'key' : 'expired';
    return this.sequence.length <= 1 && !this.overflowed ? 'key' : 'sequence';
  }

  feed(bytes: Uint8Array): void {
    let index = 0;
    while (index < bytes.length) {
      if (this.state !== 'paste') {
        this.step(bytes[index++]);
        continue;
      }
      index = this.paste.take(bytes, index);
      if (index < 0) return;
      this.state = 'ground';
      this.paste.finish();
    }
  }

  /** Ends the present wait. */
  expire(): void {
    const wait = this.wait;
    if (wait === 'nothing') return;
    if (wait === 'paste') {
      this.state = 'ground';
      this.feed(this.paste.finish());
      if (this.state !== 'ground') this.trial = [];
    } else if (wait === 'doubt' && this.trial?.length === 0) this.emitDoubtedKey();
    else if (this.trial) this.abandon();
    else {
      this.trial = [];
      if (wait === 'key') {
        this.emitPrefix();
        this.doubtedKey = this.ambiguousKey();
        if (!this.sink.doubts?.(this.sequence)) this.emitDoubtedKey();
      }
      this.prefix = 0;
    }
  }

  /** Forgets whatever is half read. A paste is delivered as far as it came. */
  discard(): void {
    if (this.state === 'paste') this.expire();
    this.reset();
  }

  /** Reads what comes next as the rest of a paste that had expired. */
  resumePaste(): void {
    this.reset();
    this.state = 'paste';
  }

  /** Makes the next `CSI 1;2 R` a cursor report rather than Shift+F3. */
  expectCursorReport(): void {
    this.cursorReportsDue++;
  }

  private step(byte: number): void {
    this.trial?.push(byte);
    const state = this.state;
    if (state === 'ground') this.begin(byte, 0);
    else if (state === 'csi') this.inCsi(byte);
    else if (state === 'escape') this.afterEscape(byte);
    else if (state === 'utf8') this.inCharacter(byte);
    else if (state === 'ss3') this.inSs3(byte);
    else if (state === 'x10-mouse') this.inX10Mouse(byte);
    else if (state === 'string') this.inString(byte);
    else this.afterEscapeInString(byte);
  }

  private begin(byte: number, prefix: number): void {
    if (byte === ESC) this.state = 'escape';
    else if (byte === CTRL_H || byte === DEL) {
      const isPlain = this.sink.isBackspace?.(byte) ?? byte === DEL;
      this.emit(decodePlainKey(isPlain ? DEL : CTRL_H, prefix));
    } else if (byte < 0x80) this.emit(decodePlainKey(byte, prefix));
    else if (byte >= 0xc2 && byte <= 0xf4) {
      this.state = 'utf8';
      this.prefix = prefix;
      this.missingBytes = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
      this.smallestCodePoint = byte < 0xe0 ? 0x80 : byte < 0xf0 ? 0x800 : 0x10000;
      this.codePoint = byte & (0x3f >> this.missingBytes);
    }
  }

  private inCharacter(byte: number): void {
    const prefix = this.prefix;
    if ((byte & 0xc0) !== 0x80) {
      this.reset();
      this.step(byte);
      return;
    }
    this.codePoint = (this.codePoint << 6) | (byte & 0x3f);
    if (--this.missingBytes > 0) return;
    this.reset();
    if (this.codePoint >= this.smallestCodePoint) this.emit(decodePlainKey(this.codePoint, prefix));
  }

  private afterEscape(byte: number): void {
    const character = String.fromCharCode(byte);
    // Esc and then O is everyday typing in a modal editor, so SS3 is not waited for after an expiry.
    if (character === '[' || character in STRING_STARTS || (character === 'O' && !this.trial)) {
      this.state = character === '[' ? 'csi' : character === 'O' ? 'ss3' : 'string';
      this.sequence = character;
    } else if (this.trial) this.abandon();
    else if (byte === ESC) {
      this.emitPrefix();
      this.prefix = ALT;
    } else {
      this.emitPrefix();
      this.reset();
      this.begin(byte, ALT);
    }
  }

  private inCsi(byte: number): void {
    const character = String.fromCharCode(byte);
    const isFirst = this.sequence === '[';
    if (byte < 0x20 || byte > 0x7e) this.abandon(byte);
    else if (isFirst && character === 'M') {
      this.state = 'x10-mouse';
      this.append(character);
    } else if (isFirst && character === '[') this.append(character);
    else if (byte >= 0x40 || (character === '$' && this.sequence.length <= 3 && /^\[\d+$/.test(this.sequence))) {
      this.finishCsi(character);
    } else this.append(character);
  }

  private finishCsi(final: string): void {
    // Once `ESC [` has counted as Alt+[, one letter after it is far more likely to be typing.
    const isTyping = this.trial?.length === 1 && this.sequence === '[' && !this.doubtedKey;
    const isReadable = !isTyping && !this.overflowed && this.sequence.length <= MAX_DECODED_CSI;
    if (!isReadable || !this.dispatchCsi(this.sequence.slice(1), final)) this.abandon();
  }

  /** Returns whether the sequence is one that we know. */
  private dispatchCsi(body: string, final: string): boolean {
    const mouse = (final === 'M' || final === 'm') && /^(<?)(\d{1,3});(-?\d{1,6});(-?\d{1,6});?$/.exec(body);
    if (mouse) {
      const code = Number(mouse[2]) - (mouse[1] ? 0 : 32);
      this.complete(decodeMouse(code, Number(mouse[3]), Number(mouse[4]), final === 'm'));
    } else if (body === '' && (final === 'I' || final === 'O'))
      this.complete({ type: 'focus', focused: final === 'I' });
    else if (final === '~' && (body === '200' || body === '201')) {
      this.complete(undefined);
      if (body === '200') this.state = 'paste';
    } else {
      const isCursorReport = final === 'R' && body !== '' && (this.cursorReportsDue > 0 || body === '1;1');
      const keys = isCursorReport ? undefined : decodeCsiKey(body, final, this.prefix);
      const reply = keys ? undefined : decodeCsiReply(body, final);
      if (reply) this.completeReply(reply);
      else if (!keys) return false;
      else {
        this.reset();
        for (const key of keys) this.emit(key);
      }
    }
    return true;
  }

  private inSs3(byte: number): void {
    const character = String.fromCharCode(byte);
    if (/[\d;]/.test(character) && this.sequence.length < 6) {
      this.append(character);
      return;
    }
    const isTyping = this.trial && !this.doubtedKey;
    const shift = character === 'M' && this.sink.shiftsKeypadEnter?.() ? SHIFT : 0;
    const key = isTyping ? undefined : decodeSs3Key(this.sequence.slice(1), character, this.prefix | shift);
    if (key) {
      this.reset();
      this.emit(key);
    } else this.abandon(byte);
  }

  private inX10Mouse(byte: number): void {
    // xterm sends 0 for a position too large for a byte.
    if (byte !== 0 && byte < 0x20) {
      this.abandon(byte);
      return;
    }
    this.append(String.fromCharCode(byte));
    if (this.sequence.length < 5) return;
    const [code, column, row] = [2, 3, 4].map((index) => (this.sequence.charCodeAt(index) || 255) - 32);
    this.complete(decodeMouse(code, column, row, false));
  }

  private inString(byte: number): void {
    const character = String.fromCharCode(byte);
    if (this.sequence.length === 1 && !STRING_STARTS[this.sequence].includes(character)) this.abandon(byte);
    else if (byte === BEL) this.finishString();
    else if (byte === ESC) this.state = 'string-escape';
    else if (byte < 0x20) this.abandon(byte);
    else this.append(character);
  }

  private afterEscapeInString(byte: number): void {
    if (byte === 0x5c) this.finishString();
    else if (this.trial) this.abandon();
    else {
      this.abandon(ESC);
      this.step(byte);
    }
  }

  private finishString(): void {
    if (this.overflowed) this.complete(undefined);
    else this.completeReply(decodeStringReply(Buffer.from(this.sequence, 'latin1').toString('utf8')));
  }

  private append(character: string): void {
    if (this.overflowed) {
      if (this.trial && this.trial.length > MAX_DECODED_CSI) this.trial = undefined;
    } else if (this.sequence.length < MAX_SEQUENCE_BYTES) {
      this.sequence += character;
      if (this.trial && this.sequence.length < 8 && REPORT_START.test(this.sequence) && this.trial.length > 1) {
        this.trial = this.doubtedKey = undefined;
      }
    } else {
      this.overflowed = true;
      this.sequence = '..';
      this.trial = this.doubtedKey = undefined;
      const message = 'A control sequence over 1 MiB was refused.';
      this.emit({ type: 'input-refused', reason: 'sequence-too-long', message });
    }
  }

  /** Gives up on the sequence. `unused` is a byte that turned out not to belong to it. */
  private abandon(unused?: number): void {
    const again = this.trial ?? (unused === undefined ? [] : [unused]);
    this.emitPrefix();
    if (this.trial) this.emitDoubtedKey();
    else if (unused !== undefined && this.sequence.length === 1) this.emit(this.ambiguousKey());
    this.reset();
    this.feed(Uint8Array.from(again));
  }

  /** Reads ESC, or ESC and an introducer, as the key that sends the same bytes. */
  private ambiguousKey(): TuiEvent | undefined {
    return this.sequence === '' ? keyEvent('escape', 0) : decodePlainKey(this.sequence.charCodeAt(0), ALT);
  }

  private emitDoubtedKey(): void {
    const key = this.doubtedKey;
    this.doubtedKey = undefined;
    this.emit(key);
  }

  /** An extra ESC before anything but a key's sequence was the Esc key. */
  private emitPrefix(): void {
    if (this.prefix === 0) return;
    this.prefix = 0;
    this.emit(keyEvent('escape', 0));
  }

  private complete(event: TuiEvent | undefined): void {
    this.emitPrefix();
    this.reset();
    this.emit(event);
  }

  private completeReply(reply: TerminalReply): void {
    this.complete(undefined);
    if (reply.type === 'cursor-position' && this.cursorReportsDue > 0) this.cursorReportsDue--;
    if (reply.type !== 'other') this.sink.onReply(reply);
  }

  private emit(event: TuiEvent | undefined): void {
    if (event) this.sink.onEvent(event);
  }

  private reset(): void {
    this.state = 'ground';
    this.sequence = '';
    this.overflowed = false;
    this.prefix = 0;
    this.trial = this.doubtedKey = undefined;
  }
}
