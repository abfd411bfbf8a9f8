// Runs a Node program on a pseudo-terminal that answers no query.
import { createRequire } from 'node:module';

/** What is used of node-pty, whose builds declare their types under different names. */
interface NodePty {
  spawn(
    file: string,
    args: string[],
    options: object,
  ): {
    onData(listener: (data: string) => void): void;
    onExit(listener: () => void): void;
    kill(signal: string): void;
  };
}

export interface Program {
  /** Resolves when the program writes a text. Rejects if it ends first, or takes 20 seconds. */
  shows(text: string): Promise<void>;
  end(signal: NodeJS.Signals): Promise<void>;
}

const TIMEOUT_MS = 20_000;

export function startOnTerminal(args: string[], cwd?: string, { width, height } = { width: 80, height: 24 }): Program {
  const { spawn }: NodePty = createRequire(import.meta.url)('node-pty');
  const env = { TERM: 'xterm-256color', LANG: 'C.UTF-8', PATH: process.env.PATH };
  const child = spawn(process.execPath, args, { env, cwd, cols: width, rows: height });
  const ended = new Promise<void>((resolve) => child.onExit(resolve));
  let output = '';
  let check = (): void => {};
  child.onData((data) => {
    output += data;
    check();
  });
  return {
    shows(text) {
      output = '';
      const guard = setTimeout(() => child.kill('SIGKILL'), TIMEOUT_MS);
      return new Promise<void>((resolve, reject) => {
        check = () => void (output.includes(text) && resolve());
        void ended.then(() => reject(new Error(`${args[0]} never showed "${text}". It printed: ${output}`)));
      }).finally(() => clearTimeout(guard));
    },
    end(signal) {
      child.kill(signal);
      return ended;
    },
  };
}
