import { END_LINK } from '../../render/output/sequences.js';
import { parseAnsi } from '../../render/text/ansi.js';
import type { Line } from '../../render/text/line.js';
import { toSgr } from '../../render/text/sgr.js';
import { RESET_STYLE } from '../sequences.js';

const SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|[\]P_^X][^\x07\x1b]*(?:\x07|\x1b\\)?|[ -/]*[0-~])/.source;
const CONTROL = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/.source;
const UNPRINTABLE = new RegExp(`${SEQUENCE}|${CONTROL}`, 'g');
const CONTROLS = new RegExp(`\t|${CONTROL}`, 'g');
const STYLE = /^\x1b\[[\d;:]*m$/;
const LINK = /^\x1b\]8;[ -~]*(?:\x07|\x1b\\)$/;

/** Makes one line of a program's output safe to print, as a terminal would show it. Its colours and links end with it. */
export function keepColors(output: string): string {
  const line = output.endsWith('\r') ? output.slice(0, -1) : output;
  let styled = false;
  let linked = false;
  for (const match of line.match(UNPRINTABLE) ?? []) {
    if (STYLE.test(match)) styled = true;
    else if (LINK.test(match)) linked = true;
    else return parseAnsi(line).map(toAnsi).join(' ');
  }
  // With nothing but colours and links, it is printed as it was written.
  return line + (linked ? END_LINK : '') + (styled && !line.endsWith(RESET_STYLE) ? RESET_STYLE : '');
}

function toAnsi(line: Line): string {
  let ansi = '';
  for (const { content, style } of line.spans) {
    const sgr = toSgr(style);
    const text = sgr + content.replace(UNPRINTABLE, '') + (sgr && RESET_STYLE);
    const link = `\x1b]8;;${style.link}\x1b\\`;
    ansi += style.link && LINK.test(link) ? link + text + END_LINK : text;
  }
  return ansi;
}

/** Removes the sequences that `keepColors` kept. */
export function withoutColors(line: string): string {
  return line.includes('\x1b') ? line.replace(UNPRINTABLE, '') : line;
}

/** Makes any text safe inside a control string, such as a title. */
export function withoutControls(text: string): string {
  return text.replace(CONTROLS, ' ');
}
