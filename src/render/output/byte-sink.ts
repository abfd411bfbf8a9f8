/** Each of 0 to 255 as its digits and a `;`, in one little-endian word. */
const PARAMETERS = new Uint32Array(256);
for (let value = 0; value < 256; value++) {
  const text = `${value};`;
  for (let index = 0; index < text.length; index++) PARAMETERS[value] |= text.charCodeAt(index) << (8 * index);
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

  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafeSlow(Math.max(this.bytes.length * 2, this.length + count));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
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
    this.view.setUint32(this.length, PARAMETERS[selector], true);
    this.view.setUint16(this.length + 3, PARAMETERS[2], true);
    this.length += 5;
    this.smallParameter((rgb >> 16) & 255);
    this.smallParameter((rgb >> 8) & 255);
    this.smallParameter(rgb & 255);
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

  private smallParameter(value: number): void {
    this.view.setUint32(this.length, PARAMETERS[value], true);
    this.length += value > 99 ? 4 : value > 9 ? 3 : 2;
  }
}
