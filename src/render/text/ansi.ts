// Reads the output of other programs.
import { refuse, toCells } from '../../base/validate.js';
import type { Line } from './line.js';
import { SgrState } from './sgr.js';
import { graphemeStart } from './span-ranges.js';
import { RIGHT_EDGE, TerminalLine } from './terminal-line.js';

// A sequence that is cut off ends with its line, so that it cannot swallow the rest of the text. The groups are the
// parameters and the final letter of a CSI sequence, and the text of an OSC one.
const CONTROLS = new RegExp(
  [
    String.raw`(?:\x1b\[|\x9b)([0-?]*)([ -/]*[@-~]?)`,
    String.raw`(?:\x1b\]|\x9d)([^\x07\x1b\x9c\n]*)(?:\x07|\x1b\\|\x9c)?`,
    String.raw`(?:\x1b[PX^_k]|[\x90\x98\x9e\x9f])[^\x1b\x9c\n]*(?:\x1b\\|\x9c)?`,
    String.raw`\x1b[ -/]*[0-~]?`,
    String.raw`[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029]`,
  ].join('|'),
  'g',
);

/** A line feed, the two separators, and the sequences that go to the start of the next line. */
const LINE_ENDS = new Set(['\n', '\u2028', '\u2029', '\x1bE', '\x1b[E', '\x1b[1E']);

/** Of a sequence that waits for its end, only this much is kept. It is twice the longest link that is drawn. */
const LONGEST_SEQUENCE = 16_384;

/** What the DEC line-drawing set has in the place of `_` to `~`. */
const LINE_DRAWING = ' ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·';

/** Whether more input could make a sequence longer. */
function isUnfinished(sequence: string): boolean {
  if (/^(?:\x1b\[|\x9b)[0-?]*[ -/]*$|^\x1b[ -/]*$/.test(sequence)) return true;
  return /^(?:\x1b[\]PX^_k]|[\x90\x98\x9d-\x9f])/.test(sequence) && !/(?:\x07|\x1b\\|\x9c)$/.test(sequence.slice(-2));
}

/** Plays output on one line after another. It never goes back to an earlier line. */
class AnsiParser {
  private line = new TerminalLine();
  private readonly sgr = new SgrState();
  private link: string | undefined;
  /** For each of the two character sets, whether it draws lines, and which of them is in use. */
  private readonly drawsLines = [false, false];
  private charset = 0;
  private savedColumn = 0;
  /** The text just before the next control, which may ask for its last symbol again. */
  private lastText = '';
  /** The end of the last chunk, which the next may continue: a sequence, or else a grapheme. */
  private sequence = '';
  private text = '';

  /** Reads a chunk, and adds the lines that it ends to `lines`. */
  read(chunk: string, lines: Line[]): void {
    const output = this.sequence + this.text + chunk;
    this.sequence = this.text = '';
    let taken = 0;
    CONTROLS.lastIndex = 0;
    for (let match = CONTROLS.exec(output); match; match = CONTROLS.exec(output)) {
      if (match.index > taken) {
        this.lastText = output.slice(taken, match.index);
        this.write(this.line, this.lastText);
      }
      const [control] = match;
      taken = match.index + control.length;
      if (taken === output.length && isUnfinished(control)) {
        this.sequence = control.slice(0, LONGEST_SEQUENCE);
        break;
      }
      if (LINE_ENDS.has(control)) {
        lines.push(this.line.toLine());
        this.line = new TerminalLine();
      } else this.perform(control, match[1], match[2], match[3]);
      this.lastText = '';
    }
    if (taken === output.length) return;
    const endsInHalf = (output.charCodeAt(output.length - 1) & 0xfc00) === 0xd800;
    const held = graphemeStart(output, Math.max(taken, output.length - (endsInHalf ? 2 : 1)), taken);
    this.write(this.line, output.slice(taken, held));
    this.text = output.slice(held);
  }

  /** The line that has not ended yet, as it looks now. */
  openLine(): Line {
    const line = this.line.clone();
    this.write(line, this.text);
    return line.toLine();
  }

  private write(line: TerminalLine, text: string): void {
    if (text === '') return;
    const { link, sgr } = this;
    const style = link === undefined ? sgr.style : sgr.style.patch({ link });
    const drawsLines = this.drawsLines[this.charset];
    line.write(drawsLines ? text.replace(/[_-~]/g, (it) => LINE_DRAWING[it.charCodeAt(0) - 0x5f]) : text, style);
  }

