import type { Clock } from '../../events/clock.js';
import type { Size } from '../../render/geometry/rect.js';
import type { Environment } from '../backends/backend.js';

// A bundler would hoist an import to the program's start.
const { closeSync, constants, fchmodSync, fstatSync, openSync, writeFileSync } = process.getBuiltinModule('node:fs');

const OWNER_ONLY = 0o600;

/** Writes asciicast v2: a header, then one line for each event, each written at once so that a crash loses none. */
export class CastFile {
  private fd: number | undefined;
  private readonly clock: Clock;
  private readonly start: number;
  private readonly decoder = new TextDecoder();
  private readonly onFailure: (message: string) => void;

  constructor(path: string, size: Size, env: Environment, clock: Clock, onFailure: (message: string) => void) {
    this.clock = clock;
    this.start = clock.now();
    this.onFailure = (reason) => onFailure(`The recording in ${path} stops here: ${reason}`);
    const header = {
      version: 2,
      width: size.width,
      height: size.height,
      timestamp: Math.floor(Date.now() / 1000),
      env: { TERM: env.TERM ?? 'xterm-256color' },
    };
    try {
      this.fd = openSync(path, constants.O_WRONLY | constants.O_CREAT | constants.O_TRUNC, OWNER_ONLY);
      // The mode given to `open` counts only for a file that it creates.
      if (fstatSync(this.fd).isFile()) fchmodSync(this.fd, OWNER_ONLY);
      writeFileSync(this.fd, `${JSON.stringify(header)}\n`);
    } catch (cause) {
      this.close();
      throw new Error(`Cannot record to ${path}: ${(cause as Error).message}`, { cause });
    }
  }

  output(bytes: Uint8Array): void {
    this.append('o', this.decoder.decode(bytes, { stream: true }));
  }

  input(text: string): void {
    this.append('i', text);
  }

  resize({ width, height }: Size): void {
    this.append('r', `${width}x${height}`);
  }

  close(): void {
    if (this.fd !== undefined) closeSync(this.fd);
    this.fd = undefined;
  }

  private append(code: 'o' | 'i' | 'r', data: string): void {
    if (this.fd === undefined || data === '') return;
    const seconds = Math.round((this.clock.now() - this.start) * 1000) / 1e6;
    try {
      writeFileSync(this.fd, `${JSON.stringify([seconds, code, data])}\n`);
    } catch (error) {
      // A full disk is no reason to end the app.
      this.close();
      this.onFailure((error as Error).message);
    }
  }
}
