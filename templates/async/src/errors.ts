import { NoTerminalError } from 'rataplan';

/** Says why the app stopped: one line for what the user can fix, and the whole trace for a bug. */
export function reportFailure(error: unknown): void {
  console.error(error instanceof NoTerminalError ? error.message : error);
  process.exitCode = 1;
}
