import { system } from './system.js';

type StreamName = 'stdout' | 'stderr';
type Callback = (error?: Error | null) => void;

const CONSOLE_METHODS =
  'log info debug warn error trace assert dir dirxml table clear group groupCollapsed groupEnd count countReset time timeLog timeEnd';

/**
 * Diverts writes to stdout and stderr, and so `console` and warnings too. A stream that goes to a file or a pipe cannot
 * spoil the screen, and is left alone.
 */
export class StreamCapture {
  /** While this says so, writes reach the terminal as usual. */
  bypass: (() => boolean) | undefined;
  private active = true;
  private readonly undo: (() => void)[] = [];

  constructor(receive: (stream: StreamName, text: string) => void) {
    if (system.tty.isatty(1)) this.divert('stdout', receive);
    if (system.tty.isatty(2)) this.divert('stderr', receive);
    if (!system.isNode && this.undo.length > 0) this.routeConsole();
  }

  /** Runs `task` with its writes let through. */
  letThrough(task: () => void): void {
    const { active } = this;
    this.active = false;
    try {
      task();
    } finally {
      this.active = active;
    }
  }

  stop(): void {
    this.active = false;
    for (const undo of this.undo.splice(0)) undo();
  }

  /** The `console` of Bun and Deno writes past the process's streams. One made as Node makes its own goes through them. */
  private routeConsole(): void {
    const { process } = system;
    const { Console } = process.getBuiltinModule('node:console');
    type Methods = Record<string, (...args: unknown[]) => void>;
    const global = console as unknown as Methods;
    const routed = new Console({ stdout: process.stdout, stderr: process.stderr }) as unknown as Methods;
    for (const name of CONSOLE_METHODS.split(' ')) {
      const original = global[name];
      const method = routed[name].bind(routed);
      global[name] = method;
      this.undo.push(() => {
        if (global[name] === method) global[name] = original;
      });
    }
  }

  private divert(name: StreamName, receive: (stream: StreamName, text: string) => void): void {
    const stream = system.process[name];
    const original = stream.write;
    const inherited = !Object.hasOwn(stream, 'write');
    let decoder: InstanceType<typeof TextDecoder> | undefined;

    const write = (...args: [chunk: string | Uint8Array, encoding?: BufferEncoding | Callback, done?: Callback]) => {
      const [chunk, encoding, done] = args;
      const valid = typeof chunk === 'string' || chunk instanceof Uint8Array;
      if (!this.active || !valid || this.bypass?.()) return Reflect.apply(original, stream, args);
      const data = typeof chunk === 'string' && typeof encoding === 'string' ? Buffer.from(chunk, encoding) : chunk;
      if (typeof data === 'string') receive(name, data);
      else {
        decoder ??= new TextDecoder();
        receive(name, decoder.decode(data, { stream: true }));
      }
      const callback = typeof encoding === 'function' ? encoding : done;
      if (callback) queueMicrotask(() => callback(null));
      return true;
    };

    stream.write = write as typeof original;
    this.undo.push(() => {
      // If something has wrapped ours since, it stays in the chain, and now passes everything on.
      if (stream.write !== write) return;
      if (inherited) Reflect.deleteProperty(stream, 'write');
      else stream.write = original;
    });
  }
}
