import { foldAligned } from '../../base/text.js';
import { unitAt } from '../../render/text/graphemes.js';

export const NO_MATCH = -1;

// The weights are those that fzf documents.
const MATCH = 16;
const GAP_START = 3;
const IN_A_ROW = 4;
const CAMEL_CASE = 7;
const BOUNDARY = 8;

// The kinds of characters. Those from LOWER on make up words.
const BLANK = 0;
const DELIMITER = 1;
const SYMBOL = 2;
const LOWER = 3;
const UPPER = 4;
const DIGIT = 5;
const ACCENT = 6;

/** For each UTF-16 unit met so far: its folded form, its kind from bit 16, and bit 20 to say that it is known. */
let units: Int32Array | undefined;

function describe(code: number): number {
  const character = String.fromCharCode(code);
  const folded = foldAligned(character).charCodeAt(0);
  // Lower case has two sigmas, and which one a text gets depends on its place in the word.
  return (folded === 0x3c2 ? 0x3c3 : folded) | (kindOf(character) << 16) | (1 << 20);
}

function kindOf(character: string): number {
  if (/\s/.test(character)) return BLANK;
  if ('/\\,:;|'.includes(character)) return DELIMITER;
  if (character >= '\u0300' && character <= '\u036f') return ACCENT;
  if (/\p{Lu}/u.test(character)) return UPPER;
  if (/\p{N}/u.test(character)) return DIGIT;
  return /[\p{L}\p{M}\p{Cs}]/u.test(character) ? LOWER : SYMBOL;
}

/** What a match gains from where it stands: most at the start of a word. */
function bonusFor(before: number, kind: number): number {
  if (kind < LOWER) return BOUNDARY;
  if (before < LOWER) return BOUNDARY + SYMBOL - before;
  return (before === LOWER && kind === UPPER) || (before !== DIGIT && kind === DIGIT) ? CAMEL_CASE : 0;
}

/** A matched unit of the text, and the one that was matched before it. */
interface Step {
  readonly at: number;
  readonly previous: Step | undefined;
}

interface Trace {
  readonly latest: (Step | undefined)[];
  readonly best: (Step | undefined)[];
  winner?: Step;
}

/** One word of a query. It finds its best match in a text in one pass, with work only at the letters that it has. */
export class FuzzyTerm {
  private readonly length: number;
  private readonly units: Int32Array;
  /** By the low byte of a unit, the last letter that may be it; `earlier` leads on to the others. -1 ends the chain. */
  private readonly last = new Int32Array(256).fill(-1);
  private readonly earlier: Int32Array;
  private readonly codes: Int32Array;
  // For each letter: the column and score of its latest match, and the bonus at which that run of matches began.
  private readonly columns: Int32Array;
  private readonly scores: Int32Array;
  private readonly runBonuses: Int32Array;
  /** For each letter, the best score plus column so far. A gap costs one for each column, so this is what to go on from. */
  private readonly best: Int32Array;

  constructor(word: string) {
    units ??= new Int32Array(0x10000);
    this.units = units;
    const described = word.split('').map((character) => describe(character.charCodeAt(0)));
    this.codes = Int32Array.from(
      described.filter((unit) => ((unit >> 16) & 7) !== ACCENT).map((unit) => unit & 0xffff),
    );
    this.length = this.codes.length;
    this.earlier = new Int32Array(this.length);
    this.columns = new Int32Array(this.length);
    this.scores = new Int32Array(this.length);
    this.runBonuses = new Int32Array(this.length);
    this.best = new Int32Array(this.length);
    this.codes.forEach((code, letter) => {
      this.earlier[letter] = this.last[code & 255];
      this.last[code & 255] = letter;
    });
  }

  /** The score of the best match, or `NO_MATCH`. */
  score(text: string, trace?: Trace): number {
    const { units, last, earlier, codes, columns, scores, runBonuses, best, length } = this;
    if (length === 0) return 0;
    let result = NO_MATCH;
    let reached = 0;
    let column = 0;
    let unit = BLANK << 16;
    for (let at = 0, end = text.length; at < end; at++) {
      const code = unitAt(text, at);
      let next = units[code];
      if (next === 0) next = units[code] = describe(code);
      if (code >= 0x300 && code <= 0x36f) continue;
      const before = unit;
      unit = next;
      column++;
      // From the last letter back, so that one unit of the text never stands for two.
      for (let letter = last[unit & 255]; letter >= 0; letter = earlier[letter]) {
        if (letter > reached || codes[letter] !== (unit & 0xffff)) continue;
        const bonus = bonusFor((before >> 16) & 7, (unit >> 16) & 7);
        let score = MATCH + 2 * bonus;
        let runBonus = bonus;
        let inRow = false;
        if (letter > 0) {
          const follows = columns[letter - 1] === column - 1;
          // The second half of a surrogate pair must follow the first.
          if (!follows && (code & 0xfc00) === 0xdc00) continue;
          score = Math.max(0, best[letter - 1] - column + 2 - GAP_START) + MATCH + bonus;
          if (follows) {
            const started = runBonuses[letter - 1];
            const joined = scores[letter - 1] + MATCH + Math.max(bonus, started, IN_A_ROW);
            inRow = joined >= score || (code & 0xfc00) === 0xdc00;
            if (inRow) score = joined;
            if (inRow && (bonus < BOUNDARY || bonus <= started)) runBonus = started;
          }
        }
        const isBest = letter === reached || score + column > best[letter];
        const isWinner = letter === length - 1 && score > result;
        if (trace) {
          const step = { at, previous: (inRow ? trace.latest : trace.best)[letter - 1] };
          trace.latest[letter] = step;
          if (isBest) trace.best[letter] = step;
          if (isWinner) trace.winner = step;
        }
        if (isBest) best[letter] = score + column;
        if (isWinner) result = score;
        if (letter === reached) reached++;
        columns[letter] = column;
        scores[letter] = score;
        runBonuses[letter] = runBonus;
      }
    }
    return result;
  }

  /** The indexes of the units of the best match, last first. */
  places(text: string): number[] {
    const trace: Trace = { latest: [], best: [] };
    this.score(text, trace);
    const places: number[] = [];
    for (let step = trace.winner; step; step = step.previous) places.push(step.at);
    return places;
  }
}
