import type { Size } from '../render/geometry/rect.js';
import { Child } from './child.js';
import { Emulator } from './emulator.js';
import type { Launch } from './launch.js';
import type { Packages } from './packages.js';

/** Reading stops while this much output waits for the emulator: that bounds memory, and the wait after Ctrl+C. */
const MAX_UNPARSED = 32 * 1024;
/** A program that asks and never reads gets no more answers. */
const MAX_UNREAD_REPLIES = 64 * 1024;

export interface EmulatedChildListener {
  /** The screen, and perhaps the title, has changed. */
  onChange(title: string): void;
  /** Comes after all of the program's output is on the screen. */
  onExit(code: number, signal: number): void;
}

/** A program joined to an emulator, and held to the emulator's pace. */
export class EmulatedChild {
  readonly child: Child;
  readonly emulator: Emulator;
  private size: Size;
  private title = '';
  private unparsed = 0;
  private disposed = false;

  constructor(packages: Packages, launch: Launch, size: Size, scrollback: number, listener: EmulatedChildListener) {
    this.size = size;
    this.emulator = new Emulator(packages, size, scrollback, {
      onInput: (bytes, isReply) => {
        if (!isReply || this.child.backlog < MAX_UNREAD_REPLIES) this.child.write(bytes);
      },
      onTitle: (title) => {
        this.title = title;
      },
    });
    this.child = new Child(packages, launch, size, {
      onOutput: (bytes) => this.show(bytes, () => listener.onChange(this.title)),
      // A NUL shows nothing, and takes its turn behind the last output.
      onExit: (code, signal) => this.show(Uint8Array.of(0), () => listener.onExit(code, signal)),
    });
  }

  resize(size: Size): void {
    if (size.width === this.size.width && size.height === this.size.height) return;
    this.size = size;
    this.emulator.resize(size);
    this.child.resize(size);
  }

  dispose(): void {
    this.disposed = true;
    this.child.end();
    this.emulator.dispose();
  }

  private show(bytes: Uint8Array, done: () => void): void {
    if (this.disposed) return;
    this.unparsed += bytes.length;
    if (this.unparsed >= MAX_UNPARSED) this.child.pause();
    this.emulator.write(bytes, () => {
      if (this.disposed) return;
      this.unparsed -= bytes.length;
      if (this.unparsed < MAX_UNPARSED / 2) this.child.resume();
      done();
    });
  }
}
