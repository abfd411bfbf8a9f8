// What a token and its frame cost at the end of a long reply, against a short one.
import { ScrollView, ScrollViewState } from 'rataplan';
import { Markdown, MarkdownStream } from 'rataplan/markdown';
import { cpuTime, drawing } from './measure.js';
import { REPLY_KINDS, replyOf, SCREEN, TOKEN_LENGTH } from './replies.js';
import { type Figure, round } from './report.js';

const LIMIT = 1.5;
/** A round streams this much, so the short reply is timed from 8 to 12 KB. */
const ROUND_LENGTH = 4096;
const TOKENS = ROUND_LENGTH / TOKEN_LENGTH;
const SHORT = 8000;
const LONG = 1_000_000;
const ROUNDS = 3;
/** The two replies take short turns, so that a busy moment does not fall on one alone. */
const TURN_LENGTH = 256;
const CATCH_UP_FRAMES = 40;

/** A reply that is on screen up to `length`, followed at its end by a scroll view. */
async function streaming(text: string, length: number) {
  const stream = new MarkdownStream();
  const state = new ScrollViewState({ follow: true });
  const subject = await drawing(
    (frame) => frame.render(new ScrollView(new Markdown(stream)), frame.area, state),
    SCREEN,
  );
  stream.append(text.slice(0, length));
  // Had it arrived token by token, all of it would be highlighted by now.
  for (let frame = 0; frame < CATCH_UP_FRAMES; frame++) subject.step(frame);
  let at = length;
  return {
    close: subject.close,
    /** Streams for one turn, and gives the CPU time that it took. */
    time(): number {
      const started = cpuTime();
      for (const end = at + TURN_LENGTH; at < end; at += TOKEN_LENGTH) {
        stream.append(text.slice(at, at + TOKEN_LENGTH));
        subject.step(at);
      }
      return cpuTime() - started;
    },
  };
}

export async function markdownCosts(): Promise<Figure[]> {
  const figures: Figure[] = [];
  const warmUp = await streaming(replyOf('mixed blocks', SHORT + ROUNDS * ROUND_LENGTH), SHORT);
  for (let length = 0; length < ROUNDS * ROUND_LENGTH; length += TURN_LENGTH) warmUp.time();
  await warmUp.close?.();
  for (const kind of REPLY_KINDS) {
    const text = replyOf(kind, LONG + ROUNDS * ROUND_LENGTH);
    const long = await streaming(text, LONG);
    const rounds: { before: number; after: number }[] = [];
    while (rounds.length < ROUNDS) {
      const short = await streaming(text, SHORT);
      const times = { before: 0, after: 0 };
      for (let length = 0; length < ROUND_LENGTH; length += TURN_LENGTH) {
        times.before += short.time() / TOKENS;
        times.after += long.time() / TOKENS;
      }
      rounds.push(times);
      await short.close?.();
    }
    await long.close?.();
    const { before, after } = rounds.sort((a, b) => a.after / a.before - b.after / b.before)[ROUNDS >> 1];
    const note = `${round(before)} and ${round(after)} ms`;
    figures.push({ name: kind, value: after / before, unit: 'x', limit: LIMIT, note });
  }
  return figures;
}
