import type { ReadStream } from 'node:tty';
import type { Size } from '../../render/geometry/rect.js';
import { sleep } from '../sleep.js';
import { Device } from '../stdio/device.js';
import { endAfterHangUp, ignoringKeyboardSignals, stopJob } from '../stdio/job-control.js';
import { takeRecordPath } from '../stdio/record-path.js';
import { StreamCapture } from '../stdio/stream-capture.js';
import { system } from '../stdio/system.js';
import { DescriptorWriter, StreamWriter, type Writer } from '../stdio/writers.js';
import type { Backend, BackendListener, Environment, ProcessHost, ProcessListener } from './backend.js';

let inUse = false;

/**
 * The terminal that the process runs in, and the default backend. It finds the terminal even when stdin or stdout is
 * redirected, and restores it however the process ends.
 *
 * @example
 * ```ts
 * const tui = await Tui.open({ backend: new StdioBackend() }); // the same as Tui.open()
 * ```
 */
export class StdioBackend implements Backend {
  readonly env: Environment = system.process.env;
  /** @internal */
  readonly host: ProcessHost;
  private opened: { readonly device: Device; readonly writer: Writer } | undefined;
  private input: ReadStream | undefined;
  private listener: BackendListener | undefined;
  private watcher: ProcessListener | undefined;
  private capture: StreamCapture | undefined;
  private unwatch: (() => void) | undefined;
  private gone = false;
  private stalled = false;
  private exiting = false;
  private readonly jobControl = system.process.platform !== 'win32';

  constructor() {
    this.host = {
      watch: (watcher) => this.watch(watcher),
      stopJob: this.jobControl ? stopJob : undefined,
      lend: (task) => this.lend(task),
      writeNow: (bytes) => {
        this.stalled = !this.open().writer.writeNow(bytes);
      },
      readUntil: (done, timeout) => this.readUntil(done, timeout),
      print: (stream, text) => this.print(stream, text),
      takeRecordPath,
    };
  }

  size(): Size {
    return this.open().device.size();
  }

  attach(listener: BackendListener): void {
    const { device } = this.open();
    const { process } = system;
    this.listener = listener;
    this.input = device.openInput().on('error', this.onHangUp).on('end', this.onHangUp);
    // Node skips the call if it believes that the terminal is raw already, whatever a child or a shell did since.
    this.input.setRawMode(false).setRawMode(true).on('data', this.onData).resume();
    device.refreshSize();
    process.on('SIGWINCH', this.onWindowChange);
    if (this.jobControl) process.on('SIGTSTP', this.onStop).on('SIGCONT', this.onContinue);
  }

  detach(): void {
    const { input, opened } = this;
    if (!input || !opened) return;
    const { process } = system;
    this.input = undefined;
    process.off('SIGWINCH', this.onWindowChange);
    if (this.jobControl) process.off('SIGTSTP', this.onStop).off('SIGCONT', this.onContinue);
    input.off('data', this.onData).off('end', this.onHangUp).pause().setRawMode(false);
    if (!this.gone) input.off('error', this.onHangUp);
    opened.device.closeInput();
    this.listener = undefined;
  }

  write(bytes: Uint8Array): boolean {
    return this.open().writer.write(bytes);
  }

  close(): void {
    if (!this.opened) return;
    this.capture?.stop();
    // On exit, signal-exit is walking its handlers: taking ours out would make it skip the next one.
    if (!this.exiting) this.unwatch?.();
    this.opened.writer.close();
    this.opened.device.close();
    this.opened = this.capture = this.unwatch = this.watcher = undefined;
    inUse = false;
    if (this.gone) endAfterHangUp(this.exiting);
  }

  private open(): { readonly device: Device; readonly writer: Writer } {
    if (this.opened) return this.opened;
    if (inUse) throw new Error('Another Tui is open on this terminal: close it first, or give this one a backend');
    const device = new Device();
    const listener = { drain: () => this.listener?.drain(), hangUp: this.onHangUp };
    const writer =
      device.descriptor === undefined
        ? new StreamWriter(device.output, listener)
        : new DescriptorWriter(device.descriptor, () => device.openOverflow(), listener);
    inUse = true;
    this.opened = { device, writer };
    return this.opened;
  }

  private watch(watcher: ProcessListener): void {
    this.watcher = watcher;
    if (watcher.output) this.capture = new StreamCapture(watcher.output);
    this.unwatch = system.onExit(() => {
      this.exiting = true;
      watcher.exit();
    });
  }

  /** What the task prints is shown. What the rest of the app prints meanwhile would spoil a child's screen. */
  private async lend<T>(task: () => T | Promise<T>): Promise<T> {
    const { AsyncLocalStorage } = process.getBuiltinModule('node:async_hooks');
    const inTask = new AsyncLocalStorage<boolean>();
    const { capture } = this;
    const { tty } = system;
    // A prompt such as readline echoes from stdin's callbacks, which belong to no task.
    const prompting = () => tty.isatty(0) && system.process.stdin.readableFlowing === true;
    if (capture) capture.bypass = () => inTask.getStore() === true || prompting();
    try {
      return await ignoringKeyboardSignals(() => inTask.run(true, task));
    } finally {
      if (capture) capture.bypass = undefined;
      inTask.disable();
    }
  }

  private readUntil(done: () => boolean, timeout: number): void {
    const fd = this.opened?.device.descriptor;
    if (fd === undefined || this.stalled) return;
    const bytes = Buffer.alloc(4096);
    const deadline = performance.now() + timeout;
    while (!done() && performance.now() < deadline) {
      try {
        const count = system.fs.readSync(fd, bytes);
        if (count === 0) return;
        this.listener?.input(bytes.subarray(0, count));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
        sleep(1);
      }
    }
  }

  private print(stream: 'stdout' | 'stderr', text: string): void {
    if (this.gone || this.stalled) return;
    const { process, tty } = system;
    const target = tty.isatty(stream === 'stdout' ? 1 : 2) ? process[stream] : this.open().device.output;
    if (this.capture) this.capture.letThrough(() => target.write(text));
    else target.write(text);
  }

  private readonly onData = (data: Buffer | string): void => {
    this.listener?.input(typeof data === 'string' ? Buffer.from(data) : data);
  };

  /** Reported even if the size is as it was: the window may have shrunk and grown back. */
  private readonly onWindowChange = (): void => {
    this.opened?.device.refreshSize();
    this.listener?.resize();
  };

  private readonly onStop = (): void => this.watcher?.stop();

  /** The shell has had the terminal, so it is no longer raw, and replies would be echoed. */
  private readonly onContinue = (): void => {
    this.input?.setRawMode(false).setRawMode(true);
    this.watcher?.resume();
  };

  private readonly onHangUp = (): void => {
    if (this.gone) return;
    this.gone = true;
    // It may have come to light in the middle of a write.
    queueMicrotask(() => this.listener?.end());
  };
}
