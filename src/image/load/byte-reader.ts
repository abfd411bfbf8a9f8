import { cutOff } from './image-error.js';

/** Reads a file from front to back. Any read past the end says that the file is cut off. */
export class ByteReader {
  readonly bytes: Uint8Array;
  position = 0;
  private readonly format: string;

  constructor(bytes: Uint8Array, format: string) {
    this.bytes = bytes;
    this.format = format;
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  /** Steps over `count` bytes, and returns where they began. */
  skip(count: number): number {
    if (count > this.remaining) throw cutOff(this.format);
    this.position += count;
    return this.position - count;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.position);
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  bigEndian(size: number): number {
    let value = 0;
    for (let at = this.skip(size); at < this.position; at++) value = value * 256 + this.bytes[at];
    return value;
  }

  littleEndian(size: number): number {
    let value = 0;
    for (let start = this.skip(size), at = this.position - 1; at >= start; at--) value = value * 256 + this.bytes[at];
    return value;
  }

  text(length: number): string {
    return textAt(this.bytes, this.skip(length), length);
  }
}

/** A few bytes as Latin-1; fewer where the file ends. */
export const textAt = (bytes: Uint8Array, start: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(start, start + length));
