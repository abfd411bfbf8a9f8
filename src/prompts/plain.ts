// Questions without a screen: answers come from lines of stdin or from defaults, and all output goes to stderr.
import { isSwitchedOn } from '../base/environment.js';
import { system } from '../tui/stdio/system.js';
import { CancelledError, NoAnswerError } from './errors.js';
import { oneLine } from './look.js';
import {
  type Attempt,
  type LineSource,
  type PromptOptions,
  type Question,
  type QuestionOptions,
  untilAborted,
  validated,
} from './question.js';
import { BadLineError, stdinLines } from './stdin-lines.js';

/** A question that has waited this long for its line is printed, in case someone is to type it. In milliseconds. */
const SHOW_AFTER = 150;
/** CI runners leave stdin open and send nothing, so there a pipe that is silent for this long counts as empty. */
const CI_TIMEOUT = 1000;
const NO_DEFAULT = 'the question has no default';

/** Questions that are asked at the same time take their lines in order. */
let turn: Promise<unknown> = Promise.resolve();
let silentInCi = false;

export const inCi = (): boolean => isSwitchedOn(system.process.env, 'CI');

export function printLine(text: string): void {
  system.process.stderr.write(`${oneLine(text)}\n`);
}

/** Runs work with a signal that also aborts on Ctrl+C, which outside raw mode comes as SIGINT. */
export async function interruptible<T>(
  { signal }: PromptOptions,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const { process } = system;
  const controller = new AbortController();
  const interrupt = (): void => controller.abort(new CancelledError());
  const abort = (): void => controller.abort(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', abort);
  process.once('SIGINT', interrupt);
  try {
    return await work(controller.signal);
  } finally {
    signal?.removeEventListener('abort', abort);
    process.off('SIGINT', interrupt);
  }
}

export function askPlainly<T>(message: string, question: Question<T>, options: QuestionOptions<T>): Promise<T> {
  const earlier = turn;
  const answer = interruptible(options, async (signal) => {
    await untilAborted(earlier, signal);
    const typed = system.tty.isatty(0);
    const listens = typed ? !inCi() : !options.ignoreStdin;
    const nextLine: LineSource = async (label, secret) => (listens ? readLine(label, secret, signal) : undefined);
    for (;;) {
      const attempt = await untilAborted(readAnswer(message, question, options, nextLine, signal), signal);
      if (!attempt) {
        const why = typed && !listens ? 'CI is set' : listens ? 'the input has ended' : 'there is no terminal';
        throw new NoAnswerError(oneLine(message), `${why}, and ${NO_DEFAULT}`);
      }
      const result = await untilAborted(validated(attempt, options), signal);
      if ('value' in result) {
        if (!(typed && listens)) printLine(`${withColon(message)} ${question.format(result.value)}`.trimEnd());
        return result.value;
      }
      // A person can try again. In a pipe, the next line belongs to the next question.
      if (!typed || !listens || !system.process.stdin.readable) {
        throw new NoAnswerError(oneLine(message), oneLine(result.error));
      }
      printLine(result.error);
    }
  });
  turn = Promise.allSettled([earlier, answer]).then(() => {});
  return answer;
}

async function readAnswer<T>(
  message: string,
  question: Question<T>,
  { default: value }: QuestionOptions<T>,
  nextLine: LineSource,
  signal: AbortSignal,
): Promise<Attempt<T> | undefined> {
  const fallback = value === undefined ? undefined : { value };
  try {
    if (question.readLines) return await question.readLines(nextLine);
    const notes = [question.choices?.(), fallback && !question.secret && `default: ${question.format(fallback.value)}`];
    const note = notes.filter(Boolean).join('; ');
    const line = await nextLine(note ? `${message} (${note})` : message, question.secret);
    if (line === undefined) return fallback;
    const isEmpty = question.secret ? line === '' : line.trim() === '';
    if (isEmpty && fallback) return fallback;
    const attempt = await question.parse(line, signal);
    return isEmpty && 'error' in attempt ? { error: `the line is empty, and ${NO_DEFAULT}` } : attempt;
  } catch (error) {
    if (error instanceof BadLineError) return { error: error.message };
    throw error;
  }
}

const withColon = (message: string): string => (/[?:]$/.test(message) ? message : `${message}:`);

function readLine(label: string, secret: boolean | undefined, signal: AbortSignal): Promise<string | undefined> {
  if (!system.tty.isatty(0)) return readPiped(label, signal);
  // The echo is off before the question shows.
  const line = secret ? readHidden(signal) : stdinLines().read(signal);
  system.process.stderr.write(`${oneLine(withColon(label))} `);
  return line;
}

async function readPiped(label: string, signal: AbortSignal): Promise<string | undefined> {
  if (silentInCi) return undefined;
  const waiting = new AbortController();
  const abort = (): void => waiting.abort(signal.reason);
  const giveUp = (): void => {
    silentInCi = true;
    waiting.abort();
  };
  // Timers run before reads do, so after a busy spell a line that is already there gets its turn first.
  let immediate: NodeJS.Immediate | undefined;
  const late = inCi() ? giveUp : () => printLine(withColon(label));
  const timer = setTimeout(() => (immediate = setImmediate(late)), inCi() ? CI_TIMEOUT : SHOW_AFTER);
  signal.addEventListener('abort', abort);
  try {
    return await stdinLines().read(waiting.signal);
  } catch (error) {
    if (silentInCi) return undefined;
    throw error;
  } finally {
    clearTimeout(timer);
    clearImmediate(immediate);
    signal.removeEventListener('abort', abort);
  }
}

/** Reads a secret from a terminal that cannot be drawn on. Raw mode is Node's only way to turn the echo off. */
function readHidden(signal: AbortSignal): Promise<string | undefined> {
  const { stdin, stderr } = system.process;
  const { isRaw } = stdin;
  const decoder = new TextDecoder();
  const typed: string[] = [];
  let onData = (_chunk: Buffer | string): void => {};
  let onEnd = (): void => {};
  const line = new Promise<string | undefined>((resolve, reject) => {
    onEnd = () => resolve(undefined);
    onData = (chunk) => {
      const characters = [...decoder.decode(Buffer.from(chunk), { stream: true })];
      for (const [index, character] of characters.entries()) {
        if (character === '\x03') return reject(new CancelledError());
        if (character === '\r' || character === '\n') {
          stdin.pause().unshift(
            characters
              .slice(index + 1)
              .join('')
              .replaceAll('\r', '\n'),
          );
          return resolve(typed.join(''));
        }
        if (character === '\x7f' || character === '\b') typed.pop();
        else if (character === '\x15') typed.length = 0;
        else typed.push(character);
      }
    };
  });
  stdin.setRawMode(true).on('data', onData).on('end', onEnd).resume();
  return untilAborted(line, signal).finally(() => {
    stdin.off('data', onData).off('end', onEnd).pause().setRawMode(isRaw);
    stderr.write('\n');
  });
}
