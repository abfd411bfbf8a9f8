import { SELECT_ATTRIBUTES } from './sequences.js';

/** Up to four ASCII characters as one little-endian word, to be written in one step. */
function toWord(text: string): number {
  let word = 0;
  for (let index = 0; index < text.length; index++) word |= text.charCodeAt(index) << (8 * index);
  return word;
}

/** Each of 0 to 255 as its digits and a `;`. */
const PARAMETERS = new Int32Array(256).map((_, value) => toWord(`${value};`));
const PARAMETER_LENGTHS = new Uint8Array(256).fill(2).fill(3, 10).fill(4, 100);
const PAIR_START = toWord('\x1b[38');
const PAIR_MIDDLE = toWord('48');
const RGB_FORM = toWord(';2;');

/** Writes `r;g;b;` and returns where it ends. */
function putChannels(view: DataView, start: number, rgb: number): number {
  const red = (rgb >> 16) & 255;
  const green = (rgb >> 8) & 255;
  const blue = rgb & 255;
  const afterRed = start + PARAMETER_LENGTHS[red];
  const afterGreen = afterRed + PARAMETER_LENGTHS[green];
  view.setInt32(start, PARAMETERS[red], true);
  view.setInt32(afterRed, PARAMETERS[green], true);
  view.setInt32(afterGreen, PARAMETERS[blue], true);
  return afterGreen + PARAMETER_LENGTHS[blue];
}

/** More than a cell takes with its move and its attributes, apart from what `text` writes. */
export const CELL_BYTES = 256;

const ESC = 0x1b;
const BRACKET = 0x5b;

/** One reused array of output. Only `text` checks for room: before the others, call `reserve`. */
export class ByteSink {
  bytes = Buffer.allocUnsafeSlow(16_384);
  length = 0;
  private view = new DataView(this.bytes.buffer);
  private capacity = this.bytes.length;

  reserve(count: number): void {
    if (this.length + count > this.capacity) this.grow(count);
  }

  byte(value: number): void {
    this.bytes[this.length++] = value;
  }

  /** Leaves room for one more cell after the text. */
  text(text: string): void {
    this.reserve(text.length * 3 + CELL_BYTES);
    this.length += this.bytes.write(text, this.length);
  }

  ascii(text: string): void {
    for (let index = 0; index < text.length; index++) this.bytes[this.length++] = text.charCodeAt(index);
  }

  codePoint(code: number): void {
    const { view, length } = this;
    const last = 0x80 | (code & 63);
    if (code < 0x80) {
      this.byte(code);
    } else if (code < 0x800) {
      view.setUint16(length, ((0xc0 | (code >> 6)) << 8) | last);
      this.length += 2;
    } else if (code < 0x10000) {
      view.setInt32(length, 0xe0 | (code >> 12) | ((0x80 | ((code >> 6) & 63)) << 8) | (last << 16), true);
      this.length += 3;
    } else {
      const head = 0xf0 | (code >> 18) | ((0x80 | ((code >> 12) & 63)) << 8);
      view.setInt32(length, head | ((0x80 | ((code >> 6) & 63)) << 16) | (last << 24), true);
      this.length += 4;
    }
  }

  /** Opens a control sequence. Give it parameters, then `finish` it. */
  csi(): void {
    this.bytes[this.length] = ESC;
    this.bytes[this.length + 1] = BRACKET;
    this.length += 2;
  }

  /** A number and a `;`. */
  parameter(value: number): void {
    if (value < 256) this.smallParameter(value);
    else this.ascii(`${value};`);
  }

  /** `38;2;r;g;b;` or its like. */
  rgbParameters(selector: number, rgb: number): void {
    this.smallParameter(selector);
    this.smallParameter(2);
    this.length = putChannels(this.view, this.length, rgb);
  }

  /** The whole sequence that sets an RGB foreground and background. */
  rgbPair(fg: number, bg: number): void {
    const { view, length } = this;
    view.setInt32(length, PAIR_START, true);
    view.setInt32(length + 4, RGB_FORM, true);
    const middle = putChannels(view, length + 7, fg);
    view.setInt16(middle, PAIR_MIDDLE, true);
    view.setInt32(middle + 2, RGB_FORM, true);
    this.length = putChannels(view, middle + 5, bg);
    this.finish(SELECT_ATTRIBUTES);
  }

  /** Ends a control sequence that has parameters: its final byte takes the place of the last `;`. */
  finish(final: number): void {
    this.bytes[this.length - 1] = final;
  }

  /** A sequence with one parameter whose default is 1. */
  command(count: number, final: number): void {
    this.csi();
    if (count === 1) this.length++;
    else this.parameter(count);
    this.finish(final);
  }

  private grow(count: number): void {
    this.capacity = Math.max(this.capacity * 2, this.length + count);
    const larger = Buffer.allocUnsafeSlow(this.capacity);
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  private smallParameter(value: number): void {
    this.view.setInt32(this.length, PARAMETERS[value], true);
    this.length += PARAMETER_LENGTHS[value];
  }
}