  private perform(control: string, parameters?: string, final?: string, command?: string): void {
    if (parameters !== undefined) {
      if (/^[\d;:]*$/.test(parameters)) this.performCsi(parameters, final);
    } else if (command?.startsWith('8;') && command.includes(';', 2)) {
      this.link = command.slice(command.indexOf(';', 2) + 1) || undefined;
    } else if (control === '\r') this.line.moveTo(0);
    else if (control === '\b') this.line.backspace();
    else if (control === '\x0e' || control === '\x0f') this.charset = control === '\x0e' ? 1 : 0;
    else if (control === '\x1b7' || control === '\x1b8') this.performCsi('', control === '\x1b7' ? 's' : 'u');
    else if (control === '\x1bc') this.reset();
    else if (control[1] === '(' || control[1] === ')') this.drawsLines[control[1] === '(' ? 0 : 1] = control[2] === '0';
  }

  private reset(): void {
    this.sgr.select('0');
    this.link = undefined;
    this.drawsLines.fill(false);
    this.charset = 0;
  }

  /** Curses programs send a run of one symbol, such as a rule, as that symbol and a count. */
  private repeat(count: number): void {
    const { lastText } = this;
    if (lastText === '') return;
    const symbol = lastText.slice(graphemeStart(lastText, lastText.length - 1, 0));
    this.write(this.line, symbol.repeat(Math.max(0, Math.min(count, RIGHT_EDGE - this.line.column))));
  }

  private performCsi(parameters: string, final: string | undefined): void {
    const { line } = this;
    const number = Number.parseInt(parameters, 10) || 0;
    const count = Math.max(1, number);
    switch (final) {
      case 'm':
        this.sgr.select(parameters);
        break;
      case 'G':
      case '`':
        line.moveTo(count - 1);
        break;
      case 'C':
      case 'a':
        line.moveTo(line.column + count);
        break;
      case 'D':
        line.moveTo(line.column - count);
        break;
      case 'K':
        if (number === 0) line.eraseRest();
        else if (number <= 2) line.erase(0, number === 1 ? line.column + 1 : Number.POSITIVE_INFINITY);
        break;
      case 'J':
        if (number === 0) line.eraseRest();
        break;
      case 'X':
        line.erase(line.column, line.column + count);
        break;
      case 'P':
        line.splice(count, 0);
        break;
      case '@':
        line.splice(0, count);
        break;
      case 'b':
        this.repeat(count);
        break;
      case 's':
        this.savedColumn = line.column;
        break;
      case 'u':
        line.moveTo(this.savedColumn);
        break;
    }
  }
}

/** The lines of a whole output. There is at least one. */
export function parseAnsi(output: string): Line[] {
  const parser = new AnsiParser();
  const lines: Line[] = [];
  parser.read(output, lines);
  const last = parser.openLine();
  if (last.spans.length > 0 || lines.length === 0) lines.push(last);
  return lines;
}

/** Options of an {@link AnsiStream}. */
export interface AnsiStreamOptions {
  /** Keeps only this many of the newest lines. By default all are kept. */
  readonly maxLines?: number;
}

/**
 * `Text.fromAnsi` for a program that is still running: it takes the output in chunks, split anywhere.
 *
 * @example
 * const output = new AnsiStream({ maxLines: 10_000 });
 * output.append('\x1b[32mcopying 10%\r');
 * frame.render(new Paragraph(output.lines, { wrap: true }), area);
 */
export class AnsiStream {
  private readonly all: Line[] = [];
  private readonly parser = new AnsiParser();
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  private readonly maxLines: number;
  private showsOpenLine = false;
  private droppedLines = 0;

  /** It starts with no lines. */
  constructor({ maxLines = Number.POSITIVE_INFINITY }: AnsiStreamOptions = {}) {
    this.maxLines = Math.max(1, toCells(maxLines, 'maxLines'));
  }

  /** The lines so far, with the one that has not ended yet. It is always the same array, changed in place. */
  get lines(): readonly Line[] {
    return this.all;
  }

  /** How many older lines were dropped to stay within `maxLines`. */
  get dropped(): number {
    return this.droppedLines;
  }

  /** Takes the next chunk, as text or as UTF-8 bytes. */
  append(chunk: string | Uint8Array): void {
    if (typeof chunk !== 'string' && !ArrayBuffer.isView(chunk)) refuse('A chunk', 'a string or bytes', chunk);
    const { all } = this;
    if (this.showsOpenLine) all.pop();
    this.parser.read(typeof chunk === 'string' ? chunk : this.decoder.decode(chunk, { stream: true }), all);
    const open = this.parser.openLine();
    this.showsOpenLine = open.spans.length > 0;
    if (this.showsOpenLine) all.push(open);
    if (all.length > this.maxLines) this.droppedLines += all.splice(0, all.length - this.maxLines).length;
  }
}
