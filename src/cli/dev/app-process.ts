import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Duplex } from 'node:stream';
import {
  LOADER_FD,
  MAIN_FD,
  type Order,
  type Questions,
  type Report,
  SETTINGS_VARIABLE,
  type Settings,
  type Verdict,
} from './protocol.js';

/** An app that is silent for this long is stuck, most likely in a loop. */
const ANSWER_MS = 3000;
const EXIT_MS = 1000;

export type Answers = {
  [Name in keyof Questions]: (...args: Parameters<Questions[Name]>) => MaybePromise<ReturnType<Questions[Name]>>;
};
type MaybePromise<T> = T | Promise<T>;

export interface Launch {
  /** The arguments of `node`. */
  readonly args: readonly string[];
  readonly settings: Settings;
  readonly answers: Answers;
  readonly onRestart: (reason: string) => void;
}

export interface Ending {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
  /** Ctrl+C ended it, as a key or as a signal. */
  readonly interrupted: boolean;
}

/** The settings of the terminal's driver, which a killed app leaves raw. Undefined where there is no `stty`. */
function stty(...args: string[]): string | undefined {
  if (!process.stdin.isTTY || process.platform === 'win32') return undefined;
  return (
    spawnSync('stty', args, { stdio: ['inherit', 'pipe', 'ignore'], encoding: 'utf8' }).stdout?.trim() || undefined
  );
}

/** One run of the app. It has the terminal to itself, and the terminal is restored however it ends. */
export class AppProcess {
  readonly ended: Promise<Ending>;
  private readonly child: ChildProcess;
  private reply: ((verdict: Verdict) => void) | undefined;
  private restore = '';
  private interrupted = false;
  private handOffs = 0;

  constructor({ args, settings, answers, onRestart }: Launch) {
    const driver = stty('-g');
    const env = { ...process.env, [SETTINGS_VARIABLE]: JSON.stringify(settings) };
    this.child = spawn(process.execPath, args, {
      env,
      stdio: ['inherit', 'inherit', 'inherit', 'ipc', 'pipe', 'pipe'],
    });
    const pipes = [LOADER_FD, MAIN_FD].map((fd) => (this.child.stdio as unknown[])[fd] as Duplex);
    for (const pipe of pipes) serve(pipe, answers);
    this.child.on('message', (report: Report) => {
      if (report.type === 'reply') this.reply?.(report);
      else if (report.type === 'restart') onRestart(report.reason);
      else if (report.type === 'terminal') this.restore = report.restore;
      else if (report.type === 'interrupt') this.interrupted = report.active;
      else this.handOffs += report.active ? 1 : -1;
    });
    this.ended = new Promise((resolve, reject) => {
      this.child.on('error', reject);
      this.child.on('exit', (code, signal) => {
        // Its last messages may still be on their way.
        setImmediate(() => {
          for (const pipe of pipes) pipe.destroy();
          this.reply?.({ restart: 'the app ended' });
          // On any other way out, the app has restored the terminal itself.
          if (signal && !['SIGINT', 'SIGTERM', 'SIGHUP'].includes(signal)) {
            if (driver) stty(driver);
            process.stdout.write(this.restore);
          }
          resolve({ code, signal, interrupted: this.interrupted || signal === 'SIGINT' || code === 130 });
        });
      });
    });
  }

  get isRunning(): boolean {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  tell(order: Order): void {
    if (this.child.connected) this.child.send(order, () => {});
  }

  ask(order: Order): Promise<Verdict> {
    if (!this.isRunning) return Promise.resolve({ restart: 'the app ended' });
    return new Promise((resolve) => {
      const timer = this.whenStuck(ANSWER_MS, () => this.reply?.({ restart: 'the app did not answer' }));
      this.reply = (verdict) => {
        clearInterval(timer);
        this.reply = undefined;
        resolve(verdict);
      };
      this.tell(order);
    });
  }

  /** Ends the app, but not while it has lent the terminal to a program such as an editor, unless it is `urgent`. */
  async stop(urgent = false): Promise<Ending> {
    if (urgent) this.handOffs = 0;
    while (this.handOffs > 0 && this.isRunning) await new Promise((resolve) => setTimeout(resolve, 50));
    this.tell({ type: 'exit' });
    const timer = this.whenStuck(EXIT_MS, () => this.child.kill('SIGKILL'));
    return this.ended.finally(() => clearInterval(timer));
  }

  private whenStuck(ms: number, act: () => void): NodeJS.Timeout {
    return setInterval(() => this.handOffs <= 0 && act(), ms);
  }
}

function serve(pipe: Duplex, answers: Answers): void {
  // The pipe breaks when the app ends in the middle of a question.
  const ignore = (): void => {};
  pipe.on('error', ignore);
  createInterface({ input: pipe })
    .on('error', ignore)
    .on('line', async (line) => {
      const [name, ...args] = JSON.parse(line) as [keyof Questions, ...unknown[]];
      const answer = await (answers[name] as (...args: unknown[]) => unknown)(...args);
      pipe.write(`${JSON.stringify(answer)}\n`);
    });
}
