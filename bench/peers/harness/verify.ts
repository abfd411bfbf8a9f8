// Checks that a contestant's output showed every frame of its workload.
import { COLS, expectedScreen, ROWS, type Screen, type Workload } from '../screens.js';
import { Emulator, PAINTED, TEXT_ONLY } from './emulator.js';

const SIZE = COLS * ROWS;

/** Cuts output before every control byte: a frame can only end at one of those places. */
function* pieces(output: Buffer): Generator<[piece: Buffer, end: number]> {
  let start = 0;
  for (let i = 1; i <= output.length; i++) {
    if (i < output.length && output[i] >= 0x20) continue;
    yield [output.subarray(start, i), i];
    start = i;
  }
}

/**
 * Replays a run's output, and throws unless each of its frames was, in turn, whole on the alternate screen. Returns the
 * bytes of a typical frame.
 */
export function verifyOutput(workload: Workload, frames: number, output: Buffer): number {
  const screens = Array.from({ length: frames }, (_, f) => expectedScreen(workload, f));
  const emulator = new Emulator();
  // `witness` is a cell known to differ from the awaited frame: until it changes, nothing else needs a look.
  const trackers = [PAINTED, TEXT_ONLY].map((level) => ({ level, ends: [] as number[], witness: 0 }));
  for (const [piece, end] of pieces(output)) {
    emulator.write(piece);
    if (!emulator.onAlternateScreen) continue;
    for (const t of trackers) {
      if (t.ends.length === frames) continue;
      const at = emulator.mismatch(screens[t.ends.length], t.level, t.witness);
      if (at < 0) t.ends.push(end);
      else t.witness = at;
    }
  }
  const { onAlternateScreen } = emulator;
  emulator.dispose();

  const [painted, textOnly] = trackers;
  if (painted.ends.length < frames) {
    const hasText = textOnly.ends.length === frames;
    const { level, ends } = hasText ? painted : textOnly;
    const kind = hasText ? 'wrong colours or attributes' : 'wrong text or skipped frame';
    throw new Error(
      `${kind}: frame ${ends.length} never shown; ${closestApproach(screens[ends.length], level, output)}`,
    );
  }
  if (onAlternateScreen) throw new Error('did not leave the alternate screen');
  const { ends } = painted;
  // The median, because some repaint everything once, when the answers to their queries arrive.
  const sizes = ends
    .slice(1)
    .map((end, f) => end - ends[f])
    .sort((a, b) => a - b);
  return sizes[(sizes.length - 1) >> 1];
}

/** Says how the screen differed from `want` when, among sampled moments, it was nearest to it. */
function closestApproach(want: Screen, level: number, output: Buffer): string {
  const all = [...pieces(output)];
  const step = Math.ceil(all.length / 150);
  const emulator = new Emulator();
  let best = { wrong: Number.POSITIVE_INFINITY, text: 'the alternate screen was never entered' };
  all.forEach(([piece], n) => {
    emulator.write(piece);
    if (n % step !== 0 || !emulator.onAlternateScreen) return;
    let wrong = 0;
    for (let at = 0; at < SIZE && wrong < best.wrong; at++) {
      if (!emulator.cellMatches(want, at, level)) wrong += emulator.cellMatches(want, at, TEXT_ONLY) ? 1 : 2;
    }
    if (wrong > 0 && wrong < best.wrong)
      best = { wrong, text: `at its nearest, ${emulator.explain(want, emulator.mismatch(want, level))}` };
  });
  emulator.dispose();
  return best.text;
}
