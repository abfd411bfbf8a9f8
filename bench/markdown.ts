// What a token and its frame cost at the end of a long reply, against a short one.
import { ScrollView, ScrollViewState } from 'rataplan';
import { Markdown, MarkdownStream } from 'rataplan/markdown';
import { cpuTime, drawing } from './measure.js';
import { REPLY_KINDS, replyOf, SCREEN, TOKEN_LENGTH } from './replies.js';
import { type Figure, round } from './report.js';

const LIMIT = 1.5;
/** A round streams this much, so the short reply is timed from 8 to 12 KB. */
const ROUND_LENGTH = 4096;
const SHORT = 8000;
const LONG = 1_000_000;
const ROUNDS = 5;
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
    /** The CPU time of a token and its frame, over one round. */
    time(): number {
      const started = cpuTime();
      for (const end = at + ROUND_LENGTH; at < end; at += TOKEN_LENGTH) {
        stream.append(text.slice(at, at + TOKEN_LENGTH));
        subject.step(at);
      }
      return ((cpuTime() - started) * TOKEN_LENGTH) / ROUND_LENGTH;
    },
  };
}

export async function markdownCosts(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const kind of REPLY_KINDS) {
    const text = replyOf(kind, LONG + ROUNDS * ROUND_LENGTH);
    const long = await streaming(text, LONG);
    const samples: [number[], number[]] = [[], []];
    for (let turn = 0; turn < ROUNDS; turn++) {
      const short = await streaming(text, SHORT);
      samples[0].push(short.time());
      samples[1].push(long.time());
      await short.close?.();
    }
    await long.close?.();
    const [before, after] = samples.map((times) => times.sort((a, b) => a - b)[ROUNDS >> 1]);
    const note = `${round(before)} and ${round(after)} ms`;
    figures.push({ name: kind, value: after / before, unit: 'x', limit: LIMIT, note });
  }
  return figures;
}
