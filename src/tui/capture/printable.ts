import { END_LINK } from '../../render/output/sequences.js';
import { RESET_STYLE } from '../sequences.js';

const SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|[\]P_^X][^\x07\x1b]*(?:\x07|\x1b\\)?|[ -/]*[0-~])/.source;
const CONTROL = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/.source;
const UNPRINTABLE = new RegExp(`${SEQUENCE}|${CONTROL}`, 'g');
const CONTROLS = new RegExp(`\t|${CONTROL}`, 'g');
const STYLE = /^\x1b\[[\d;:]*m$/;
const LINK = /^\x1b\]8;[ -~]*(?:\x07|\x1b\\)$/;

/** Makes one line of a program's output safe to print: its colours and links stay, and end with the line. */
export function keepColors(line: string): string {
  let end = line.length;
  while (line[end - 1] === '\r') end--;
  let styled = false;
  let linked = false;
  // A progress bar returns to the start of its line and draws over itself: what counts is its last state.
  const safe = line.slice(end > 0 ? line.lastIndexOf('\r', end - 1) + 1 : 0, end).replace(UNPRINTABLE, (match) => {
    if (STYLE.test(match)) styled = true;
    else if (LINK.test(match)) linked = true;
    else return '';
    return match;
  });
  return safe + (linked ? END_LINK : '') + (styled && !safe.endsWith(RESET_STYLE) ? RESET_STYLE : '');
}

/** Removes the sequences that `keepColors` kept. */
export function withoutColors(line: string): string {
  return line.includes('\x1b') ? line.replace(UNPRINTABLE, '') : line;
}

/** Makes any text safe inside a control string, such as a title. */
export function withoutControls(text: string): string {
  return text.replace(CONTROLS, ' ');
}
