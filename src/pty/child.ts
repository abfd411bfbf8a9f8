import { readSync, writeSync } from 'node:fs';
import type { Socket } from 'node:net';
import { setTimeout } from 'node:timers';
import { show } from '../base/validate.js';
import type { Size } from '../render/geometry/rect.js';
import { findProgram, type Launch } from './launch.js';
import type { Packages, Pty } from './packages.js';
import * as reaper from './reaper.js';
import { findNodePty, repairSpawnHelper } from './spawn-helper.js';

const HELPER_HINT = 'With node-pty 1.1.0, run: chmod +x node_modules/node-pty/prebuilds/darwin-*/spawn-helper';
const RETRY_MS = { least: 1, most: 100 };
const DRAIN_BYTES = 256 * 1024;

export interface ChildListener {
  onOutput(bytes: Uint8Array): void;
  /** `signal` is 0 unless one ended the program. */
  onExit(code: number, signal: number): void;
}

/**
 * A program on a pseudo-terminal. On POSIX it works around two faults of node-pty's streams: a large write blocks or
 * spins while the program is not reading, and the last output of a program that ends quickly is dropped.
 */
export class Child {
  private readonly pty: Pty;
  private readonly master: { readonly fd: number; readonly socket: Socket } | undefined;
  private readonly isPosix = process.platform !== 'win32';
  private readonly unsent: Buffer[] = [];
  private unsentBytes = 0;
  private exited = false;

  constructor(packages: Packages, launch: Launch, size: Size, listener: ChildListener) {
    const pty = spawn(packages, launch, size);
    this.pty = pty;
    if (this.isPosix) reaper.watch(pty.pid);
    // Deno cannot use a descriptor that it did not open itself.
    if (this.isPosix && !process.versions.deno && pty.fd !== undefined && pty._socket) {
      this.master = { fd: pty.fd, socket: pty._socket };
      drainBeforeClosing(pty.fd, pty._socket, listener);
    }
    pty.onData((data) => listener.onOutput(Buffer.from(data, this.master ? 'latin1' : 'utf8')));
    pty.onExit(({ exitCode, signal = 0 }) => {
      this.exited = true;
      reaper.forget(pty.pid);
      listener.onExit(exitCode, signal);
    });
  }

  get pid(): number {
    return this.pty.pid;
  }

  /** The bytes of input that the program has not taken yet. */
  get backlog(): number {
    return this.unsentBytes;
  }

  private get isOpen(): boolean {
    return !this.exited && !this.master?.socket.destroyed;
  }

  write(bytes: Buffer): void {
    if (!this.isOpen || bytes.length === 0) return;
    if (!this.master) {
      this.pty.write(bytes.toString());
      return;
    }
    this.unsentBytes += bytes.length;
    if (this.unsent.push(bytes) === 1) this.flush(this.master.fd, RETRY_MS.least);
  }

  resize({ width, height }: Size): void {
    try {
      if (this.isOpen) this.pty.resize(width, height);
    } catch {
      // The program has just ended, and we have not been told yet.
    }
  }

  /** Stops reading, so that the program's writes wait. */
  pause(): void {
    this.pty.pause();
  }

  resume(): void {
    this.pty.resume();
  }

  signal(signal: string): void {
    if (this.exited) return;
    if (this.isPosix) reaper.signalGroup(this.pid, signal);
    else this.pty.kill();
  }

  /** Ends the program, by force if need be. */
  end(): void {
    if (this.exited) return;
    this.pty.resume();
    if (this.isPosix) reaper.end(this.pid);
    else this.pty.kill();
  }

  private flush(fd: number, delay: number): void {
    const before = this.unsentBytes;
    try {
      while (this.unsent.length > 0 && this.isOpen) {
        const written = writeSync(fd, this.unsent[0]);
        this.unsentBytes -= written;
        if (written < this.unsent[0].length) this.unsent[0] = this.unsent[0].subarray(written);
        else this.unsent.shift();
        if (this.unsent.length > 0 && before - this.unsentBytes > DRAIN_BYTES) break;
      }
    } catch (error) {
      // Any other failure means that the program's side is closed.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') this.unsent.length = this.unsentBytes = 0;
    }
    if (this.unsent.length === 0 || !this.isOpen) return;
    const next = this.unsentBytes < before ? RETRY_MS.least : Math.min(delay * 2, RETRY_MS.most);
    setTimeout(() => this.flush(fd, next), next).unref();
  }
}

function spawn(packages: Packages, launch: Launch, { width, height }: Size): Pty {
  const { command, args, cwd, env } = launch;
  const file = findProgram(launch);
  // There, node-pty hangs up on the program as soon as it has nothing to read.
  if (process.versions.bun)
    throw new Error(`Cannot run ${show(command)}: TerminalPane does not work on Bun. Use Node.`);
  const nodePty = process.platform === 'darwin' ? findNodePty() : undefined;
  if (nodePty) repairSpawnHelper(nodePty);
  try {
    return packages.spawn(file, [...args], { name: env.TERM, cols: width, rows: height, cwd, env });
  } catch (cause) {
    const reason = (cause as Error).message;
    const hint = reason.includes('posix_spawnp') ? ` ${HELPER_HINT}` : '';
    throw new Error(`Cannot run ${show(command)}: ${reason}${hint}`, { cause });
  }
}

/** Whatever closes the socket, what is left in it and in the kernel is read first. */
function drainBeforeClosing(fd: number, socket: Socket, listener: ChildListener): void {
  // One character a byte, so that a UTF-8 character may straddle the stream and the drain.
  socket.setEncoding('latin1');
  const destroy = socket.destroy.bind(socket);
  socket.destroy = (error) => {
    if (socket.destroyed) return socket;
    // Reading emits what a paused stream holds as `data`.
    if (socket.readableLength > 0) socket.read();
    const rest = Buffer.allocUnsafe(DRAIN_BYTES);
    let length = 0;
    try {
      for (let read = 1; read > 0 && length < rest.length; length += read) {
        read = readSync(fd, rest, length, rest.length - length, null);
      }
    } catch {
      // EIO or EAGAIN: that was all.
    }
    if (length > 0) listener.onOutput(rest.subarray(0, length));
    return destroy(error);
  };
}
