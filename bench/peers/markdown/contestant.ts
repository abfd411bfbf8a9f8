// Times one framework, in a process of its own: a reply is on screen up to a length, and then goes on token by token.
import { replyOf, TOKEN_LENGTH } from '../../replies.js';

/** A view of a reply in one framework. */
export interface View {
  /** Adds a token, and finishes a frame that shows the end of the reply. `text` is all of it so far. */
  append(token: string, text: string): void | Promise<void>;
  /** What the last frame showed or wrote. */
  screen(): string;
  close(): void | Promise<void>;
}

/** A round ends at whichever of these comes first, but not before its third token. */
const ROUND_TOKENS = 1000;
const ROUND_CPU_MS = 1000;
/** Rounds count only once the process has used this much CPU time, and its code has been optimised. */
const WARM_UP_MS = 4000;
const ROUNDS = 3;
const LAST_WORD = 'Finished';

function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Prints the median CPU time of a token and its frame, in milliseconds, at the length given on the command line. */
export async function measure(open: () => View | Promise<View>): Promise<void> {
  const length = Number(process.argv[2]);
  const text = replyOf('mixed blocks', length + ROUND_TOKENS * TOKEN_LENGTH);
  const samples: number[] = [];
  while (samples.length < ROUNDS) {
    const isWarm = cpuTime() >= WARM_UP_MS;
    const view = await open();
    let at = length;
    await view.append(text.slice(0, at), text.slice(0, at));
    const started = cpuTime();
    let tokens = 0;
    for (; tokens < ROUND_TOKENS && (tokens < 3 || cpuTime() - started < ROUND_CPU_MS); tokens++) {
      at += TOKEN_LENGTH;
      await view.append(text.slice(at - TOKEN_LENGTH, at), text.slice(0, at));
    }
    if (isWarm) samples.push((cpuTime() - started) / tokens);

    // A framework that had put its work off, or had not scrolled, would not show this.
    const ending = `\n\n${LAST_WORD}\n`;
    await view.append(ending, text.slice(0, at) + ending);
    if (!view.screen().includes(LAST_WORD)) throw new Error(`The end of the reply is not on screen:\n${view.screen()}`);
    await view.close();
  }
  process.stdout.write(`${samples.sort((a, b) => a - b)[ROUNDS >> 1]} ms a token\n`, () => process.exit(0));
}
