import type { Size } from '../../render/geometry/rect.js';
import { Device } from '../stdio/device.js';
import { Keyboard } from '../stdio/keyboard.js';
import { takeRecordPath } from '../stdio/record-path.js';
import { endAfterHangUp, ignoringKeyboardSignals, stopJob, watchExit } from '../stdio/signals.js';
import { StreamCapture } from '../stdio/stream-capture.js';
import { sleep, system } from '../stdio/system.js';
import type { TmuxVisibility } from '../stdio/tmux-visibility.js';
import { DescriptorWriter, StreamWriter, type Writer } from '../stdio/writers.js';
import type { Backend, BackendListener, Environment, ProcessHost, ProcessListener } from './backend.js';

interface Opened {
  readonly device: Device;
  readonly writer: Writer;
  readonly keyboard: Keyboard;
}

const TMUX_PASSTHROUGH = '\x1bPtmux;';

let inUse = false;

/** Node turns on the VT input of a Windows console only from versions 22.17 and 24.2. */
function lacksVtInput(): boolean {
  const { platform, versions } = system.process;
  if (platform !== 'win32' || !system.isNode) return false;
  const [major, minor] = versions.node.split('.').map(Number);
  return major === 22 ? minor < 17 : major < 24 || (major === 24 && minor < 2);
}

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
  private opened: Opened | undefined;
  private tmuxVisibility: Promise<TmuxVisibility> | undefined;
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
      legacyConsole: lacksVtInput(),
      erasesWithCtrlH: () => this.jobControl && this.open().device.erasesWithCtrlH(),
      canReadReplies: () => !this.exiting || this.opened?.device.descriptor !== undefined,
    };
  }

  size(): Size {
    return this.open().device.size();
  }

  attach(listener: BackendListener): void {
    const { device, keyboard } = this.open();
    const { process } = system;
    this.listener = listener;
    keyboard.start();
    device.refreshSize();
    process.on('SIGWINCH', this.onWindowChange);
    if (this.jobControl) process.on('SIGTSTP', this.onStop).on('SIGCONT', this.onContinue);
  }

  detach(): void {
    if (!this.listener) return;
    const { process } = system;
    this.listener = undefined;
    process.off('SIGWINCH', this.onWindowChange);
    if (this.jobControl) process.off('SIGTSTP', this.onStop).off('SIGCONT', this.onContinue);
    this.opened?.keyboard.stop();
  }

  write(bytes: Uint8Array): boolean {
    if (this.env.TMUX) this.watchPassthrough(bytes);
    return this.open().writer.write(bytes);
  }

  close(): void {
    if (!this.opened) return;
    this.capture?.stop();
    // On exit, signal-exit is walking its handlers: taking ours out would make it skip the next one.
    if (!this.exiting) this.unwatch?.();
    void this.tmuxVisibility?.then((visibility) => visibility.dispose());
    this.opened.keyboard.close(!this.exiting && !this.gone);
    this.opened.writer.close();
    this.opened.device.close();
    this.opened = this.capture = this.unwatch = this.watcher = this.tmuxVisibility = undefined;
    inUse = false;
    if (this.gone) endAfterHangUp(this.exiting);
  }

  private open(): Opened {
    if (this.opened) return this.opened;
    if (inUse) throw new Error('Another Tui is open on this terminal: close it first, or give this one a backend');
    const device = new Device();
    const listener = {
      input: (bytes: Uint8Array) => this.listener?.input(bytes),
      drain: () => this.listener?.drain(),
      hangUp: this.onHangUp,
    };
    const writer =
      device.descriptor === undefined
        ? new StreamWriter(device.output, listener)
        : new DescriptorWriter(device, listener);
    inUse = true;
    this.opened = { device, writer, keyboard: new Keyboard(device, listener) };
    return this.opened;
  }

  private watch(watcher: ProcessListener): void {
    this.watcher = watcher;
    if (watcher.output) this.capture = new StreamCapture(watcher.output);
    this.unwatch = watchExit(() => {
      if (this.exiting) return;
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

  /** A resize has everything painted again, and so sends the pictures that tmux dropped. */
  private watchPassthrough(bytes: Uint8Array): void {
    if (!Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(TMUX_PASSTHROUGH)) return;
    this.tmuxVisibility ??= import('../stdio/tmux-visibility.js').then(
      ({ TmuxVisibility }) => new TmuxVisibility(this.env, this.onWindowChange),
    );
    void this.tmuxVisibility.then((visibility) => visibility.passedThrough());
  }

  /** Reported even if the size is as it was: the window may have shrunk and grown back. */
  private readonly onWindowChange = (): void => {
    this.opened?.device.refreshSize();
    this.listener?.resize();
  };

  private readonly onStop = (): void => this.watcher?.stop();

  /** The shell has had the terminal, so it is no longer raw, and replies would be echoed. */
  private readonly onContinue = (): void => {
    this.opened?.keyboard.enterRawMode();
    this.watcher?.resume();
  };

  private readonly onHangUp = (): void => {
    if (this.gone) return;
    this.gone = true;
    // It may have come to light in the middle of a write.
    queueMicrotask(() => this.listener?.end());
  };
}
