import { type IPty, spawn } from 'node-pty';
import { onTestFinished } from 'vitest';
import { bundle } from './bundle.js';
import { Screen } from './screen.js';

export interface RealTerminalOptions {
  width?: number;
  height?: number;
  /** Added to a minimal environment; `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
  cwd?: string;
  /** Whether queries are answered. Default true. */
  answers?: boolean;
}

/** Only a guard against hangs: every wait ends as soon as its condition holds. */
export const TIMEOUT = Number(process.env.TEST_WAIT_MS ?? 40_000);

/** The command that runs the programs under test: Node, or the `bun` or `deno` whose path is in `TEST_RUNTIME`. */
const executable = process.env.TEST_RUNTIME ?? process.execPath;
export const RUNTIME = /deno[^/]*$/.test(executable) ? [executable, 'run', '-A', '--quiet'] : [executable];
export const onBun = /bun[^/]*$/.test(executable);
export const onNode = !onBun && RUNTIME.length === 1;

/** The shell command that runs a TypeScript program. */
export const commandFor = (program: string, ...args: string[]) =>
  [...RUNTIME, bundle(program), ...args].map((word) => `'${word}'`).join(' ');

/**
 * A program on a real pseudo-terminal, read by xterm.js. It is ended with the test that started it.
 *
 *     const terminal = RealTerminal.run('examples/hello.ts');
 *     await terminal.waitFor('Hello');
 *     terminal.type('q');
 *     expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
 */
export class RealTerminal extends Screen {
  readonly pty: IPty;
  /** Every byte so far, as text. */
  output = '';
  private status: { code: number; signal: number } | undefined;
  private readonly watchers = new Set<() => void>();

  /** Runs a TypeScript program, given by URL or by its path from the project's root. */
  static run(program: string | URL, args: string[] = [], options: RealTerminalOptions = {}): RealTerminal {
    return new RealTerminal(RUNTIME[0], [...RUNTIME.slice(1), bundle(program), ...args], options);
  }

  /** Starts an interactive shell with job control, whose prompt is `$ `. */
  static async shell(options: RealTerminalOptions = {}): Promise<RealTerminal> {
    const env = { PS1: '$ ', HISTFILE: '', ...options.env };
    const terminal = new RealTerminal('bash', ['--norc', '--noprofile', '--noediting', '-i'], { ...options, env });
    await terminal.waitFor('$');
    return terminal;
  }

  constructor(command: string, args: string[], options: RealTerminalOptions = {}) {
    const { width = 80, height = 24, answers = true, cwd } = options;
    super(width, height);
    const { PATH, HOME } = process.env;
    const all = { PATH, HOME, LANG: 'C.UTF-8', TERM: 'xterm-256color', COLORTERM: 'truecolor', ...options.env };
    const env = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
    this.pty = spawn(command, args, { cols: width, rows: height, name: all.TERM, env, cwd });
    if (answers) this.term.onData((reply) => this.type(reply));
    this.pty.onData((data) => {
      this.output += data;
      this.write(data);
      this.notify();
    });
    this.pty.onExit(({ exitCode, signal = 0 }) => {
      this.status = { code: exitCode, signal };
      this.notify();
    });
    onTestFinished(() => {
      if (!this.status) this.pty.kill('SIGKILL');
    });
  }

  type(text: string): void {
    if (!this.status) this.pty.write(text);
  }

  /** Closes our side, as closing a terminal's window does. */
  hangUp(): void {
    (this.pty as unknown as { _socket: { destroy(): void } })._socket.destroy();
  }

  override resize(width: number, height: number): void {
    super.resize(width, height);
    this.pty.resize(width, height);
  }

  /** Waits until the screen shows a text or matches a pattern, or until a condition holds. */
  waitFor(expected: string | RegExp | (() => boolean)): Promise<void> {
    const holds = () => {
      if (typeof expected === 'function') return expected();
      return typeof expected === 'string' ? this.text.includes(expected) : expected.test(this.text);
    };
    const failure = new Error();
    return new Promise((resolve, reject) => {
      const finish = (settle: () => void) => {
        clearTimeout(timer);
        this.watchers.delete(check);
        settle();
      };
      const fail = (why: string) => {
        failure.message = `${why} while waiting for ${expected}. The screen:\n${this.text}`;
        finish(() => reject(failure));
      };
      const check = () => {
        if (holds()) finish(resolve);
        else if (this.status) fail(`The program ended with ${JSON.stringify(this.status)}`);
      };
      const timer = setTimeout(() => fail('Gave up'), TIMEOUT);
      this.watchers.add(check);
      check();
    });
  }

  /** Waits for the program to end. `signal` is 0 unless one ended it. */
  async exit(): Promise<{ code: number; signal: number } | undefined> {
    await this.waitFor(() => this.status !== undefined);
    return this.status;
  }

  private notify(): void {
    for (const check of [...this.watchers]) check();
  }
}
