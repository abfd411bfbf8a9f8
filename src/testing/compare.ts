import { textWidth } from '../render/text/unicode.js';

/**
 * The screen was not as expected. The message shows both, and `actual` and `expected` let a test runner diff them.
 *
 * @example
 * ```ts
 * import assert from 'node:assert';
 * const app = await testApp(root);
 * assert.throws(() => app.expectScreen(['something else']), ScreenError);
 * ```
 */
export class ScreenError extends Error {
  /** Always `'ScreenError'`. */
  override readonly name = 'ScreenError';
  /** The screen as it was. */
  readonly actual: string;
  /** What it should have been or held. */
  readonly expected: string;

  constructor(message: string, actual: string, expected: string) {
    super(message);
    this.actual = actual;
    this.expected = expected;
  }
}

const pad = (line: string, width: number): string => line + ' '.repeat(Math.max(0, width - textWidth(line)));

/** Lines in a box, so that blanks can be seen, with row numbers and a mark on the rows in `marked`. */
export function boxed(lines: readonly string[], marked: readonly number[] = []): string {
  const width = lines.reduce((widest, line) => Math.max(widest, textWidth(line)), 1);
  const rows = lines.map(
    (line, y) => `${marked.includes(y) ? '>' : ' '}${String(y).padStart(3)} │${pad(line, width)}│`,
  );
  return [`     ┌${'─'.repeat(width)}┐`, ...rows, `     └${'─'.repeat(width)}┘`].join('\n');
}

function withoutBlankEnds(lines: readonly string[]): string[] {
  const trimmed = lines.map((line) => line.replace(/ +$/, ''));
  return trimmed.slice(0, trimmed.findLastIndex((line) => line !== '') + 1);
}

/** Throws unless the lines are equal, except for blanks at the ends of rows and blank rows at the bottom. */
export function compareScreens(actualLines: readonly string[], expectedLines: readonly string[]): void {
  const [actual, expected] = [withoutBlankEnds(actualLines), withoutBlankEnds(expectedLines)];
  const rows = Array.from({ length: Math.max(actual.length, expected.length) }, (_, y) => y);
  const wrong = rows.filter((y) => (actual[y] ?? '') !== (expected[y] ?? ''));
  if (wrong.length === 0) return;
  const [got, wanted] = [[...(actual[wrong[0]] ?? '')], [...(expected[wrong[0]] ?? '')]];
  const same = got.findIndex((character, index) => character !== wanted[index]);
  const column = textWidth((same < 0 ? got : got.slice(0, same)).join(''));
  const whole = (lines: string[]) => rows.map((y) => lines[y] ?? '');
  throw new ScreenError(
    `The screen differs, first at row ${wrong[0]}, column ${column}.\n` +
      `Expected:\n${boxed(whole(expected), wrong)}\nActual:\n${boxed(whole(actual), wrong)}`,
    actual.join('\n'),
    expected.join('\n'),
  );
}
